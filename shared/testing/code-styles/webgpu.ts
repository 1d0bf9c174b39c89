import type { Mat4 } from '../../maths/matrix';
export function perspectiveZO(fovy: number, aspect: number, zNear: number, zFar: number, dst: Mat4 = new Float32Array(16)): Mat4 {
  const f = 1 / Math.tan(fovy / 2);
  dst.fill(0);
  dst[0] = f / aspect; dst[5] = f; dst[10] = zFar / (zNear - zFar); dst[11] = -1; dst[14] = (zFar * zNear) / (zNear - zFar);
  return dst;
}
const adapter = await navigator.gpu.requestAdapter();
