/** A bumpy ring of about so many triangles, as an OBJ file. */
export function ringObj(triangles: number): Uint8Array {
  const across = Math.round(Math.sqrt(triangles / 4));
  const around = 2 * across;
  const lines: string[] = [];
  const index = (i: number, j: number): number => 1 + (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const thickness = 0.45 + 0.05 * Math.sin(9 * u) * Math.sin(5 * v);
      const radius = 1 + thickness * Math.cos(v);
      lines.push(
        `v ${[radius * Math.cos(u), radius * Math.sin(u), thickness * Math.sin(v)].map((value) => value.toFixed(6)).join(' ')}`,
      );
    }
  }
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++)
      lines.push(
        `f ${index(i, j)} ${index(i + 1, j)} ${index(i + 1, j + 1)}`,
        `f ${index(i, j)} ${index(i + 1, j + 1)} ${index(i, j + 1)}`,
      );
  }
  return new TextEncoder().encode(lines.join('\n'));
}
