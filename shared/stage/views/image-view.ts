import { observerOf } from '../../document/home-observers';
import { pictureOfCamera } from '../../document/objects';
import { sizeOfPhoto } from '../../document/photo/matched';
import type { Scene } from '../../document/schema';
import type { Color } from '../../drawing/color';
import type { Picture } from '../../drawing/frame';
import { SQUARE } from '../../drawing/panel-space';
import { msg, tr } from '../../language/phrases';
import { multiply, scaling, translation, type Mat4 } from '../../maths/matrix';
import { centreOf, inset, rectAround, type Rect } from '../../maths/rect';
import { lerp, smoothstep } from '../../maths/scalar';
import { mapVector, ORIGIN, type Vec2 } from '../../maths/vector';
import { isCoarse } from '../../pipeline/08-coverage';
import { AT } from '../../pipeline/stops';
import { keepLabelsOff, markBodies, OBJECT_LINE_WIDTH } from '../layers/bodies';
import { asShadowMap, photographDraw, pictureOf, pictureOfBitmap, withDraws } from '../layers/picture';
import { drawPixelGrid, drawRulers, drawSweep } from '../layers/pixel-grid';
import { imageRemark } from '../layers/remarks';
import { drawOtherPictures, rigGrid, TILE_PITCH, tilePlace } from '../layers/rig';
import { TRACKING_LAYERS } from '../layers/tracking';
import { mapPicture } from '../raster/shadow-map';
import { layerOpacity } from '../setup/focus';
import { bitmapAt, isLight, slideOf } from '../setup/lighting';
import type { Setup } from '../setup/setup';
import type { Context, Drawing, Situation } from '../sketching/context';
import {
  drawLayers,
  inPlace,
  type Layer,
  type ViewHooks,
  type ViewMaker,
  type Viewport,
} from '../sketching/layer';
import type { Framing } from '../sketching/observer';
import { Pen } from '../sketching/pen';
import { Sketch } from '../sketching/sketch';
import { footnoteHeight, roomIn, writeFootnote, writeTitle } from '../sketching/view-frame';
import { after, shownAt } from '../timeline/cues';
import { momentAt, progressOf } from '../timeline/timeline';
import { inkedForPicture } from './picture-ink';

/** An image pixel drawn at least this many screen pixels wide is shown as a square of its own. */
const VISIBLE_PIXEL = 3;
const LARGEST_SMOOTH_PICTURE = 4096;

/** Around the picture, in units. Its rulers are on the left and below. */
const BORDER = { left: 68, right: 34, above: 10, below: 46 };
/** What a ruler's fourth digit needs. */
const DIGIT = 16;
const PHOTO_BORDER = 20;

function imageRoom(context: Context, rect: Rect): Rect {
  const { scene, unit } = context;
  const foot =
    layerOpacity(scene, 'image', 'remarks') > 0 ? footnoteHeight(imageRemark(context), rect, context) : 0;
  const room = roomIn({ ...rect, height: rect.height - foot }, unit, 0, 0);
  const [across, upward] = [scene.image.width, scene.image.height].map(
    (side) => DIGIT * smoothstep(900, 1000, side),
  );
  // A photograph has no rulers, since its pixels are counted its own way.
  if (scene.photo) return inset(room, PHOTO_BORDER * unit);
  const [left, right] = [BORDER.left + upward, BORDER.right + across / 2].map(
    (side) => side * Math.min(unit, room.width / 250),
  );
  const [above, below] = [BORDER.above, BORDER.below].map((side) => side * Math.min(unit, room.height / 180));
  return {
    x: room.x + left,
    y: room.y + above,
    width: room.width - left - right,
    height: room.height - above - below,
  };
}

/** Screen pixels to an image pixel, when the whole image is in view. */
function fittedScale({ image, camera }: Scene, room: Rect): number {
  const [columns, rows] = rigGrid(camera);
  return Math.max(
    1e-6,
    Math.min(
      room.width / (image.width * (1 + (columns - 1) * TILE_PITCH)),
      room.height / (image.height * (1 + (rows - 1) * TILE_PITCH)),
    ),
  );
}

