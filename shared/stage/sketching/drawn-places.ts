import type { ViewKind } from '../../document/view-ids';
import { scaling, type Mat4 } from '../../maths/matrix';
import type { Placed } from '../setup/placed';
import { partialModel, placingAt } from '../setup/placing';
import { shownAt } from '../timeline/cues';
import { worldAxes } from '../timeline/segments';
import { momentAt } from '../timeline/timeline';
import type { Instant } from './motion';

/** Where a view draws the world's points at an instant, and where that instant has an object. */
export function placesIn(
  view: ViewKind,
  { setup, at }: Instant,
): { drawn: Mat4; model(placed: Placed): Mat4 } {
  const moment = momentAt(setup.segments, shownAt(view, at));
  return view === 'world'
    ? {
        drawn: scaling(worldAxes(setup.pipeline)),
        model: (placed) => partialModel(setup, placed, placingAt(setup, moment)),
      }
    : { drawn: moment.segment.drawn(moment.t), model: (placed) => placed.worldFromObject };
}
