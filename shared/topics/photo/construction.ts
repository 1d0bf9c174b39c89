// In the world: where the photographer stood, and why the eye has to be just there.
import { inScene, matchOf, sizeOfPhoto } from '../../document/photo/matched';
import type { Photo } from '../../document/photo/schema';
import { faded, type Color } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { fixed, short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { transform } from '../../maths/matrix';
import { degrees, smoothstep } from '../../maths/scalar';
import {
  add,
  asPoint,
  distance,
  dot,
  length,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  weightedSum,
  xyz,
  type Vec2,
  type Vec4,
} from '../../maths/vector';
import { pixelOf } from '../../pipeline/photographs/vanishing';
import { SHAPES } from '../../stage/figures/shapes';
import { worldFromPicture } from '../../stage/layers/picture';
import type { Situation } from '../../stage/sketching/context';
import type { Pen } from '../../stage/sketching/pen';
import { measuresOf } from './measures';
import { KIND_ROLES, onCanvas } from './pixels';
import { switches } from './switches';

/** In widths of the picture. A point further out would shrink the rest to nothing. */
const FURTHEST = 5;

/** The two points that the focal length comes from, on the near plane. */
function meetingsOf(
  { setup }: Situation,
  photo: Photo,
): { kind: keyof typeof KIND_ROLES; point: Vec4; isFar: boolean }[] {
  const { station, vanishing } = matchOf(photo);
  const source = station?.source;
  const kinds =
    source?.id === 'pair'
      ? source.pair
      : source?.id === 'diagonal'
        ? ([source.depth, 'diagonal'] as const)
        : (['x', 'z'] as const);
  const size = sizeOfPhoto(photo);
  return kinds.flatMap((kind) => {
    const pixel: Vec2 | null | undefined =
      kind !== 'diagonal'
        ? vanishing[kind] && pixelOf(vanishing[kind])
        : source?.id === 'diagonal'
          ? source.distancePoint
          : null;
    const point = pixel && onCanvas(photo, setup, pixel);
    return pixel && point
      ? { kind, point, isFar: distance(pixel, scale(size, 0.5)) > FURTHEST * size[0] }
      : [];
  });
}

const eyeOf = ({ setup }: Situation): Vec4 => asPoint(setup.pipeline.camera.eye);

/** The foot of the eye on the picture's plane. */
function centreOf({ setup: { pipeline } }: Situation): Vec4 {
  const { eye, target } = pipeline.camera;
  return asPoint(add(eye, scale(normalize(subtract(target, eye)), pipeline.lens.near)));
}

/** The eye's distance from the picture, in the picture's pixels. */
const focalOf = (
  {
    setup: {
      pipeline: { lens },
    },
  }: Situation,
  photo: Photo,
): number => sizeOfPhoto(photo)[0] / Math.abs(lens.right - lens.left);

/** The far end of an edge from the origin, parallel to the eye's ray to a point. */
function edgeTowards(situation: Situation, point: Vec4): Vec4 {
  const eye = eyeOf(situation);
  return add(asPoint(ORIGIN), scale(normalize(subtract(point, eye)), 0.3 * length(xyz(eye))));
}

export function framedPoints(situation: Situation, photo: Photo): Vec4[] {
  const [x, , z] = eyeOf(situation);
  const meetings = switches.of(situation.scene).construction ? meetingsOf(situation, photo) : [];
  const ends = measuresOf(photo).flatMap((measure) => measure.ends ?? []);
  const standing: Vec4[] = [[x, 0, z, 1], ...ends.map((end) => asPoint(inScene(situation.scene, end)))];
  const built = meetings.flatMap(({ point, isFar }) => (isFar ? [] : [point, edgeTowards(situation, point)]));
  return [asPoint(ORIGIN), ...(meetings.length > 0 ? built : standing)];
}

/** The picture's corners, joined to the eye. */
export function drawPyramid(pen: Pen): void {
  const { context } = pen.sketch;
  const matrix = worldFromPicture(context.setup);
  const color = faded(context.theme.frustum, 0.55);
  for (const corner of matrix ? SQUARE.map((one) => transform(matrix, one)) : [])
    pen.line(eyeOf(context), scale(corner, 1 / corner[3]), { color, width: 1.8, dash: 11 });
}

export function drawStanding(pen: Pen, photo: Photo): void {
  const { context } = pen.sketch;
  const { station } = matchOf(photo);
  if (!station) return;
  const [eye, color] = [eyeOf(context), context.theme.ink];
  const foot: Vec4 = [eye[0], 0, eye[2], 1];
  pen.line(eye, foot, { color, width: 2.5 });
  pen.dot(foot, 5, color, true);
  pen.label(foot, tr`stood here`, { color, side: [0, 1], rank: 'name' });
  pen.label(
    mix(eye, foot, 0.55),
    station.hasScale ? tr`${short(eye[1], 3)} high` : tr`${short(eye[1], 3)}, assumed`,
    { color, side: [-1, 0], rank: 'name' },
  );
  pen.dot(asPoint(ORIGIN), 4, context.theme.corner);
  pen.label(asPoint(ORIGIN), tr`origin`, { color: context.theme.corner, side: [0, 1], rank: 'name' });
}

/** Whoever looks at the picture sees it right from the eye's own place before it. */
export function drawViewer(pen: Pen, photo: Photo): void {
  const { context } = pen.sketch;
  const color = context.theme.corner;
  if (!matchOf(photo).station) return;
  const [eye, centre, widths] = [
    eyeOf(context),
    centreOf(context),
    focalOf(context, photo) / sizeOfPhoto(photo)[0],
  ];
  pen.line(eye, centre, { color, width: 3.5, layer: 'top' });
  pen.dot(centre, 4, color);
  const text = photo.canvas
    ? tr`view from ${short(widths * photo.canvas, 3)}`
    : tr`view from ${short(widths, 2)} widths`;
  pen.label(mix(eye, centre, 0.5), text, { color, side: [0, -1], rank: 'name' });
}

/** In degrees. */
const AS_GOOD_AS_RIGHT = 0.5;

function drawAngle(pen: Pen, eye: Vec4, arms: readonly Vec4[], color: Color): void {
  const ways = arms.map((arm) => normalize(subtract(arm, eye)));
  const angle = degrees(Math.acos(dot(ways[0], ways[1])));
  const side = 0.2 * Math.min(...arms.map((arm) => distance(arm, eye)));
  const corner = weightedSum([eye, ...ways], [1, side, side]);
  pen.sketch.marks.push({
    kind: 'path',
    points: pen.polygon([eye, ...arms]),
    closed: true,
    fill: faded(color, 0.07),
  });
  if (Math.abs(angle - 90) < AS_GOOD_AS_RIGHT)
    for (const way of ways) pen.line(add(eye, scale(way, side)), corner, { color, width: 3, layer: 'top' });
  else SHAPES.angle({ pen, color, width: 3, dash: 0, offset: -0.6 }, [arms[0], eye, arms[1]]);
  pen.label(add(eye, scale(ways[0], side)), `${fixed(angle, 0)}°`, {
    color,
    side: pen.away(arms[1], eye),
    rank: 'subject',
  });
}

/** Shares of the construction. */
const PARTS = { edges: [0, 0.2], rays: [0.15, 0.55], angle: [0.55, 0.7], focal: [0.7, 1] } as const;

export const CONSTRUCTION_PARTS = ['photo-edges', 'photo-angle', 'photo-focal'];

export function drawConstruction(pen: Pen, photo: Photo): void {
  const { sketch } = pen;
  const { context } = sketch;
  const { theme, scene } = context;
  const share = (part: keyof typeof PARTS): number =>
    smoothstep(PARTS[part][0], PARTS[part][1], switches.of(scene).construction ?? 0);
  if (share('edges') === 0) return;
  const [eye, meetings] = [eyeOf(context), meetingsOf(context, photo)];
  for (const { kind, point } of meetings) {
    const style = { color: theme[KIND_ROLES[kind]], width: 4.5, layer: 'top' } as const;
    const end = mix(asPoint(ORIGIN), edgeTowards(context, point), share('edges'));
    sketch.layer('photo-edges', () => {
      pen.arrow(asPoint(ORIGIN), end, style);
      pen.label(end, tr`edge`, {
        color: faded(style.color, share('edges')),
        side: pen.away(asPoint(ORIGIN), end),
        rank: 'name',
      });
    });
    if (share('rays') > 0) pen.line(eye, mix(eye, point, share('rays')), style);
  }
  if (meetings.length === 2)
    sketch.layer('photo-angle', () =>
      drawAngle(
        pen,
        eye,
        meetings.map(({ point }) => point),
        faded(theme.ink, share('angle')),
      ),
    );
  if (share('focal') === 0) return;
  sketch.layer('photo-focal', () => {
    const centre = centreOf(context);
    pen.line(eye, mix(eye, centre, share('focal')), { color: theme.corner, width: 4.5, layer: 'top' });
    const color = faded(theme.corner, smoothstep(0.6, 1, share('focal')));
    pen.label(mix(eye, centre, 0.6), `$f$ = ${fixed(focalOf(context, photo), 0)}`, {
      color,
      side: [1, 0],
      rank: 'subject',
    });
  });
}
