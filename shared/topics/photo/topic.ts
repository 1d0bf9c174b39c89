import { moveHandle, PHOTO_HANDLE, pixelOfHandle } from '../../document/editing/photo';
import { inScene, matchOf, sizeOfPhoto } from '../../document/photo/matched';
import type { Photo } from '../../document/photo/schema';
import type { Scene } from '../../document/schema';
import { InputError } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { lerp } from '../../maths/scalar';
import { add, asPoint, distance, scale, subtract, type Vec2 } from '../../maths/vector';
import { DIRECTIONS } from '../../pipeline/photographs/calibrating';
import { fovYOf } from '../../pipeline/photographs/matching';
import { onFloor } from '../../pipeline/photographs/standing';
import { pixelOf } from '../../pipeline/photographs/vanishing';
import type { Topic } from '../../stage/composing/topic';
import { asNumber, placeValue, type Value } from '../../stage/expressions/value';
import { photoPixelAt } from '../../stage/picking/picking';
import type { Setup } from '../../stage/setup/setup';
import type { TopicLayer, Viewport } from '../../stage/sketching/layer';
import { Pen } from '../../stage/sketching/pen';
import { gridDraws, photoDraws } from './backdrop';
import { photoBlock } from './block';
import {
  CONSTRUCTION_PARTS,
  drawConstruction,
  drawPyramid,
  drawStanding,
  drawViewer,
  framedPoints,
} from './construction';
import { drawLines, LINE_PARTS, type Canvas } from './lines';
import { drawMagnifier } from './magnifier';
import { drawMeasures, drawMeasuresInWorld, drawOrigin, measuresOf } from './measures';
import { onCanvas, squareFromPixels, worldFromPixels } from './pixels';
import { switches } from './switches';

/** A layer of the image view, of the world's, or of both. */
function layer(
  name: string,
  {
    image,
    world,
    parts,
  }: {
    image?(canvas: Canvas): void;
    world?(viewport: Viewport, photo: Photo): void;
    parts?: readonly string[];
  },
): TopicLayer {
  return {
    name,
    parts,
    before: { ...(image && { image: 'points' }), ...(world && { world: 'points' }) },
    draw(viewport) {
      const { kind, context, screen, sketch, arrived } = viewport;
      const { photo } = context.scene;
      if (!photo) return;
      if (kind === 'image') image?.({ pen: screen.through(squareFromPixels(photo)), photo, isImage: true });
      else sketch.fading(arrived, () => world?.(viewport, photo));
    },
  };
}

/** How far the world's view has given way to the construction. */
const givenWay = ({ context }: Viewport): number =>
  Math.min(1, 6 * (switches.of(context.scene).construction ?? 0));

const untilConstruction =
  (draw: (pen: Pen, photo: Photo) => void) =>
  (viewport: Viewport, photo: Photo): void =>
    viewport.sketch.fading(1 - givenWay(viewport), () => draw(viewport.pen, photo));

function drawLinesInWorld(viewport: Viewport, photo: Photo): void {
  const { pen, sketch, context } = viewport;
  const matrix = worldFromPixels(photo, context.setup);
  if (matrix)
    sketch.fading(givenWay(viewport), () => drawLines({ pen: pen.through(matrix), photo, isImage: false }));
}

function valuesOf({ photo }: Scene, setup: Setup): Value | undefined {
  if (!photo) return undefined;
  const { station, slip, vanishing, misses } = matchOf(photo);
  const [width, height] = sizeOfPhoto(photo);
  const spot = (pixel: Vec2 | null | undefined): Value | undefined => {
    const place = pixel && onCanvas(photo, setup, pixel);
    return place ? { ...(placeValue(setup, place) as object), at: pixel } : undefined;
  };
  const heights = measuresOf(photo).filter(({ kind }) => kind === 'heights');
  return {
    width,
    height,
    ...Object.fromEntries(
      DIRECTIONS.map((direction) => [direction, spot(vanishing[direction] && pixelOf(vanishing[direction]))]),
    ),
    miss: Math.max(0, ...Object.values(misses).flat()),
    centre: spot(station?.centre),
    diagonal: station?.source.id === 'diagonal' ? spot(station.source.distancePoint) : undefined,
    focal: station?.focal,
    fovY: station && fovYOf(station, [width, height]),
    slip: slip?.focal,
    ...Object.fromEntries(heights.map(({ ends }, i) => [`height${i + 1}`, ends && distance(...ends)])),
  };
}

function photoIn({ photo }: Scene): Photo {
  if (!photo) throw new InputError(tr`this scene has no photograph`);
  return photo;
}

/** With Shift, the pointer moves a handle by this share of its own way. */
const FINE = 0.2;

export const photo: Topic = {
  order: 12,
  switches,
  inPicture: (situation, lineWidth) =>
    situation.scene.photo ? [...photoDraws(situation), ...gridDraws(situation, lineWidth)] : [],
  layers: [
    layer('photo-lines', { image: drawLines, world: drawLinesInWorld, parts: [...LINE_PARTS, 'photo-grid'] }),
    layer('photo-measures', { image: drawMeasures, world: untilConstruction(drawMeasuresInWorld) }),
    layer('photo-origin', { image: drawOrigin }),
    layer('photo-pyramid', { world: untilConstruction(drawPyramid) }),
    layer('photo-standing', { world: untilConstruction(drawStanding) }),
    layer('photo-viewer', { world: untilConstruction(drawViewer) }),
    layer('photo-construction', {
      world: ({ pen }, own) => drawConstruction(pen, own),
      parts: CONSTRUCTION_PARTS,
    }),
    layer('photo-magnifier', { image: drawMagnifier }),
  ],
  framed: (situation, view) =>
    view === 'world' && situation.scene.photo ? framedPoints(situation, situation.scene.photo) : [],
  blocks: { photo: photoBlock },
  laterValues: { photo: valuesOf },
  places: {
    inPhoto: (scene, setup, x, y) => onCanvas(photoIn(scene), setup, [asNumber(x), asNumber(y)]),
    onFloor(scene, _, x, y) {
      const { station } = matchOf(photoIn(scene));
      const point = station && onFloor(station, [asNumber(x), asNumber(y)]);
      if (!point) throw new InputError(tr`this pixel is not on the floor`);
      return asPoint(inScene(scene, point));
    },
  },
  drags: {
    [PHOTO_HANDLE](view, scene, _, { id, start }) {
      let [last, place] = [photoPixelAt(view, scene, start), scene.photo && pixelOfHandle(scene.photo, id)];
      return (at, isFine) => {
        const now = photoPixelAt(view, scene, at);
        if (!now || !last || !place) return null;
        [last, place] = [now, add(place, scale(subtract(now, last), isFine ? FINE : 1))];
        return moveHandle(scene, id, place);
      };
    },
  },
  blend(a, b, t) {
    const [from, to] = [switches.of(a), switches.of(b)];
    const between = (key: keyof typeof to, usual: number): number | undefined =>
      from[key] === to[key] ? to[key] : lerp(from[key] ?? usual, to[key] ?? usual, t);
    return b.photo
      ? {
          carriedOn: between('carriedOn', 1),
          construction: between('construction', 0),
          byEye: between('byEye', 0),
        }
      : {};
  },
};
