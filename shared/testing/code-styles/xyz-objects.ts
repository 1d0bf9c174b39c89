interface V { x: number; y: number; z: number }
const cross = (a: V, b: V): V => ({ x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x });
const unit = ({ x, y, z }: V): V => { const l = Math.hypot(x, y, z); return { x: x / l, y: y / l, z: z / l }; };
export const lookAt = (eye: V, target: V, up: V): number[] => {
  const w = unit({ x: eye.x - target.x, y: eye.y - target.y, z: eye.z - target.z });
  const u = unit(cross(up, w));
  const v = cross(w, u);
  return [u.x, v.x, w.x, 0, u.y, v.y, w.y, 0, u.z, v.z, w.z, 0, -eye.x, -eye.y, -eye.z, 1];
};
