import { VIEW_IDS, type ViewId } from '../document/schema';
import type { Rect } from '../maths/rect';

export type ViewChoice = ViewId | 'all';

/** In units, which are pixels on a 1080-line stage. */
export const LABEL_SIZE = 23;
export const TITLE_HEIGHT = 62;
const STRIP_HEIGHT = 262;

const SHARES: Record<ViewId, number> = { world: 0.39, ndc: 0.335, image: 0.275 };

export interface Layout {
  /** Pixels to a unit. */
  unit: number;
  views: { id: ViewId; rect: Rect }[];
  strip: Rect | null;
}

export function layOut(
  width: number,
  height: number,
  choice: ViewChoice,
  sizes: Record<ViewId, number>,
): Layout {
  if (choice !== 'all') {
    const rect = { x: 0, y: 0, width, height };
    return { unit: Math.min(width, height) / 900, views: [{ id: choice, rect }], strip: null };
  }
  const unit = Math.min(width / 1700, height / 1080);
  const viewHeight = height - Math.round(STRIP_HEIGHT * unit);
  let share = 0;
  const total = VIEW_IDS.reduce((sum, id) => sum + SHARES[id] * sizes[id], 0);
  const views = VIEW_IDS.map((id) => {
    const x = Math.round(share * width);
    share += (SHARES[id] * sizes[id]) / total;
    return { id, rect: { x, y: 0, width: Math.round(share * width) - x, height: viewHeight } };
  });
  return {
    unit,
    views: views.filter(({ rect }) => rect.width > 0),
    strip: { x: 0, y: viewHeight, width, height: height - viewHeight },
  };
}
