// A mesh that the camera sees only in part is drawn twice: solid within its view, and as a ghost beyond.
import type { MeshDraw } from '../../../shared/drawing/frame';
import { transform } from '../../../shared/maths/matrix';
import { Memo, rememberFor } from '../../../shared/maths/remembering';
import { add, asPoint, type Vec3, type Vec4 } from '../../../shared/maths/vector';
import { boxCorners, vertexAt, type Mesh } from '../../../shared/models/mesh/mesh';

/** Counted in indices of a mesh's triangles. */
type Span = readonly [first: number, end: number];

/** One go over a mesh: all of it, or only what the camera does or does not see. */
export interface Pass {
  draw: MeshDraw;
  part: 'WHOLE' | 'INSIDE' | 'OUTSIDE';
  /** It hides what is behind it. */
  solid: boolean;
  /** The triangles beyond this would give no pixel. */
  span?: Span;
}

export const ALL_CUT: Vec3 = [1, 1, 1];

/** Whether no plane that has cut reaches the mesh. */
function isAllSeen({ mesh, cameraFromObject, cuts: [low, high] = [ALL_CUT, ALL_CUT] }: MeshDraw): boolean {
  return boxCorners(mesh.bounds).every((corner) => {
    const clip = transform(cameraFromObject, asPoint(corner));
    return low.every(
      (cut, axis) => (cut === 0 || clip[axis] >= -clip[3]) && (high[axis] === 0 || clip[axis] <= clip[3]),
    );
  });
}

/** With more, sorting out the vertices would cost more script than it saves the GPU. */
const MOST_SORTED = 1000;

const spansOf = rememberFor<Mesh, Memo<Span>>(() => new Memo(2));

/** From the first triangle that leaves the camera's view to the last. */
function spanOutside({ mesh, cameraFromObject, shift }: MeshDraw): Span | undefined {
  if (mesh.vertexCount > MOST_SORTED) return undefined;
  const isOutside = (vertex: number): boolean => {
    const own = transform(cameraFromObject, asPoint(vertexAt(mesh, vertex)));
    const moved =
      shift && mesh.shifts && ([...mesh.shifts.subarray(4 * vertex, 4 * vertex + 4)] as unknown as Vec4);
    const [x, y, z, w] = moved ? add(own, transform(shift.camera, moved)) : own;
    return !(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= w);
  };
  return spansOf(mesh).of([], [cameraFromObject, shift?.camera], () => {
    const first = mesh.triangles.findIndex(isOutside);
    const last = first < 0 ? -1 : mesh.triangles.findLastIndex(isOutside);
    return [Math.max(0, first - (first % 3)), 3 * Math.ceil((last + 1) / 3)];
  });
}

export const alphaOf = ({ draw, part }: Pass): number =>
  draw.opacity * (part === 'OUTSIDE' ? 1 - draw.ghost : 1);

/** The most opaque first. A mesh that is wholly in view is drawn only once. */
export function passesOf(draws: readonly MeshDraw[]): Pass[] {
  const passes: Pass[] = [];
  for (const draw of draws) {
    const isWhole = draw.ghost === 0 || ((draw.shift?.endsInView ?? true) && isAllSeen(draw));
    passes.push({ draw, part: isWhole ? 'WHOLE' : 'INSIDE', solid: draw.opacity > 0.5 });
    if (!isWhole)
      passes.push({
        draw,
        part: 'OUTSIDE',
        solid: draw.opacity * (1 - draw.ghost) > 0.5,
        span: spanOutside(draw),
      });
  }
  return passes.sort((a, b) => alphaOf(b) - alphaOf(a));
}
