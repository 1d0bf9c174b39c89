import type { Shown } from '../../document/shown';
import type { ViewId, ViewKind } from '../../document/view-ids';
import type { PaneSizes } from '../sketching/layout';
import type { Blend, BoardMotion, Motion, Wake } from '../sketching/motion';
import type { Handover } from './route';

/** What the stage shows at one instant. At rest that is a `Shown`, and no more. */
export interface Sample extends Shown {
  tween?: Tween;
  /** Another frame, which this one is `t` of the way to covering. */
  fade?: { under: Sample; t: number };
  /** While Play runs, the opacity of each view, so that the one that is playing stands out. */
  spotlight?: Record<ViewKind, number>;
}

/** One instant of a transition, as values. */
export interface Tween {
  /** The frames at rest at both ends, in which labels are placed and the strip is measured. `t` is the labels'. */
  ends: Blend<Sample>;
  /** Labels keep to their paths even where they meet. */
  isFirm: boolean;
  sizes: Blend<PaneSizes>;
  /** How far the strip has come to its new height. */
  strip: number;
  /** Where the timeline stays for a view that is closing, though the others have skipped to the start of their move. */
  closingAt?: number;
  /** The scene that the caption speaks of. */
  spoken: Shown;
  views: Partial<Record<ViewId, Motion>>;
  board?: BoardMotion;
  handover?: Handover & { t: number; targetIsNew: boolean };
  /** What of the figure is at work. */
  lit: readonly string[];
  wake?: Wake;
}
