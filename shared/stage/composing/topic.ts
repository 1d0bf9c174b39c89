import type { Assets } from '../../document/object-mesh';
import type { Scene } from '../../document/schema';
import type { Reference } from '../../document/switches';
import type { Vec3 } from '../../maths/vector';
import type { StripHooks } from '../equations/block';
import type { ValueHooks } from '../expressions/value';
import type { PointerHooks } from '../picking/dragging';
import type { Setup, SetupHooks } from '../setup/setup';
import type { ViewHooks, ViewMakers } from '../sketching/layer';
import type { BlendHooks } from '../transitions/blend-fields';
import type { ControlSection, TopicCommand } from './controls';

/** One demonstration. The stage, the schema, the menus and the inspector know of it only through this record. */
export interface Topic extends SetupHooks, ViewHooks, StripHooks, ValueHooks, BlendHooks, PointerHooks {
  /** Layers are drawn, and blocks and controls listed, from the lowest order up. */
  order: number;
  /** Those of its switches that hold a pixel, whose row depends on where the window's origin is. */
  pixelSwitches?: readonly string[];
  /** What it changes of a figure that goes to a convention whose front faces run the other way. */
  rewound?(scene: Scene): Scene;
  /** The objects and cameras that its switches name, and what becomes of those when one is renamed or removed. */
  references?(scene: Scene): Reference[];
  renamed?(scene: Scene, id: string, next: string | undefined): Scene;
  cameraRenamed?(scene: Scene, id: string, next: string | undefined): Scene;
  commands?: readonly TopicCommand[];
  sections?(scene: Scene, setup: Setup): ControlSection[];
  /** What it shows of a model that is opened by itself. */
  opened?(scene: Scene, assets: Assets): Scene;
  /** The model whose cameras' photographs it draws, and the camera whose photograph it draws large. */
  photographs?(scene: Scene): { object: string; chosen?: number } | undefined;
  /** Puts its marker at a point of a line or triangle. */
  mark?(scene: Scene, object: string, weights: Vec3): Scene;
  /** What Escape puts away; undefined if there is nothing. */
  dismiss?(scene: Scene): Scene | undefined;
  /** Views that stand for the usual three while its state say so, and the way out of them. */
  ownViews?: { name: string; isOn(scene: Scene): boolean; views: ViewMakers; leave(scene: Scene): Scene };
}
