import { VIEW_IDS, type Scene, type ViewId } from '../schema';

export type Sizes = Scene['stage']['sizes'];

const [FACTOR, LARGEST] = [4, 10];

/** The view gets four times its share, beside the board too. Hidden views stay hidden. */
export function enlarged(sizes: Sizes, view: ViewId): Sizes {
  const own = Math.min(LARGEST, FACTOR * Math.max(...Object.values(sizes)));
  // What the view cannot gain, the others give up.
  const shrinking = Math.min(1, own / (FACTOR * sizes[view]));
  return Object.fromEntries(VIEW_IDS.map((id) => [id, id === view ? own : sizes[id] * shrinking])) as Sizes;
}
