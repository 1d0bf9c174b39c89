import type { Assets } from '../document/object-mesh';
import type { Scene, Target, ViewId } from '../document/schema';
import type { Panel, Picture } from '../drawing/frame';
import type { PlacedLabel } from '../drawing/labels';
import type { Theme } from '../drawing/theme';
import type { Fonts } from '../drawing/type/formula';
import type { Style } from '../drawing/type/lettering';
import type { Mat4 } from '../maths/matrix';
import type { Vec2, Vec3 } from '../maths/vector';
import type { Mesh } from '../models/mesh/mesh';
import type { ViewChoice } from './layout';
import type { Framing } from './observer';
import type { Raster } from './raster/rasterise';
import type { Scope } from './script/scope';
import type { Setup } from './setup';
import type { Moment } from './timeline/step';

/** `eye`, `target`, `near`, `far` or `edge` for the camera, or a topic's own. */
export type HandleId = string;

/** What the pointer is doing. An export has none of it. */
export interface Pointing {
  view?: ViewId;
  target?: Target;
  handle?: HandleId;
  /** What the symbol or annotation under the pointer stands for. */
  things?: readonly string[];
  /** While points are being picked for an annotation: those picked so far. */
  picked?: readonly string[];
  /** A view's framing is held still during a drag, and let go gradually after it. */
  held?: { framings: Partial<Record<ViewId, Framing>>; weight: number };
}

/** `caption` leaves an exercise to controls elsewhere, and `none` the caption too. A `worksheet` has blanks to fill. */
export type Words = 'all' | 'worksheet' | 'caption' | 'none';

/** All that a frame depends on. The time is the scene's own `stage.at`. */
export interface StageInput {
  scene: Scene;
  assets: Assets;
  width: number;
  height: number;
  theme: Theme;
  fonts: Fonts;
  view: ViewChoice | 'board';
  pointing?: Pointing;
  transparent?: boolean;
  /** Words that stand in the strip for the timeline's own. */
  greeting?: { title: string; caption: string };
  /** What the strip says. By default it is all that there is to say. */
  words?: Words;
  /** The size in pixels below which lettering must not fall. */
  leastText?: number;
  /** The reference rasteriser's picture, for scenes that need one. It takes time, so it is made beforehand. */
  raster?: Raster;
}

/** What every part of the stage is drawn from. */
export interface Context {
  scene: Scene;
  setup: Setup;
  moment: Moment;
  theme: Theme;
  pointing: Pointing;
  transparent: boolean;
  words: Words;
  /** Pixels to a unit. */
  unit: number;
  /** Label lettering. */
  style: Style;
  picture: Picture;
  raster?: Raster;
  /** How much of a layer shows: 0 hides it, and 1 is the usual. */
  opacityOf(layer: string): number;
  /** How far the pane is hidden, while it is too narrow to be looked at. */
  veil: number;
  scope: Scope;
  /** The entries of a block's matrix that the board asks to have marked. */
  markedEntries?: readonly string[];
}

/** Something of the camera that can be dragged: a point, or a segment, on the screen and in the world. */
export interface Handle {
  id: HandleId;
  screen: readonly Vec2[];
  world: readonly Vec3[];
  /** It is drawn over vertices, and so is picked before them. */
  isOnTop?: boolean;
  /** Its points are the corners of a convex face. */
  isFace?: boolean;
}

/** A view's panel, with what the pointer needs to know of it. */
export interface View extends Panel {
  id: ViewId;
  framing: Framing;
  panelFromWorld: Mat4;
  bodies: { id: string; mesh: Mesh; panelFromObject: Mat4; cameraFromObject: Mat4; onlyInside: boolean }[];
  handles: Handle[];
  /** In the image view: from the picture's square, with y up. */
  panelFromPicture?: Mat4;
  labels: PlacedLabel[];
}
