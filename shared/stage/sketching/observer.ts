import { observerRotation } from '../../document/home-observers';
import type { Observer } from '../../document/schema';
import { multiply, scaling, transform, translation, type Mat4 } from '../../maths/matrix';
import { centreOf, type Rect } from '../../maths/rect';
import { lerp, smoothstep, turnBetween } from '../../maths/scalar';
import {
  add,
  asPoint,
  distance,
  mapVector,
  mix,
  ORIGIN,
  scale,
  type Vec2,
  type Vec3,
  type Vector,
} from '../../maths/vector';

/** Where a view looks, and how large it draws, before the user's own zoom and pan. */
export interface Framing {
  centre: Vec3;
  radius: number;
  /** Pixels to a radius. */
  pixels: number;
  /** Where the centre is drawn, in pixels from the view's middle. */
  offset: Vec2;
}

/** The radius over the observer's distance: enough to give depth, and too little to pass for the lesson's. */
const PERSPECTIVE = 0.15;

/** What is drawn, in radii towards and away from the observer. */
const [NEAREST, FARTHEST] = [4, -30];

/** Front, side and top views are true elevations, so perspective fades away as they are approached. */
function perspectiveOf(observer: Observer): number {
  const alignment = Math.max(...observerRotation({ ...observer, tilt: undefined })[2].map(Math.abs));
  return PERSPECTIVE * smoothstep(1, 0.97, alignment) * (1 - (observer.flat ?? 0));
}

/** To the observer's plane, in radii with y up, with depth ready for the GPU. */
function planeFromSpace(observer: Observer, centre: Vec3, radius: number): Mat4 {
  const k = perspectiveOf(observer);
  const [wNear, wFar] = [1 - k * NEAREST, 1 - k * FARTHEST];
  const slope = (wFar + wNear) / (FARTHEST - NEAREST);
  const lens: Mat4 = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, slope, wFar - slope * FARTHEST],
    [0, 0, -k, 1],
  ];
  const shrink = 1 / radius;
  return multiply(
    lens,
    observerRotation(observer),
    scaling([shrink, shrink, shrink]),
    translation(scale(centre, -1)),
  );
}

function extremes<V extends Vec2 | Vec3>(points: readonly V[]): [min: V, max: V] {
  const [min, max] = [[...points[0]], [...points[0]]];
  for (const point of points)
    for (let axis = 0; axis < point.length; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  return [min, max] as Vector[] as [V, V];
}

/** The framing that just fits `points` into `room`, a part of the view's `rect`. */
export function fitFraming(points: readonly Vec3[], observer: Observer, rect: Rect, room: Rect): Framing {
  const [min, max] = extremes(points.length ? points : [ORIGIN]);
  const centre = mix(min, max, 0.5);
  const radius = distance(min, max) / 2 || 1;
  const matrix = planeFromSpace(observer, centre, radius);
  const projected = [...points, centre].map((point): Vec2 => {
    const [x, y, , w] = transform(matrix, asPoint(point));
    return [x / w, -y / w];
  });
  const [low, high] = extremes(projected);
  const pixels = Math.min(
    room.width / Math.max(high[0] - low[0], 0.2),
    room.height / Math.max(high[1] - low[1], 0.2),
  );
  const middle = mix(low, high, 0.5);
  const offset = mapVector(
    middle,
    (value, axis) => centreOf(room)[axis] - centreOf(rect)[axis] - pixels * value,
  );
  return { centre, radius, pixels, offset };
}

/** Zooms at an even pace, about the one point that both framings draw in the same place. */
export function mixFramings(a: Framing, b: Framing, t: number): Framing {
  if (t <= 0 || t >= 1) return t <= 0 ? a : b;
  const [from, to] = [a, b].map(({ pixels, radius }) => pixels / radius);
  const size = from * (to / from) ** t;
  const share = (Math.abs(to / from - 1) < 1e-6 ? t : (1 / size - 1 / from) / (1 / to - 1 / from)) || 0;
  const radius = lerp(a.radius, b.radius, share);
  return {
    centre: mix(a.centre, b.centre, share),
    radius,
    pixels: size * radius || 0,
    offset: mix(a.offset, b.offset, t),
  };
}

export const mixObservers = (a: Observer, b: Observer, t: number): Observer =>
  t === 1
    ? b
    : {
        yaw: a.yaw + t * turnBetween(a.yaw, b.yaw),
        pitch: lerp(a.pitch, b.pitch, t),
        zoom: a.zoom * (b.zoom / a.zoom) ** t,
        pan: mix(a.pan, b.pan, t),
        roll: (a.roll ?? 0) + t * turnBetween(a.roll ?? 0, b.roll ?? 0) || undefined,
        flat: lerp(a.flat ?? 0, b.flat ?? 0, t) || undefined,
        ...((a.tilt ?? b.tilt) && { tilt: mix(a.tilt ?? ORIGIN, b.tilt ?? ORIGIN, t) }),
      };

/** From the space being shown to the panel's clip space. */
export function panelFromSpace(
  observer: Observer,
  { centre, radius, pixels, offset }: Framing,
  rect: Rect,
): Mat4 {
  const [across, down] = [2 / rect.width, 2 / rect.height];
  const size = pixels * observer.zoom;
  return multiply(
    translation([across * offset[0], -down * offset[1], 0]),
    scaling([across * size, down * size, 1]),
    planeFromSpace(observer, add(centre, scale(observer.pan, radius)), radius),
  );
}
