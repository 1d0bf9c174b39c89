// What a user's vertex shader makes of the objects. Views draw it as a shift from where the matrices put each vertex.
import type { MeshDraw } from '../../drawing/frame';
import { scaleMatrix, type Mat4 } from '../../maths/matrix';
import { mapVector, type Vec4 } from '../../maths/vector';
import type { Mesh } from '../../models/mesh/mesh';
import { followVertex, journeyOn, type Journey, type Pipeline } from '../../pipeline/07-vertex';
import { positionOf, type Placed } from './placed';

export interface Shaded {
  /** Each object's `gl_Position`s, and its surface with their `shifts`. */
  objects: ReadonlyMap<Placed, { clips: Float32Array; mesh: Mesh; endsInView: boolean }>;
}

const fourAt = (values: ArrayLike<number>, vertex: number): Vec4 =>
  mapVector<Vec4>([0, 0, 0, 0], (_, i) => values[4 * vertex + i]);

const lastOf = ({ mesh }: Placed, vertex: number): number => Math.min(vertex, mesh.vertexCount - 1);

export function journeyOf(
  { pipeline, shaded }: { pipeline: Pipeline; shaded?: Shaded },
  placed: Placed,
  vertex: number,
): Journey {
  const right = followVertex(pipeline, placed.worldFromObject, positionOf(placed, vertex));
  const clips = shaded?.objects.get(placed)?.clips;
  return clips ? { ...right, ...journeyOn(pipeline, fourAt(clips, lastOf(placed, vertex))) } : right;
}

export function shiftAt(shaded: Shaded | undefined, placed: Placed, vertex: number): Vec4 | undefined {
  const shifts = shaded?.objects.get(placed)?.mesh.shifts;
  return shifts && fourAt(shifts, lastOf(placed, vertex));
}

/** How a view carries a shift in clip space, and how much of it has happened. */
export interface Shifting {
  panelFromClip: Mat4;
  amount: number;
}

export function shiftedDraw(
  { shaded, uprightFromClip }: { shaded?: Shaded; uprightFromClip: Mat4 },
  placed: Placed,
  shifting: Shifting | undefined,
): Pick<MeshDraw, 'mesh' | 'shift'> | undefined {
  const { mesh, endsInView = false } = shaded?.objects.get(placed) ?? {};
  return (
    mesh &&
    shifting && {
      mesh,
      shift: {
        panel: scaleMatrix(shifting.panelFromClip, shifting.amount),
        camera: scaleMatrix(uprightFromClip, shifting.amount),
        endsInView,
      },
    }
  );
}
