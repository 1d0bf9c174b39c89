// The lines on a photograph, carried on to where they meet.
import { CENTRE_HANDLE, endHandle, endNamed, linesOf, type LineKind } from '../../document/editing/photo';
import { matchOf, sizeOfPhoto } from '../../document/photo/matched';
import type { Photo } from '../../document/photo/schema';
import { WIDE_MISS } from '../../document/photo/verdicts';
import { faded, type Color } from '../../drawing/color';
import { fixed } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { centreOf, containsPoint, inset } from '../../maths/rect';
import { smoothstep } from '../../maths/scalar';
import {
  add,
  cross,
  distance,
  dot,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  xy,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import {
  DIRECTIONS,
  FAMILIES,
  hasLength,
  pictureOfRay,
  type Direction,
} from '../../pipeline/photographs/calibrating';
import { endsOf, middleOf, pixelOf, towards, type Segment } from '../../pipeline/photographs/vanishing';
import { TITLE_HEIGHT } from '../../stage/sketching/layout';
import type { Pen } from '../../stage/sketching/pen';
import { inPixels, KIND_ROLES, rimmedLine } from './pixels';
import { switches } from './switches';

/** `pen` draws the picture's pixels. Its handles can be dragged only in the image view. */
export interface Canvas {
  pen: Pen;
  photo: Photo;
  isImage: boolean;
}

export function drawHandle({ pen, isImage }: Canvas, id: string, pixel: Vec2, color: Color): void {
  const { sketch } = pen;
  const at = pen.at(inPixels(pixel));
  if (!at || !isImage || !sketch.context.isInteractive) return;
  sketch.handles.push({ id, screen: [at], world: [ORIGIN], isOnTop: true });
  // A ring leaves the very pixel in sight.
  const { unit, pointing, theme } = sketch.context;
  const radius = (pointing.handle === id ? 12 : 7) * unit;
  sketch.marks.push(
    { kind: 'dot', at, radius, stroke: faded(theme.paper, 0.8), width: 5 * unit },
    { kind: 'dot', at, radius, stroke: color, width: 2.4 * unit },
  );
}

export function drawSegment(canvas: Canvas, kind: LineKind, line: Segment, index: number): void {
  const { pen, isImage } = canvas;
  const { theme, pointing } = pen.sketch.context;
  const [color, ends, held] = [theme[KIND_ROLES[kind]], endsOf(line), endNamed(pointing.handle)];
  const width = !isImage ? 3 : held?.kind === kind && held.index === index ? 2.5 : 4.5;
  if (hasLength(line))
    rimmedLine(pen, inPixels(ends[0]), inPixels(ends[1]), { color, width, layer: isImage ? 'scene' : 'top' });
  ends.forEach((end, i) => drawHandle(canvas, endHandle(kind, index, i), end, color));
}

/** From a line's nearer end to where it passes closest to a point. Both ways, to a point at infinity. */
function carriedOn(line: Segment, point: Vec3, far: number): [Vec2, Vec2][] {
  const [a, b] = endsOf(line);
  const [along, pixel] = [normalize(subtract(b, a)), pixelOf(point)];
  if (!pixel || distance(pixel, a) > 40 * far)
    return [
      [a, add(a, scale(along, -far))],
      [b, add(b, scale(along, far))],
    ];
  const reach = dot(subtract(pixel, a), along);
  // One that misses goes on a little, so that it is seen to cross the others.
  const beyond = 3.2 * distance(add(a, scale(along, reach)), pixel);
  const end =
    reach < 0 ? reach - Math.min(beyond, far) : Math.max(reach + Math.min(beyond, far), distance(a, b));
  return [[reach < 0 ? a : b, add(a, scale(along, end))]];
}

function drawCarriedOn({ pen, photo, isImage }: Canvas, kind: LineKind, point: Vec3): void {
  const { theme, scene } = pen.sketch.context;
  const { carriedOn: share = 1 } = switches.of(scene);
  const style = {
    color: theme[KIND_ROLES[kind]],
    width: isImage ? 2.8 : 2,
    dash: 15,
    layer: isImage ? 'scene' : 'top',
  } as const;
  for (const line of share > 0 ? linesOf(photo, kind).filter(hasLength) : [])
    for (const [from, to] of carriedOn(line, point, Math.max(...sizeOfPhoto(photo)) / 4))
      (isImage ? rimmedLine : plainLine)(pen, inPixels(from), inPixels(mix(from, to, share)), style);
}

const plainLine: typeof rimmedLine = (pen, ...line) => pen.line(...line);

/** A point that is out of the view has an arrow at the view's edge. */
function drawPoint({ pen, photo, isImage }: Canvas, kind: LineKind, point: Vec3, name: string): void {
  const { sketch } = pen;
  const { theme, unit, scene } = sketch.context;
  const color = faded(theme[KIND_ROLES[kind]], smoothstep(0.85, 1, switches.of(scene).carriedOn ?? 1));
  const [pixel, middle] = [pixelOf(point), scale(sizeOfPhoto(photo), 0.5)];
  const { rect } = sketch;
  const room = inset(
    { ...rect, y: rect.y + TITLE_HEIGHT * unit, height: rect.height - TITLE_HEIGHT * unit },
    8 * unit,
  );
  const at = pixel && pen.at(inPixels(pixel));
  if (at && containsPoint(room, at)) {
    sketch.dot(at, isImage ? 8 : 6, color);
    return sketch.label(at, name, { color, side: [0, -1], rank: 'subject' });
  }
  if (!isImage || !pixel || distance(pixel, middle) > 40 * middle[0]) return;
  const way = normalize(towards(middle, point));
  const tip = add(
    centreOf(room),
    scale(way, Math.min(room.width / Math.abs(way[0]), room.height / Math.abs(way[1])) / 2),
  );
  const [back, across] = [add(tip, scale(way, -22 * unit)), scale<Vec2>([way[1], -way[0]], 10 * unit)];
  sketch.marks.push({
    kind: 'path',
    points: [tip, add(back, across), subtract(back, across)],
    closed: true,
    fill: color,
    stroke: faded(theme.paper, color[3]),
    width: 1.5 * unit,
  });
  sketch.label(back, name, { color, side: add<Vec2>(scale(way, -0.4), [0, -1]), rank: 'name' });
}

/** More than this would bury the picture in numbers, and the inspector lists them all. */
const MOST_MISSES = 6;

function drawMisses({ pen, photo }: Canvas, direction: Direction): void {
  const [lines, misses = []] = [linesOf(photo, direction), matchOf(photo).misses[direction]];
  const color = pen.sketch.context.theme[KIND_ROLES[direction]];
  const hasWide = misses.some((miss) => miss > WIDE_MISS);
  const worst = misses
    .map((miss, index) => ({ miss, index }))
    .filter(({ miss }) => !hasWide || miss > Math.max(...misses) / 3)
    .sort((a, b) => b.miss - a.miss);
  for (const { miss, index } of misses.length > 2 ? worst.slice(0, MOST_MISSES) : []) {
    const [a, b] = endsOf(lines[index]);
    const side = normalize<Vec2>([b[1] - a[1], a[0] - b[0]]);
    const text = `${fixed(miss, 1)}°`;
    pen.label(inPixels(middleOf(lines[index])), miss > WIDE_MISS ? `**${text}**` : text, {
      color,
      side,
      rank: 'name',
    });
  }
}

function drawHorizon({ pen, photo, isImage }: Canvas): void {
  const { station, vanishing } = matchOf(photo);
  const [x, z] = station
    ? [0, 2].map((i) => pictureOfRay(station, station.axes[i]))
    : [vanishing.x, vanishing.z];
  if (!x || !z) return;
  const [[a, b, c], size] = [cross(x, z), sizeOfPhoto(photo)];
  const [norm, middle] = [Math.hypot(a, b), scale(size, 0.5)];
  const foot = add(middle, scale<Vec2>([a, b], -(a * middle[0] + b * middle[1] + c) / norm ** 2));
  if (!(distance(foot, middle) < 40 * size[0])) return;
  const along = scale<Vec2>([b, -a], (b < 0 ? -1 : 1) / norm);
  // In the world it runs only as far as there is something on it.
  const reaches = [x, z].flatMap((point) =>
    [pixelOf(point)].flatMap((pixel) =>
      pixel && pen.at(inPixels(pixel)) ? dot(subtract(pixel, foot), along) : [],
    ),
  );
  const ends = isImage
    ? [-80 * size[0], 80 * size[0]]
    : [Math.min(-middle[0], ...reaches), Math.max(middle[0], ...reaches)];
  const [from, to] = ends.map((reach) => inPixels(add(foot, scale(along, reach))));
  const color = pen.sketch.context.theme.muted;
  const stroke = (isImage ? rimmedLine : plainLine)(pen, from, to, {
    color,
    width: 2,
    layer: isImage ? 'scene' : 'top',
  });
  if (!stroke || !isImage) return;
  // Beside the picture, where there is room.
  const [start, end] = stroke.ends.map(xy).sort((p, q) => p[0] - q[0]);
  const edge = pen.at(inPixels([0, middle[1]]))?.[0] ?? start[0];
  const share =
    edge - start[0] > 200 * pen.sketch.context.unit ? (0.5 * (edge - start[0])) / (end[0] - start[0]) : 0.88;
  pen.sketch.label(mix(start, end, share), tr`horizon`, { color, side: [0, -1], rank: 'name' });
}

function drawCentre(canvas: Canvas): void {
  const { pen, photo } = canvas;
  const { station, vanishing } = matchOf(photo);
  const centre = station?.centre ?? (typeof photo.centre === 'string' ? undefined : photo.centre);
  const color = pen.sketch.context.theme.ink;
  if (!centre) return;
  if (centre === photo.centre) drawHandle(canvas, CENTRE_HANDLE, centre, color);
  // In one-point perspective the vanishing point is there already.
  if (Object.values(vanishing).some((point) => distance(pixelOf(point) ?? [Infinity, 0], centre) < 1)) return;
  pen.dot(inPixels(centre), 4.5, color);
  pen.label(inPixels(centre), '$C$', { color, side: [0.5, -1], rank: 'subject' });
}

export const LINE_PARTS = [...DIRECTIONS, 'diagonal', 'horizon', 'vanishing', 'misses', 'centre'].map(
  (part) => `photo-${part}`,
);

export function drawLines(canvas: Canvas): void {
  const { pen, photo, isImage } = canvas;
  const { sketch } = pen;
  const { vanishing, misses, station } = matchOf(photo);
  const source = station?.source;
  const meeting = (kind: LineKind): Vec3 | undefined =>
    kind !== 'diagonal'
      ? misses[kind as Direction] && vanishing[kind as Direction]
      : source?.id === 'diagonal'
        ? [...source.distancePoint, 1]
        : undefined;
  sketch.layer('photo-horizon', () => drawHorizon(canvas));
  for (const kind of FAMILIES)
    sketch.layer(`photo-${kind}`, () => {
      const point = meeting(kind);
      if (point) drawCarriedOn(canvas, kind, point);
      linesOf(photo, kind).forEach((line, index) => drawSegment(canvas, kind, line, index));
      if (point)
        sketch.layer('photo-vanishing', () =>
          drawPoint(canvas, kind, point, kind === 'diagonal' ? '$D$' : `$V_${kind}$`),
        );
      if (kind === 'diagonal' || !isImage) return;
      sketch.layer('photo-misses', () => drawMisses(canvas, kind));
      // Its colour alone should not have to say which direction a line is for.
      const [first] = linesOf(photo, kind);
      if (first && sketch.context.isInteractive && sketch.context.scene.steps.length === 0)
        pen.label(inPixels(mix(...endsOf(first), 0.25)), `$${kind}$`, {
          color: sketch.context.theme[KIND_ROLES[kind]],
          side: [0.3, -1],
          rank: 'name',
        });
    });
  sketch.layer('photo-centre', () => drawCentre(canvas));
}
