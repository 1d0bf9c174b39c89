import { faded } from '../drawing/color';
import type { Frame, Picture } from '../drawing/frame';
import { rememberLatest } from '../maths/remembering';
import type { Context, StageInput, View } from './context';
import type { ViewHooks } from './layers/layer';
import { LABEL_SIZE, layOut } from './layout';
import { needsReference } from './raster/rasterise';
import { setupWith } from './setup';
import { strip } from './strip/strip';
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

export function composeWith(
  {
    scene,
    assets,
    width,
    height,
    theme,
    fonts,
    view,
    pointing = {},
    raster,
    transparent = false,
    layers = {},
  }: StageInput,
  topics: readonly Topic[],
): Stage {
  const layout = layOut(width, height, view, scene.stage.sizes);
  const { unit } = layout;
  const setup = setupWith(scene, assets, topics);
  // The near plane shows the picture too, so it is needed even while the image view is hidden.
  const imageRect = layout.views.find(({ id, rect }) => id === 'image' && rect.width > 200 * unit)?.rect;
  const pictureRect = imageRect ?? { x: 0, y: 0, width: 600 * unit, height: 600 * unit };
  const usable =
    needsReference(setup) &&
    raster?.bitmap.width === scene.image.width &&
    raster.bitmap.height === scene.image.height
      ? raster
      : undefined;
  const context: Context = {
    scene,
    setup,
    theme,
    unit,
    pointing,
    transparent,
    raster: usable,
    opacityOf: (layer) => layers[layer] ?? 1,
    moment: momentAt(setup.steps, scene.stage.at),
    style: { fonts, size: LABEL_SIZE * unit, color: theme.ink, palette: theme },
    picture: latestPicture([setup, usable], [pictureRect, unit, scene.stage.observers.image], () =>
      pictureFor(scene, setup, pictureRect, unit, usable),
    ),
  };
  const makers = topics.find(({ ownViews }) => ownViews?.isOn(scene))?.ownViews?.views ?? VIEWS;
  const views = layout.views.map(({ id, rect }) => {
    const state = [
      rect,
      unit,
      transparent,
      pointing,
      scene.tracked,
      layers,
      { ...scene.stage, at: restingSince(setup.features, id, scene.stage.at) },
    ];
    return latestViews[id]([setup, theme, fonts, context.picture], state, () =>
      makers[id](context, rect, topics),
    );
  });
  const panels = layout.strip ? [...views, strip(context, layout.strip, topics)] : views;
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
