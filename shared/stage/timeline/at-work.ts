import { IDENTITY, type Mat4 } from '../../maths/matrix';
import type { Pipeline } from '../../pipeline/07-vertex';
import { AT } from '../../pipeline/stops';
import type { Segment } from './segment';

/** What of the figure an entry of a transform's matrix moves. `w` is the frustum's taper. */
export function thingsOfEntry(fromStop: number, row: number, column: number): string[] {
  if (fromStop !== AT.eye) return fromStop === AT.world ? ['eye'] : [];
  return row === 3 ? ['w'] : row === 2 && column >= 2 ? ['near', 'far'] : ['edge'];
}

/** The things whose entries change from one matrix to the other. */
export const thingsBetween = (fromStop: number, before: Mat4, after: Mat4): string[] => [
  ...new Set(
    before.flatMap((line, row) =>
      line.flatMap((entry, column) =>
        Math.abs(entry - after[row][column]) > 1e-9 ? thingsOfEntry(fromStop, row, column) : [],
      ),
    ),
  ),
];

export const thingsAtWork = ({ fromStop, working, product }: Segment): string[] =>
  working?.factor
    ? thingsBetween(fromStop, IDENTITY, working.factor.at(1))
    : thingsBetween(fromStop, product(0), product(1));

/** The same for a lens whose numbers change. A typed matrix's entries belong to no one thing. */
export const thingsOfCamera = (before: Pipeline, after: Pipeline): string[] =>
  [before, after].some(({ camera }) => camera.projection.type === 'matrix')
    ? []
    : thingsBetween(AT.eye, before.clipFromEye, after.clipFromEye).filter(
        (thing) => (thing !== 'near' && thing !== 'far') || before.lens[thing] !== after.lens[thing],
      );
