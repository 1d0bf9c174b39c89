import type { Scene } from '../../document/schema';
import type { ViewKind } from '../../document/view-ids';
import type { MeshDraw } from '../../drawing/frame';
import type { Mat4 } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { rememberFor } from '../../maths/remembering';
import type { Vec4 } from '../../maths/vector';
import type { ViewVolume } from '../../pipeline/view-volume';
import { objectOpacity } from '../setup/focus';
import type { Placed } from '../setup/placed';
import type { Shifting } from '../setup/shaded';
import type { Moment } from '../timeline/segment';
import type { Context, Drawing, Situation } from './context';
import type { Aim } from './motion';
import type { Pen } from './pen';
import type { Sketch } from './sketch';

/** How a view shows the scene's objects at this instant. */
export interface Showing {
  /** Draws points of the world. */
  pen: Pen;
  modelMatrix(placed: Placed): Mat4;
  opacity(placed: Placed): number;
  /** How far what the camera cannot see has faded, from 0 to 1. */
  ghost: number;
  cuts?: MeshDraw['cuts'];
  /** What the camera cannot see is not drawn at all. */
  onlyInside: boolean;
  /** Surfaces look as they really are, however the rasteriser interpolates. */
  isTrue?: boolean;
  /** Present where a user's shader has moved the vertices. */
  shifting?: Shifting;
}

export const inPlace = (pen: Pen, ghost = 0): Showing => ({
  pen,
  modelMatrix: (placed) => placed.worldFromObject,
  opacity: ({ object }) => objectOpacity(pen.sketch.context.scene, object.id),
  ghost,
  onlyInside: false,
});

/** One view at one instant, framed and ready to be drawn in. */
export interface Viewport {
  kind: ViewKind;
  context: Context;
  sketch: Sketch;
  /** Draws the space that the view shows: in the image view, the picture's square. */
  screen: Pen;
  /** Draws points of the world, wherever the view has carried them. */
  pen: Pen;
  showing: Showing;
  /** A view whose part is not playing shows its finished state, so this may differ from the context's. */
  moment: Moment;
  /** How far the objects have arrived in the world. */
  arrived: number;
  /** How far the view has been through the divide. */
  divided: number;
  /** How much is left of the camera's body and the ground. */
  unprojected: number;
  /** The opacity of what clipping makes. */
  clipped: number;
  topics: readonly ViewHooks[];
}

/** A named part of a view, which can be hidden, dimmed and faded. */
export interface Layer<S extends Viewport = Viewport> {
  name: string;
  /** The layers that it draws within itself. */
  parts?: readonly string[];
  draw(viewport: S): void;
}

/** A topic's layer goes just before one of the view's own. */
export interface TopicLayer extends Layer {
  before: Partial<Record<ViewKind, string>>;
}

/** A topic's say in the views. */
export interface ViewHooks {
  layers?: readonly TopicLayer[];
  /** More points to keep in frame: of the world for that view, and of NDC for the cube. */
  framed?(situation: Situation, view: ViewKind): readonly Vec4[];
  /** The least room that it needs round a view's figure, in units. */
  border?(scene: Scene, view: ViewKind): number | undefined;
  /** Parts of the usual drawing that its layers stand in for: `camera`, `picture`, `sweep`, `marks:ID` on a line, or `forwards`, the way that headings point. */
  replaces?(situation: Situation): readonly string[];
  /** What it adds to the camera's picture, such as a photograph behind all else. `lineWidth` is the usual one there. */
  inPicture?(situation: Situation, lineWidth: number): MeshDraw[];
  /** Objects whose vertices are to be named. */
  follows?(scene: Scene): readonly string[];
  /** Other homogeneous coordinates for points that are marked, where the usual ones could not be drawn. */
  relocate?(viewport: Viewport, points: readonly Vec4[]): readonly Vec4[] | undefined;
  /** Draws the finished cube at another scale. `amount` goes from 0 to 1 as the divide ends. */
  reshape?(situation: Situation, amount: number): Reshaping | undefined;
}

export interface Reshaping {
  /** From NDC to the cube as it is drawn. */
  matrix: Mat4;
  /** The part of the frustum that then fills the cube, and what its two ends are called. */
  volume: ViewVolume;
  title(plane: 'near' | 'far'): string;
}

/** One kind of view. */
export interface ViewMaker {
  /** What it frames. A transition can hold a view still only if it says. */
  aim?(situation: Situation, topics: readonly ViewHooks[]): Aim;
  draw(context: Context, rect: Rect, topics: readonly ViewHooks[]): Drawing;
}

export type ViewMakers = Record<ViewKind, ViewMaker>;

export const relocated = (viewport: Viewport, points: readonly Vec4[]): readonly Vec4[] =>
  viewport.topics.reduce((moved, topic) => topic.relocate?.(viewport, moved) ?? moved, points);

export const framedBy = (topics: readonly ViewHooks[], situation: Situation, view: ViewKind): Vec4[] =>
  topics.flatMap((topic) => topic.framed?.(situation, view) ?? []);

/** A view's own layers, with the topics' among them. */
const orderOf = rememberFor((topics: readonly ViewHooks[]) => {
  const added = topics.flatMap((topic) => topic.layers ?? []);
  const known = new Map<object, readonly Layer<never>[]>();
  return <S extends Viewport>(kind: ViewKind, own: readonly Layer<S>[]): readonly Layer<S>[] => {
    if (!known.has(own))
      known.set(
        own,
        own.flatMap((layer) => [...added.filter(({ before }) => before[kind] === layer.name), layer]),
      );
    return known.get(own) as readonly Layer<S>[];
  };
});

export function drawLayers<S extends Viewport>(viewport: S, layers: readonly Layer<S>[]): void {
  for (const layer of orderOf(viewport.topics)(viewport.kind, layers))
    viewport.sketch.layer(layer.name, () => layer.draw(viewport));
}

export const inEveryView = (name: string): TopicLayer['before'] => ({ world: name, ndc: name, image: name });
