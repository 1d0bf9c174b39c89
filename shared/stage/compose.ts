import { exerciseOf } from '../document/editing/steps';
import type { Scene } from '../document/schema';
import { faded } from '../drawing/color';
import type { Frame, Picture } from '../drawing/frame';
import type { Rect } from '../maths/rect';
import { rememberLatest } from '../maths/remembering';
import { smoothstep } from '../maths/scalar';
import { boardPane, boardWidth } from './board/board';
import type { Context, StageInput, View } from './context';
import { shownLayer, shownObject } from './figure/focus';
import { across } from './figure/passage';
import { litBy } from './figure/symbols';
import type { ViewHooks } from './layers/layer';
import { imageRemark } from './layers/remarks';
import { LABEL_SIZE, layOut, unitOf, type Pane, type PaneId } from './layout';
import { needsReference } from './raster/rasterise';
import { Scope } from './script/scope';
import { setupWith } from './setup';
import { strip, stripHeight } from './strip/strip';
import { momentAt } from './timeline/timeline';
import type { Topic, Views } from './topic';
import { IMAGE_LAYERS, imageView, pictureFor } from './views/image-view';
import { NDC_LAYERS, ndcView } from './views/ndc-view';
import { restingSince } from './views/resting';
import { WORLD_LAYERS, worldView } from './views/world-view';

export interface Stage extends Frame {
  views: View[];
  /** Pixels to a unit. */
  unit: number;
}

const VIEWS: Views = {
  world: worldView,
  ndc: ndcView,
  image: imageView,
};

const latestPicture = rememberLatest<Picture>();
const latestViews = {
  world: rememberLatest<View>(),
  ndc: rememberLatest<View>(),
  image: rememberLatest<View>(),
};

const NO_PICTURE: Picture = { width: 1, height: 1, smooth: true, background: [0, 0, 0, 0], meshes: [] };

/** All but the picture, whose size depends on the layout. */
function contextOf(input: StageInput, scene: Scene, topics: readonly Topic[]): Context {
  const {
    assets,
    width,
    height,
    theme,
    fonts,
    view,
    pointing,
    raster,
    transparent = false,
    leastText,
  } = input;
  const unit = unitOf(width, height, view, leastText);
  const setup = setupWith(scene, assets, topics);
  const isUsable =
    needsReference(setup) &&
    raster?.bitmap.width === scene.image.width &&
    raster.bitmap.height === scene.image.height;
  return {
    scene,
    setup,
    theme,
    unit,
    transparent,
    words: input.words ?? 'all',
    pointing: pointing ?? {},
    raster: isUsable ? raster : undefined,
    opacityOf: () => 1,
    veil: 0,
    scope: new Scope(scene, setup, topics),
    moment: momentAt(setup.steps, scene.stage.at),
    style: {
      fonts,
      size: LABEL_SIZE * unit,
      color: theme.ink,
      palette: theme,
      lit: pointing && litBy(pointing),
    },
    picture: NO_PICTURE,
  };
}

function panesOf(
  input: StageInput,
  context: Context,
  topics: readonly Topic[],
): { panes: Pane[]; foot?: Rect } {
  const { scene, width, height, view } = input;
  if (view !== 'all') return { panes: [{ id: view, rect: { x: 0, y: 0, width, height } }] };
  const wanted = across(scene, 'arranged', (state) =>
    stripHeight(state === scene ? context : contextOf(input, state, topics), width, topics),
  );
  const high = Math.round(Math.min(wanted, height / 2));
  return {
    panes: layOut(
      width,
      height,
      { ...scene.stage.sizes, board: across(scene, 'arranged', boardWidth) },
      high,
    ),
    foot: high > 0 ? { x: 0, y: height - high, width, height: high } : undefined,
  };
}

/** A pane that is opening or closing is hidden until it has most of its room. */
const veilOf = (scene: Scene, id: PaneId): number =>
  smoothstep(
    1,
    0.75,
    across(scene, 'arranged', (state) =>
      Number((id === 'board' ? boardWidth(state) : state.stage.sizes[id]) > 0),
    ),
  );

export function composeWith(input: StageInput, topics: readonly Topic[]): Stage {
  const { scene, width, height, theme, fonts } = input;
  const bare = contextOf(input, scene, topics);
  const { setup, unit, raster, transparent } = bare;
  const { panes, foot } = panesOf(input, bare, topics);
  // The near plane shows the picture too, so it is needed even while the image view is hidden.
  const imageRect = panes.find(({ id, rect }) => id === 'image' && rect.width > 200 * unit)?.rect;
  const pictureRect = imageRect ?? { x: 0, y: 0, width: 600 * unit, height: 600 * unit };
  const opacities = scene.objects.map(({ id }) => shownObject(scene, id));
  const picture = latestPicture(
    [setup, raster],
    [pictureRect, unit, scene.stage.observers.image, opacities, imageRemark(scene, setup)],
    () => pictureFor(bare, pictureRect),
  );
  const context = { ...bare, picture };
  const inPane = (id: PaneId): Context => ({
    ...context,
    veil: veilOf(scene, id),
    opacityOf: (layer) => shownLayer(scene, id, layer),
  });

  const makers = topics.find(({ ownViews }) => ownViews?.isOn(scene))?.ownViews?.views ?? VIEWS;
  const views = panes.flatMap(({ id, rect }) => {
    if (id === 'board') return [];
    const stage = { ...scene.stage, at: restingSince(setup.features, id, scene.stage.at) };
    const state = [
      rect,
      unit,
      transparent,
      input.pointing,
      scene.tracked,
      scene.annotations,
      scene.focus,
      scene.attempt,
      exerciseOf(scene),
      stage,
    ];
    return latestViews[id]([setup, theme, fonts, picture, scene.passage], state, () =>
      makers[id](inPane(id), rect, topics),
    );
  });
  const board = panes
    .filter(({ id }) => id === 'board')
    .map(({ rect }) => boardPane(inPane('board'), rect, topics));
  const panels = [...views, ...board, ...(foot ? [strip(context, foot, topics, input.greeting)] : [])];
  return { width, height, background: faded(theme.paper, Number(!transparent)), panels, views, unit };
}

/** Every layer that a view can draw. */
export const layerNames = (topics: readonly ViewHooks[]): string[] => [
  ...new Set(
    [...WORLD_LAYERS, ...NDC_LAYERS, ...IMAGE_LAYERS, ...topics.flatMap(({ layers = [] }) => layers)].flatMap(
      ({ name, parts = [] }) => [name, ...parts],
    ),
  ),
];
