import type { ViewKind } from '../../document/view-ids';
import { AT } from '../../pipeline/stops';
import type { Setup } from '../setup/setup';
import { CUES, PLAYS, type Cue } from '../timeline/cues';

/** The stretches of the timeline over which a view does not change. */
function restsOf({ state: { clipping }, hasOwnViews }: Setup, view: ViewKind): Cue[] {
  const rests: Record<ViewKind, Cue[]> = {
    world: [
      [CUES.worldTrailsFade[1], CUES.worldShowsCuts[0]],
      [clipping === 'plane-by-plane' ? AT.clipped : CUES.worldShowsCuts[1], AT.image],
    ],
    ndc: [[CUES.cubeTrailsFade[1], AT.image]],
    image: [],
  };
  return hasOwnViews ? [] : rests[view];
}

/** The earliest position at which a view looks as it does at `at`. It need not be composed again while this stays the same. */
export function restingSince(setup: Setup, view: ViewKind, at: number): number {
  if (setup.timed.includes(view)) return at;
  if (at < PLAYS[view][0] && !setup.hasOwnViews) return AT.object;
  return restsOf(setup, view).find(([from, to]) => at >= from && at <= to)?.[0] ?? at;
}
