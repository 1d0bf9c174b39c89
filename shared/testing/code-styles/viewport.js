export function viewport(x, y, w, h) {
  return new Float64Array([w / 2, 0, 0, 0, 0, h / 2, 0, 0, 0, 0, 0.5, 0, x + w / 2, y + h / 2, 0.5, 1]);
}
