import type { Scene, ViewId } from '../../document/schema';
import { AT } from '../../pipeline/stops';
import { HANDOVER } from './view-frame';

type Span = readonly [from: number, to: number];

/** The stretches of the timeline over which a view does not change. */
function restsOf({ show }: Scene, view: ViewId): Span[] {
  if (show.flatland !== undefined) return [];
  const clipping = show.clipping === 'plane-by-plane' ? AT.clipped : AT.clip + 0.1;
  const rests: Record<ViewId, Span[]> = {
    world: [
      [AT.world + 0.4, AT.clip],
      [clipping, AT.image],
    ],
    ndc: [
      [AT.object, AT.world - HANDOVER],
      [AT.ndc + 0.4, AT.image],
    ],
    image: [[AT.object, AT.ndc - HANDOVER]],
  };
  return rests[view];
}

/** The earliest position at which a view looks as it does now. It need not be composed again while this stays the same. */
export function restingSince(scene: Scene, view: ViewId): number {
  const { at } = scene.stage;
  return restsOf(scene, view).find(([from, to]) => at >= from && at <= to)?.[0] ?? at;
}
