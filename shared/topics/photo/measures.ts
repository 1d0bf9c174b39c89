// The origin, and the lengths that are known or measured: on the picture, and where they stand in the world.
import { linesOf, ORIGIN_HANDLE, originPixel } from '../../document/editing/photo';
import { inScene, matchOf } from '../../document/photo/matched';
import type { Photo } from '../../document/photo/schema';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { asPoint, distance, mix, type Vec3 } from '../../maths/vector';
import { measured } from '../../pipeline/photographs/standing';
import { middleOf, type Segment } from '../../pipeline/photographs/vanishing';
import type { Pen } from '../../stage/sketching/pen';
import { drawHandle, drawSegment, type Canvas } from './lines';
import { inPixels } from './pixels';

interface Measure {
  kind: 'known' | 'heights';
  index: number;
  line: Segment;
  ends: [Vec3, Vec3] | null;
}

export function measuresOf(photo: Photo): Measure[] {
  const { station } = matchOf(photo);
  return (['known', 'heights'] as const).flatMap((kind) =>
    linesOf(photo, kind).map((line, index) => ({
      kind,
      index,
      line,
      ends: station
        ? measured(station, line, kind === 'known' && photo.known ? photo.known.along : 'y')
        : null,
    })),
  );
}

const textOf = ({ kind, ends }: Measure): string =>
  !ends
    ? tr`not on the floor`
    : kind === 'known'
      ? tr`${short(distance(...ends), 3)}, known`
      : short(distance(...ends), 3);

export function drawMeasures(canvas: Canvas): void {
  const { pen, photo } = canvas;
  for (const measure of measuresOf(photo)) {
    drawSegment(canvas, measure.kind, measure.line, measure.index);
    if (matchOf(photo).station)
      pen.label(inPixels(middleOf(measure.line)), textOf(measure), {
        color: pen.sketch.context.theme.point,
        side: [1, 0],
        rank: 'subject',
      });
  }
}

export function drawOrigin(canvas: Canvas): void {
  const { pen, photo } = canvas;
  const [pixel, color] = [originPixel(photo), pen.sketch.context.theme.corner];
  if (!pixel) return;
  pen.dot(inPixels(pixel), 3.5, color);
  drawHandle(canvas, ORIGIN_HANDLE, pixel, color);
  pen.label(inPixels(pixel), tr`origin`, { color, side: [0, 1], rank: 'name' });
}

export function drawMeasuresInWorld(pen: Pen, photo: Photo): void {
  const { scene, theme } = pen.sketch.context;
  for (const measure of measuresOf(photo)) {
    if (!measure.ends) continue;
    const [foot, top] = measure.ends.map((end) => asPoint(inScene(scene, end)));
    pen.line(foot, top, { color: theme.point, width: 4 });
    pen.dot(foot, 3, theme.point);
    pen.label(mix(foot, top, 0.8), textOf(measure), { color: theme.point, side: [1, -0.3], rank: 'name' });
  }
}
