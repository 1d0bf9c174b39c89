import { observerOf } from '../../document/home-observers';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import type { Picture } from '../../drawing/frame';
import { centreOf, type Rect } from '../../drawing/rect';
import { invert, multiply, scaling, translation, type Mat4 } from '../../maths/matrix';
import { lerp, niceStep, smoothstep } from '../../maths/scalar';
import { ORIGIN, type Vec2 } from '../../maths/vector';
import { viewportYSign } from '../../pipeline/06-viewport';
import { AT } from '../../pipeline/stops';
import { drawRasterising } from '../../topics/pixels/large-pixels';
import { drawEffects } from '../../topics/pixels/ray';
import { drawWipe } from '../../topics/probe/probe';
import type { Context, View } from '../context';
import { drawTick, ticksBetween } from '../layers/axes';
import { inPlace, markBodies, OBJECT_LINE_WIDTH } from '../layers/bodies';
import { pictureOf, SQUARE } from '../layers/picture';
import { imageRemark } from '../layers/remarks';
import { drawOtherPictures, rigGrid, TILE_PITCH, tilePlace } from '../layers/rig';
import { drawTracked } from '../layers/tracking';
import type { Framing } from '../observer';
import { Pen } from '../pen';
import { isCoarse } from '../raster/coarse';
import type { Raster } from '../raster/rasterise';
import type { Setup } from '../setup';
import { Sketch } from '../sketch';
import { momentAt, progressOf } from '../timeline/timeline';
import { HANDOVER, roomIn, veilBefore, writeFootnote, writeTitle } from './view-frame';

/** An image pixel drawn at least this many screen pixels wide is shown as a square of its own. */
const VISIBLE_PIXEL = 3;
const LARGEST_SMOOTH_PICTURE = 4096;

function imageRoom(rect: Rect, unit: number): Rect {
  const room = roomIn(rect, unit, 26, 48);
  const ruler = Math.min(40 * unit, room.width / 4);
  return { ...room, x: room.x + ruler, width: room.width - ruler };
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

/** The camera's picture, made for the size at which the image view shows it. */
export function pictureFor(scene: Scene, setup: Setup, rect: Rect, unit: number, raster?: Raster): Picture {
  const { image } = scene;
  const scale = fittedScale(scene, imageRoom(rect, unit)) * observerOf(scene, 'image').zoom;
  if (raster && !isCoarse(image))
    return { ...pictureOf(scene, setup, image, false, 1), bitmap: raster.bitmap };
  if (scale >= VISIBLE_PIXEL && !isCoarse(image)) return pictureOf(scene, setup, image, false, 1);
  const capped = Math.min(scale, LARGEST_SMOOTH_PICTURE / Math.max(image.width, image.height));
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * capped)));
  return pictureOf(scene, setup, { width, height }, true, OBJECT_LINE_WIDTH * unit);
}

/** `pen` draws the picture's square. The numbers change from NDC to pixels halfway through the stretch. */
function drawRulers(pen: Pen, stretched: number): void {
  const { setup, theme, unit } = pen.sketch.context;
  const { image, convention } = setup.pipeline;
  const inPixels = stretched > 0.5;
  const opacity = smoothstep(0, 0.3, Math.abs(stretched - 0.5));
  const upward = convention.topY * (inPixels ? viewportYSign(convention) : 1);
  const longest = Math.max(image.width, image.height);
  const drawnWidth = pen.matrix[0][0] * pen.sketch.rect.width;
  // In image pixels. Numbers that were closer would collide, and some would be left out.
  const numberWidth = ((13 * String(longest).length + 8) * unit * image.width) / Math.max(1, drawnWidth);
  const ticks = (pixels: number): { value: number; place: number }[] => {
    if (!inPixels) return [-1, 0, 1].map((value) => ({ value, place: value }));
    const step = Math.max(1, niceStep(Math.max(longest / 7, numberWidth)));
    return [
      pixels,
      ...ticksBetween(0, Math.max(0, pixels - Math.max(step / 2, 0.8 * numberWidth)), step),
    ].map((value) => ({
      value,
      place: (2 * value) / pixels - 1,
    }));
  };
  const color = faded(theme.muted, opacity);
  for (const { value, place } of ticks(image.width))
    drawTick(pen, [place, -upward, 0, 1], [0, upward], color, { value, opacity: 1 });
  for (const { value, place } of ticks(image.height))
    drawTick(pen, [-1, upward * place, 0, 1], [-1, 0], color, { value, opacity: 1 });
}