function renderingOf(context: Context, setup: Setup, rect: Rect): Picture {
  const { scene, unit, raster, scope } = context;
  const { image } = scene;
  const scale = fittedScale(scene, imageRoom(context, rect)) * observerOf(scene, 'image').zoom;
  if (raster && !isCoarse(image))
    return { ...pictureOf(scene, setup, image, false, 1), bitmap: raster.bitmap };
  // The scene's own camera has its large pixels drawn one by one, over a smooth picture.
  if (scale >= VISIBLE_PIXEL && (scope.viewer || !(isCoarse(image) || scene.photo)))
    return pictureOf(scene, setup, image, false, 1);
  const capped = Math.min(scale, LARGEST_SMOOTH_PICTURE / Math.max(image.width, image.height));
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * capped)));
  return pictureOf(scene, setup, { width, height }, true, OBJECT_LINE_WIDTH * unit);
}

/** The camera's picture, made for the size at which the image view shows it. A light's is its depths, and a projector's its slide. */
export function pictureFor(context: Context, rect: Rect, topics: readonly ViewHooks[]): Picture {
  const {
    scene,
    setup,
    scope: { viewer },
  } = context;
  if (viewer?.role === 'projector') return pictureOfBitmap(slideOf(setup.assets, viewer));
  const other = setup.other(viewer?.id);
  if (isLight(other))
    return isCoarse(scene.image)
      ? { ...pictureOfBitmap(mapPicture(other.setup)), background: usualGreyOf(other.setup) }
      : renderingOf({ ...context, scene: { ...scene, focus: undefined } }, asShadowMap(other.setup), rect);
  const picture = renderingOf(context, setup, rect);
  if (!viewer)
    return withDraws(
      picture,
      topics.flatMap((topic) => topic.inPicture?.(context, OBJECT_LINE_WIDTH * context.unit) ?? []),
    );
  const photograph = bitmapAt(setup.assets, pictureOfCamera(viewer));
  return photograph ? withDraws(picture, [photographDraw(photograph)]) : picture;
}

function panelFromPicture(scene: Scene, rect: Rect, framing: Framing, [halfWidth, halfHeight]: Vec2): Mat4 {
  const { zoom, pan } = observerOf(scene, 'image');
  const toPanel = scaling([2 / rect.width, 2 / rect.height, 1]);
  const [x, y] = [
    framing.offset[0] - zoom * framing.pixels * pan[0],
    -framing.offset[1] - zoom * framing.pixels * pan[1],
  ];
  return multiply(toPanel, translation([x, y, 0]), scaling([zoom * halfWidth, zoom * halfHeight, 1]));
}

interface ImageViewport extends Viewport {
  /** Draws in picture squares, from the middle of a rig's grid of pictures. */
  sheet: Pen;
  /** How far the viewport transform has gone. */
  stretched: number;
  /** Screen pixels to an image pixel. */
  pixelSize: number;
}

const PICTURE_DEPTH = 0.9;
/** Behind large pixels, the true shapes stay only as a faint guide. */
const GUIDE = { opacity: 0.3, fadesOver: [0, 0.1] } as const;
const GRID_APPEARS = [0.8, 1] as const;

/** Most of a depth map is far away, and the inks on it are chosen for that. */
function usualGreyOf({ pipeline: { depths } }: Setup): Color {
  const grey = depths[0] < depths[1] ? 0.7 : 0.2;
  return [grey, grey, grey, 1];
}

