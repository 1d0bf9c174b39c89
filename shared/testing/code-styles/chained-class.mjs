import { Renderer } from 'some-engine';
export class Matrix4 {
  constructor() { this.elements = new Float32Array(16); }
  setOrtho(left, right, bottom, top, near, far) {
    const e = this.elements;
    e[0] = 2 / (right - left); e[5] = 2 / (top - bottom); e[10] = -2 / (far - near); e[15] = 1;
    e[12] = (right + left) / (right - left); e[13] = (top + bottom) / (top - bottom); e[14] = (far + near) / (far - near);
    return this;
  }
}
export default new Renderer();