/** Only the lines that are in view are drawn, however large the image. */
function drawPixelGrid(pen: Pen, pixelSize: number, opacity: number): void {
  const { setup, unit } = pen.sketch.context;
  const { image } = setup.pipeline;
  const strength = opacity * smoothstep(6 * unit, 14 * unit, pixelSize);
  const pictureFromPanel = invert(pen.matrix);
  if (strength === 0 || !pictureFromPanel) return;
  const style = { color: [0.1, 0.13, 0.2, 0.2 * strength], width: 1.2, layer: 'top' } as const;
  [image.width, image.height].forEach((count, axis) => {
    const row = pictureFromPanel[axis];
    const [low, high] = [-1, 1].map((edge) => (count * (1 + row[axis] * edge + row[3])) / 2);
    for (const line of ticksBetween(Math.max(0, low), Math.min(count, high), 1)) {
      const place = (2 * line) / count - 1;
      pen.line(
        axis ? [-1, place, 0, 1] : [place, -1, 0, 1],
        axis ? [1, place, 0, 1] : [place, 1, 0, 1],
        style,
      );
    }
  });
}

/** The rows that the rasteriser has not reached yet are washed out. */
function drawSweep(pen: Pen, progress: number): void {
  if (progress <= 0 || progress >= 1) return;
  const { theme } = pen.sketch.context;
  const y = lerp(1, -1, smoothstep(0.12, 1, progress));
  const strength = smoothstep(0, 0.12, progress);
  pen.fill([SQUARE[0], SQUARE[1], [1, y, 0, 1], [-1, y, 0, 1]], faded(theme.paper, 0.78 * strength));
  pen.line([-1, y, 0, 1], [1, y, 0, 1], { color: faded(theme.ink, strength), width: 3, layer: 'top' });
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

/** NDC square, then viewport, then pixels. */
export function imageView(context: Context, rect: Rect): View {
  const { scene, setup, theme, unit, picture } = context;
  const { image } = scene;
  const now = context.moment.at;
  const at = now < AT.ndc - HANDOVER / 2 ? AT.image : Math.max(now, AT.ndc);
  const moment = momentAt(setup.steps, at);
  const stretched = progressOf(setup.steps, moment, 'viewport');
  const sketch = new Sketch(context, rect);

  const room = imageRoom(rect, unit);
  const scale = fittedScale(scene, room);
  const square = (0.4 * Math.min(room.width, room.height)) / Math.max(...rigGrid(scene.camera));
  const half: Vec2 = [
    lerp(square, (scale * image.width) / 2, stretched),
    lerp(square, (scale * image.height) / 2, stretched),
  ];
  const offset: Vec2 = [centreOf(room)[0] - centreOf(rect)[0], centreOf(room)[1] - centreOf(rect)[1]];
  const framing: Framing = { centre: ORIGIN, radius: 1, pixels: (scale * image.width) / 2, offset };
  const sheet = new Pen(sketch, panelFromPicture(scene, rect, framing, half));
  const pen = sheet.through(tilePlace(scene.camera, scene.camera.rig?.active ?? 0));
  const showing = { ...inPlace(pen.through(setup.uprightFromWorld)), onlyInside: true };

  const size = `${image.width} × ${image.height}`;
  if (at === AT.ndc) writeTitle(sketch, 'NDC square', 'the cube, from the front');
  else if (at < AT.window) writeTitle(sketch, 'NDC → window', '');
  else
    writeTitle(
      sketch,
      at === AT.window ? 'Window' : scene.show.attribute === 'depth' ? 'Depth buffer' : 'Image',
      size,
    );
  sketch.solid.pictures.push({
    picture,
    // Behind large pixels, the true shapes stay only as a faint guide.
    opacity: context.raster?.log
      ? lerp(1, 0.3, smoothstep(0, 0.1, progressOf(setup.steps, moment, 'coverage')))
      : 1,
    panelFromPicture: multiply(pen.matrix, translation([0, 0, 0.9])),
  });
  drawPixelGrid(pen, scale * observerOf(scene, 'image').zoom, smoothstep(0.8, 1, stretched));
  if (context.raster?.log) drawRasterising(pen, context.raster, moment);
  else drawSweep(pen, progressOf(setup.steps, moment, 'rasterise'));
  pen.outline(SQUARE, { color: theme.near, width: 3.2, layer: 'top' });
  if (setup.rig.length > 0) drawOtherPictures(sheet);
  else drawRulers(pen, stretched);
  markBodies(showing);
  // With depth left out, what lies beyond the far plane can still be drawn.
  drawEffects(pen.through(multiply(scaling([1, 1, 0]), setup.uprightFromWorld)), 'image', 1);
  drawWipe(pen);
  drawTracked(showing, 1);
  const remark = imageRemark(context);
  if (remark) writeFootnote(sketch, remark);
  return {
    id: 'image',
    framing,
    panelFromWorld: showing.pen.matrix,
    panelFromPicture: pen.matrix,
    ...sketch.finish(veilBefore(AT.ndc, now)),
  };
}