export const IMAGE_LAYERS: readonly Layer<ImageViewport>[] = [
  {
    name: 'image',
    draw({ sketch, screen, moment, context: { picture, raster, setup } }) {
      const covering = raster?.log
        ? after(GUIDE.fadesOver, progressOf(setup.segments, moment, 'coverage'))
        : 0;
      const panelFromPicture = multiply(screen.matrix, translation([0, 0, PICTURE_DEPTH]));
      sketch.solid.pictures.push({ picture, opacity: lerp(1, GUIDE.opacity, covering), panelFromPicture });
    },
  },
  {
    name: 'pixel-grid',
    draw: ({ screen, pixelSize, stretched }) =>
      drawPixelGrid(screen, pixelSize, after(GRID_APPEARS, stretched)),
  },
  {
    name: 'sweep',
    draw({ screen, moment, context: { raster, setup, replaced } }) {
      if (!raster?.log && !replaced.has('sweep'))
        drawSweep(screen, progressOf(setup.segments, moment, 'rasterise'));
    },
  },
  {
    name: 'border',
    draw: ({ screen, context }) =>
      // A photograph's magnifier has to be able to hide it.
      screen.outline(SQUARE, {
        color: context.theme.near,
        width: 3.2,
        layer: context.scene.photo ? 'scene' : 'top',
      }),
  },
  { name: 'rig', draw: ({ sheet }) => drawOtherPictures(sheet) },
  {
    name: 'ticks',
    draw: ({ screen, context, stretched }) =>
      void (context.setup.rig.length === 0 && !context.scene.photo && drawRulers(screen, stretched)),
  },
  {
    name: 'objects',
    draw({ showing, screen }) {
      const corners = screen.polygon(SQUARE);
      if (corners.length > 0) keepLabelsOff(showing, rectAround(corners));
      markBodies(showing);
    },
  },
  ...TRACKING_LAYERS,
  {
    name: 'remarks',
    draw({ sketch, context }) {
      const remark = imageRemark(context);
      if (remark) writeFootnote(sketch, remark);
    },
  },
];

const FINISHED = { light: msg`Shadow map`, projector: msg`Picture`, camera: msg`Image` };

function titleOf(
  { setup: { state }, scene: { image, photo }, scope: { viewer } }: Situation,
  at: number,
): [title: string, note: string] {
  if (at === AT.ndc) return [tr`NDC square`, tr`the cube, from the front`];
  if (at < AT.window) return [tr`NDC → window`, ''];
  if (photo && at > AT.window) return [tr`Picture`, sizeOfPhoto(photo).join(' × ')];
  const finished = state.attribute === 'depth' ? tr`Depth buffer` : tr(FINISHED[viewer?.role ?? 'camera']);
  return [at === AT.window ? tr`Window` : finished, `${image.width} × ${image.height}`];
}

function draw(context: Context, rect: Rect, topics: readonly ViewHooks[]): Drawing {
  const { scene, setup } = context;
  const { image } = scene;
  const at = shownAt('image', context.moment.at);
  const moment = momentAt(setup.segments, at);
  const stretched = progressOf(setup.segments, moment, 'viewport');
  const sketch = new Sketch(context, rect);

  const room = imageRoom(context, rect);
  const scale = fittedScale(scene, room);
  const square = (0.4 * Math.min(room.width, room.height)) / Math.max(...rigGrid(scene.camera));
  // On whole pixels, the picture is shown as it was drawn, and is not blurred by resampling.
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(scale * side)));
  const half: Vec2 = [lerp(square, width / 2, stretched), lerp(square, height / 2, stretched)];
  const offset = mapVector<Vec2>(
    [width / 2, height / 2],
    (reach, axis) => Math.round(centreOf(room)[axis] - reach) + reach - centreOf(rect)[axis],
  );
  const framing: Framing = { centre: ORIGIN, radius: 1, pixels: (scale * image.width) / 2, offset };
  const sheet = new Pen(sketch, panelFromPicture(scene, rect, framing, half));
  const screen = sheet.through(tilePlace(scene.camera, scene.camera.rig?.active ?? 0));
  const shifting = setup.shaded && {
    panelFromClip: multiply(screen.matrix, setup.uprightFromClip),
    amount: 1,
  };
  const showing = { ...inPlace(screen.through(setup.uprightFromWorld)), onlyInside: true, shifting };
  // With depth left out, what lies beyond the far plane can still be drawn.
  const pen = screen.through(multiply(scaling([1, 1, 0]), setup.uprightFromWorld));
  const progress = { arrived: 1, divided: 1, unprojected: 0, clipped: 1, stretched };
  const pixelSize = scale * observerOf(scene, 'image').zoom;

  writeTitle(sketch, 'image', ...titleOf(context, at));
  drawLayers(
    { kind: 'image', context, sketch, screen, pen, sheet, showing, moment, pixelSize, topics, ...progress },
    IMAGE_LAYERS,
  );
  return {
    framing,
    panelFromWorld: showing.pen.matrix,
    panelFromPicture: screen.matrix,
    ...inkedForPicture(sketch.finish(), context),
  };
}

/** NDC square, then viewport, then pixels. */
export const imageView: ViewMaker = { draw };
