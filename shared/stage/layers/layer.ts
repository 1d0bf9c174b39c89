import type { ViewId } from '../../document/schema';
import type { MeshDraw } from '../../drawing/frame';
import type { Mat4 } from '../../maths/matrix';
import { rememberFor } from '../../maths/remembering';
import type { Vec4 } from '../../maths/vector';
import type { Context } from '../context';
import { shownObject } from '../figure/focus';
import type { Pen } from '../pen';
import type { Placed } from '../setup';
import type { Sketch } from '../sketch';
import type { Moment } from '../timeline/step';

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
}

export const inPlace = (pen: Pen, ghost = 0): Showing => ({
  pen,
  modelMatrix: (placed) => placed.worldFromObject,
  opacity: ({ object }) => shownObject(pen.sketch.context.scene, object.id),
  ghost,
  onlyInside: false,
});

/** One view at one instant, framed and ready to be drawn in. */
export interface Shot {
  view: ViewId;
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
}

/** A named part of a view, which can be hidden, dimmed and faded. */
export interface Layer<S extends Shot = Shot> {
  name: string;
  /** The layers that it draws within itself. */
  parts?: readonly string[];
  draw(shot: S): void;
}

/** A topic's layer goes just before one of the view's own. */
export interface TopicLayer extends Layer {
  before: Partial<Record<ViewId, string>>;
}

/** A topic's say in the views. */
export interface ViewHooks {
  layers?: readonly TopicLayer[];
  /** More points to keep in frame: of the world for that view, and of NDC for the cube. */
  framed?(context: Context, view: ViewId): readonly Vec4[];
}

export const framedBy = (topics: readonly ViewHooks[], context: Context, view: ViewId): Vec4[] =>
  topics.flatMap((topic) => topic.framed?.(context, view) ?? []);

const layersAddedBy = rememberFor((topics: readonly ViewHooks[]) =>
  topics.flatMap((topic) => topic.layers ?? []),
);

export function drawLayers<S extends Shot>(
  shot: S,
  layers: readonly Layer<S>[],
  topics: readonly ViewHooks[],
): void {
  const added = layersAddedBy(topics);
  const draw = (layer: Layer<S>): void => shot.sketch.layer(layer.name, () => layer.draw(shot));
  for (const own of layers) {
    for (const layer of added) if (layer.before[shot.view] === own.name) draw(layer);
    draw(own);
  }
}

export const inEveryView = (name: string): TopicLayer['before'] => ({ world: name, ndc: name, image: name });
