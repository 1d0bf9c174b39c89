import { verticesOf } from '../../document/objects';
import type { Primitive } from '../../document/schema';
import { tr } from '../../language/phrases';
import type { Mat4 } from '../../maths/matrix';
import { cross, dot, length, subtract, type Vec3 } from '../../maths/vector';
import { followVertex, type Pipeline } from '../../pipeline/07-vertex';

/** What is degenerate about a line or triangle, to follow its name; null if nothing is. */
export function oddityOf(pipeline: Pipeline, object: Primitive, model: Mat4): string | null {
  if (object.type === 'point') return null;
  const journeys = verticesOf(object).map((vertex) => followVertex(pipeline, model, vertex));
  if (object.type === 'triangle') {
    const [a, b, c] = journeys.map(({ world: [x, y, z] }): Vec3 => [x, y, z]);
    const [u, v] = [subtract(b, a), subtract(c, a)];
    if (length(cross(u, v)) <= 1e-12 * length(u) * length(v))
      return tr`has no area, since its corners are in a line, and so covers no pixel`;
    const [p, q, r] = journeys.map(({ clip: [x, y, , w] }): Vec3 => [x, y, w]);
    if (Math.abs(dot(p, cross(q, r))) <= 1e-13 * length(p) * length(q) * length(r))
      return tr`is seen edge on, and so covers no pixel`;
  }
  return journeys.some(({ ndc }) => !ndc)
    ? tr`has a vertex at w = 0, which cannot be divided; clipping cuts it off first`
    : null;
}
