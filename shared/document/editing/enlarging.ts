import type { Scene } from '../schema';
import { VIEW_IDS, type ViewId } from '../view-ids';

export type Sizes = Scene['stage']['sizes'];

const [FACTOR, LARGEST] = [4, 10];

/** The view gets four times its share, beside the board too. Hidden views stay hidden. */
export function enlarged(sizes: Sizes, view: ViewId): Sizes {
  const own = Math.min(LARGEST, FACTOR * Math.max(...VIEW_IDS.map((id) => sizes[id] ?? 0)));
  // What the view cannot gain, the others give up.
  const shrinking = Math.min(1, own / (FACTOR * (sizes[view] ?? 0)));
  const scaled = Object.entries(sizes).map(([id, size = 0]) => [id, id === view ? own : size * shrinking]);
  return Object.fromEntries(scaled) as Sizes;
}
