import type { Scene, Show, ViewId } from '../document/schema';
import type { Reference, Switches } from '../document/switches';
import type { Rect } from '../maths/rect';
import type { Vec3 } from '../maths/vector';
import type { Context, View } from './context';
import type { ControlSection, TopicCommand } from './controls';
import type { ViewHooks } from './layers/layer';
import type { PointerHooks } from './pointer/dragging';
import type { ValueHooks } from './script/value';
import type { Setup, SetupHooks } from './setup';
import type { StripHooks } from './strip/block';

export type Views = Record<ViewId, (context: Context, rect: Rect, topics: readonly ViewHooks[]) => View>;

/** One demonstration. The stage, the schema, the menus and the inspector know of it only through this record. */
export interface Topic extends SetupHooks, ViewHooks, StripHooks, ValueHooks, PointerHooks {
  /** Layers are drawn, and blocks and controls listed, from the lowest order up. */
  order: number;
  /** Its keys in a scene's `show`. */
  switches: Pick<Switches<unknown>, 'shape'>;
  /** The objects that its switches name, and what becomes of those when one is renamed or removed. */
  references?(scene: Scene): Reference[];
  renamed?(scene: Scene, id: string, next: string | undefined): Scene;
  /** Those of its switches that have a place in between two steps. The rest take their new setting at once. */
  blend?(from: Scene, to: Scene, t: number): Partial<Show>;
  commands?: readonly TopicCommand[];
  sections?(scene: Scene, setup: Setup): ControlSection[];
  /** Puts its marker at a point of a line or triangle. */
  mark?(scene: Scene, object: string, weights: Vec3): Scene;
  /** What Escape puts away; undefined if there is nothing. */
  dismiss?(scene: Scene): Scene | undefined;
  /** Views that stand for the usual three while its features say so, and the way out of them. */
  ownViews?: { name: string; isOn(scene: Scene): boolean; views: Views; leave(scene: Scene): Scene };
}
