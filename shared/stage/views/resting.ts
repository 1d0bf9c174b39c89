import type { ViewId } from '../../document/schema';
import { AT } from '../../pipeline/stops';
import type { Features } from '../features';
import { CUES, HANDOVER, type Cue } from './cues';

/** The stretches of the timeline over which a view does not change. */
function restsOf({ clipping, replacesViews }: Features, view: ViewId): Cue[] {
  if (replacesViews) return [];
  const rests: Record<ViewId, Cue[]> = {
    world: [
      [CUES.worldTrailsFade[1], CUES.worldShowsCuts[0]],
      [clipping === 'plane-by-plane' ? AT.clipped : CUES.worldShowsCuts[1], AT.image],
    ],
    ndc: [
      [AT.object, AT.world - HANDOVER],
      [CUES.cubeTrailsFade[1], AT.image],
    ],
    image: [[AT.object, AT.ndc - HANDOVER]],
  };
  return rests[view];
}

/** The earliest position at which a view looks as it does at `at`. It need not be composed again while this stays the same. */
export const restingSince = (features: Features, view: ViewId, at: number): number =>
  restsOf(features, view).find(([from, to]) => at >= from && at <= to)?.[0] ?? at;
