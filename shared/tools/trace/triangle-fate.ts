import { verticesOf } from '../../document/objects';
import type { Primitive } from '../../document/schema';
import { tr } from '../../language/phrases';
import { placementMatrix } from '../../pipeline/01-model';
import { clipPrimitive } from '../../pipeline/05-clipping';
import { followVertex, type Pipeline } from '../../pipeline/07-vertex';
import { facingOf, windingOf, type Facing } from '../../pipeline/08-coverage';
import { passes, storedDepth } from '../../pipeline/11-depth';
import { whyOutside } from '../../pipeline/visibility';
import { oddityOf } from '../../stage/raster/oddities';

/** Why a triangle may be missing from somebody's picture: it is degenerate, clipped away, culled, or faces away. */
export function triangleFate(
  pipeline: Pipeline,
  triangle: Primitive,
  model = placementMatrix(triangle),
  cull?: Facing,
): string {
  const { convention } = pipeline;
  const journeys = verticesOf(triangle).map((vertex) => followVertex(pipeline, model, vertex));
  const clips = journeys.map(({ clip }) => clip);
  const corners = clipPrimitive(clips, pipeline.planes).map(({ clip: [x, y, z, w] }) => [
    x / w,
    y / w,
    z / w,
  ]);
  if (corners.length === 0) {
    const reasons = new Set(journeys.map((journey) => whyOutside(pipeline, journey)));
    return tr`It is clipped away: its corners are ${[...reasons].join(tr`, or `)}.`;
  }
  const oddity = oddityOf(pipeline, triangle, model);
  if (oddity) return tr`It ${oddity}.`;
  const area = corners.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = corners[(i + 1) % corners.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  if (!(Math.abs(area) > 0)) return tr`It only touches the frustum, and so covers no pixel.`;
  const facing = facingOf(pipeline, clips);
  const side = tr`runs ${windingOf(convention, facing)} in the picture, which is a ${facing} face in ${convention.title}`;
  if (facing === cull) return tr`It is culled: it ${side}. Swap two of its vertices to turn it round.`;
  if (corners.every(([, , z]) => !passes(pipeline, storedDepth(pipeline, undefined, z))))
    return tr`It fails the depth test: all of it has the far plane’s depth, which the buffer is cleared to.`;
  const share = journeys.every(({ inside }) => inside) ? tr`All` : tr`Part`;
  const caution = facing === 'back' && !cull ? tr`, so a program that culls back faces drops it` : '';
  // WebGPU's record stands for Metal too, whose default is the other way.
  const aside = convention.name === 'webgpu' ? tr` In Metal it is the other way round.` : '';
  return tr`${share} of it is in the frustum. It ${side}${caution}.${aside}`;
}
