import type { ViewId } from '../document/schema';
import { faded } from '../drawing/color';
import type { Frame, Picture } from '../drawing/frame';
import type { Rect } from '../drawing/rect';
import { IDENTITY } from '../maths/matrix';
import { rememberLatest } from '../maths/remembering';
import { FLATLAND_VIEWS } from '../topics/flatland/views';
import type { Context, StageInput, View } from './context';
import { pictureOf } from './layers/picture';
import { LABEL_SIZE, layOut } from './layout';
import { needsReference } from './raster/rasterise';
import { setupOf } from './setup';
import { strip } from './strip/strip';
import { momentAt } from './timeline/timeline';
import { imageView, pictureFor } from './views/image-view';
import { ndcView } from './views/ndc-view';
import { restingSince } from './views/resting';
import { worldView } from './views/world-view';

export interface Stage extends Frame {
  views: View[];
  /** Pixels to a unit. */
  unit: number;
}

const VIEWS: Record<ViewId, (context: Context, rect: Rect) => View> = {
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

/** The stage as a pure function of the document and its time. Playing, scrubbing and exporting all call this. */
export function composeStage({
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
}: StageInput): Stage {
  const layout = layOut(width, height, view, scene.stage.sizes);
  const { unit } = layout;
  const setup = setupOf(scene, assets);
  // The near plane shows the picture too, so it is needed even while the image view is hidden.
  const imageRect = layout.views.find(({ id, rect }) => id === 'image' && rect.width > 200 * unit)?.rect;
  const pictureRect = imageRect ?? { x: 0, y: 0, width: 600 * unit, height: 600 * unit };
  const usable =
    needsReference(scene) &&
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
    moment: momentAt(setup.steps, scene.stage.at),
    style: { fonts, size: LABEL_SIZE * unit, color: theme.ink, palette: theme },
    picture: latestPicture([setup, usable], [pictureRect, unit, scene.stage.observers.image], () =>
      pictureFor(scene, setup, pictureRect, unit, usable),
    ),
  };
  const views = layout.views.map(({ id, rect }) => {
    const state = [
      rect,
      unit,
      transparent,
      pointing,
      scene.tracked,
      { ...scene.stage, at: restingSince(scene, id) },
    ];
    return latestViews[id]([setup, theme, fonts, context.picture], state, () =>
      (scene.show.flatland === undefined ? VIEWS : FLATLAND_VIEWS)[id](context, rect),
    );
  });
  const panels = layout.strip ? [...views, strip(context, layout.strip)] : views;
  return { width, height, background: faded(theme.paper, Number(!transparent)), panels, views, unit };
}

/** The final image alone: its own pixels, upright, with no antialiasing and no marks. */
export function composeBare({
  scene,
  assets,
  raster,
}: Pick<StageInput, 'scene' | 'assets' | 'raster'>): Frame {
  const { width, height } = scene.image;
  const picture = {
    ...pictureOf(scene, setupOf(scene, assets), scene.image, false, 1),
    bitmap: raster?.bitmap,
  };
  const solid = {
    backdrop: [],
    meshes: [],
    pictures: [{ picture, panelFromPicture: IDENTITY, opacity: 1 }],
    strokes: [],
    fills: [],
  };
  return {
    width,
    height,
    background: picture.background,
    panels: [{ id: 'image', rect: { x: 0, y: 0, width, height }, solid, marks: [] }],
  };
}
