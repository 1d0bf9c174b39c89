import { MAIN_CAMERA } from '../../document/cameras';
import type { Scene, Target } from '../../document/schema';
import type { ViewId, ViewKind } from '../../document/view-ids';
import type { Panel, Picture } from '../../drawing/frame';
import type { Labelling, PlacedLabel } from '../../drawing/labels';
import type { Theme } from '../../drawing/theme';
import type { Style } from '../../drawing/type/lettering';
import type { Mat4 } from '../../maths/matrix';
import type { Vec2, Vec3 } from '../../maths/vector';
import type { Mesh } from '../../models/mesh/mesh';
import { Scope } from '../expressions/scope';
import type { Raster } from '../raster/rasterise';
import type { Setup } from '../setup/setup';
import type { Moment } from '../timeline/segment';
import { momentAt } from '../timeline/timeline';
import type { Motion, Wake } from './motion';
import type { Framing } from './observer';

/** `eye`, `target`, `near`, `far` or `edge` for the camera, or a topic's own. */
export type HandleId = string;

const CAMERA_HANDLES = ['eye', 'target', 'roll', 'near', 'far', 'edge'];

/** A camera's handle, where that camera is not the view's own, or the view's own is not the scene's. */
export const handleOfCamera = (handle: HandleId, camera: string | undefined): HandleId =>
  camera !== undefined && CAMERA_HANDLES.includes(handle) ? `${handle}@${camera}` : handle;

/** The way back. The camera is undefined for a handle that names none. */
export function splitHandle(id: HandleId): [handle: HandleId, camera?: string] {
  const handle = id.slice(0, id.indexOf('@'));
  return id.includes('@') && CAMERA_HANDLES.includes(handle) ? [handle, id.slice(handle.length + 1)] : [id];
}

/** The pointer as one camera's parts know it: its own handles go by their plain names, and the main camera's do not. */
export function pointingAt(pointing: Pointing, camera: string): Pointing {
  if (pointing.handle === undefined) return pointing;
  const full = handleOfCamera(pointing.handle, MAIN_CAMERA);
  const [handle, owner] = splitHandle(full);
  return { ...pointing, handle: owner === camera ? handle : full };
}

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

/** A scene through one camera at one time, before there is anything to draw it on. */
export interface Situation {
  scene: Scene;
  setup: Setup;
  moment: Moment;
  scope: Scope;
}

export const situationOf = (scope: Scope): Situation => ({
  scope,
  scene: scope.scene,
  setup: scope.setup,
  moment: momentAt(scope.setup.segments, scope.scene.stage.at),
});

/** The same instant, through one of the scene's other cameras. */
export const through = <S extends Situation>(situation: S, camera: string | undefined): S =>
  camera === undefined ? situation : { ...situation, ...situationOf(situation.scope.through(camera)) };

/** What every part of the stage is drawn from. */
export interface Context extends Situation {
  /** The scene that the words speak of. While a transition plays, it is the one that is being approached. */
  spoken: Scope;
  theme: Theme;
  pointing: Pointing;
  /** There is a pointer, which needs marks to find things by. */
  isInteractive: boolean;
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
  /** Of the whole pane. */
  opacity: number;
  /** The parts of the usual drawing that topics replace with their own. */
  replaced: ReadonlySet<string>;
  /** The objects whose vertices topics want named, though they may not be tracked. */
  followed: ReadonlySet<string>;
  /** Absent at rest. */
  motion?: Motion;
  wake?: Wake;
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

/** What a kind of view draws, with what the pointer needs to know of it. */
export interface Drawing extends Omit<Panel, 'id'>, Pick<Labelling, 'places' | 'anchors' | 'dropped'> {
  framing: Framing;
  panelFromWorld: Mat4;
  bodies: { id: string; mesh: Mesh; panelFromObject: Mat4; cameraFromObject: Mat4; onlyInside: boolean }[];
  handles: Handle[];
  /** In the image view: from the picture's square, with y up. */
  panelFromPicture?: Mat4;
  labels: PlacedLabel[];
}

/** A view's panel. */
export interface View extends Drawing, Panel {
  id: ViewId;
  kind: ViewKind;
  /** The id of its camera, unless that is the scene's own. */
  camera?: string;
}
