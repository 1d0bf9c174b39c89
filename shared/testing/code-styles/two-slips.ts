export class Lens {
  static perspective(fovDegrees: number, aspect: number, near: number, far: number): number[][] {
    const f = 1 / Math.tan((fovDegrees * Math.PI) / 180);
    return [[f / aspect, 0, 0, 0], [0, f, 0, 0], [0, 0, (far + near) / (near - far), (2 * far * near) / (near - far)], [0, 0, -1, 1]];
  }
}
