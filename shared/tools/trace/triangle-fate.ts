import { verticesOf } from '../../document/objects';
import type { Primitive } from '../../document/schema';
import { placementMatrix } from '../../pipeline/01-model';
import { clipPrimitive } from '../../pipeline/05-clipping';
import { followVertex, type Pipeline } from '../../pipeline/07-vertex';
import { whyOutside } from '../../pipeline/visibility';
import { oddityOf } from '../../stage/raster/oddities';

const BACK_FACE_IN = {
  clockwise: 'OpenGL and WebGPU',
  anticlockwise: 'Direct3D and Metal',
};

/** Why a triangle may be missing from somebody's picture: it is degenerate, clipped away, or faces away. */
export function triangleFate(
  pipeline: Pipeline,
  triangle: Primitive,
  model = placementMatrix(triangle),
): string {
  const journeys = verticesOf(triangle).map((vertex) => followVertex(pipeline, model, vertex));
  const corners = clipPrimitive(
    journeys.map(({ clip }) => clip),
    pipeline.planes,
  ).map(({ clip: [x, y, , w] }) => [x / w, y / w]);
  if (corners.length === 0) {
    const reasons = new Set(journeys.map((journey) => whyOutside(pipeline, journey)));
    return `It is clipped away: its corners are ${[...reasons].join(', or ')}.`;
  }
  const oddity = oddityOf(pipeline, triangle, model);
  if (oddity) return `It ${oddity}.`;
  const area = corners.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = corners[(i + 1) % corners.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  if (!(Math.abs(area) > 0)) return 'It only touches the frustum, and so covers no pixel.';
  const winding = area * pipeline.convention.topY > 0 ? 'anticlockwise' : 'clockwise';
  const share = journeys.every(({ inside }) => inside) ? 'All' : 'Part';
  return `${share} of it is in view. It runs ${winding} in the picture, which by default is a back face in ${BACK_FACE_IN[winding]}.`;
}
