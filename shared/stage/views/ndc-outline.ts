import { isAffine, multiply, scaling, transform } from '../../maths/matrix';
import { lerp, smoothstep } from '../../maths/scalar';
import {
  asPoint,
  centroid,
  distance,
  mapVector,
  mix,
  ORIGIN,
  subtract,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { boundsAround, type Bounds } from '../../models/mesh/mesh';
import { AT } from '../../pipeline/stops';
import { cubeCorners } from '../layers/cube';
import { farStandIn } from '../layers/far-break';
import type { Setup } from '../setup/setup';
import { finitePoints } from '../sketching/view-frame';
import { after, CUES, passing } from '../timeline/cues';
import type { Moment } from '../timeline/segment';
import { ndcAxes } from '../timeline/segments';
import { progressOf } from '../timeline/timeline';
import { framedTail, worldOutline } from './world-outline';

/** A derivation is drawn divided, so the camera and what is around it must leave before they go to infinity. */
export const isDerived = ({ segments }: Setup): boolean =>
  segments.some((step) => step.fromStop === AT.eye && (step.working ?? step.isDivided));

/** How much is left of the camera's body and the ground, and of the eye and the lines from it. */
export function remainsAt(setup: Setup, moment: Moment): { world: number; eye: number } {
  const first = setup.segments.find((step) => step.fromStop === AT.eye);
  const world = smoothstep(0.2, 0, progressOf(setup.segments, moment, first?.id ?? ''));
  return { world, eye: isDerived(setup) ? world : 1 - passing(moment.at, AT.clip) };
}

/** How far a frustum that is cut short has given way to the whole one, which is in reach once it is drawn divided. */
export function wholeVolumeAt(setup: Setup, moment: Moment): number {
  const { at, segment, t } = moment;
  if (!setup.reachedVolume) return 1;
  const divided = after(CUES.cubeIsLabelled, at);
  if (!setup.pipeline.lens.perspective) {
    const first = setup.segments.find(({ fromStop }) => fromStop === AT.eye);
    return isDerived(setup) && segment.fromStop >= AT.eye ? (segment === first ? t : 1) : passing(at, AT.eye);
  }
  const [whole, reached] = [setup.volume, setup.reachedVolume].map(({ corners }) => {
    const { min, max } = boundsAround(drawnCorners(setup, moment, corners));
    return distance(min, max);
  });
  return isAffine(segment.drawn(t)) ? divided : Math.max(divided, smoothstep(2, 1.2, whole / reached) || 0);
}

const drawnCorners = (setup: Setup, { segment, t }: Moment, corners: readonly Vec4[]): Vec3[] =>
  finitePoints(corners.map((corner) => transform(multiply(segment.drawn(t), setup.worldFromEye), corner)));

/** In a derivation the cube comes into view once the box is of its order of size. */
export function derivedCubeAt(setup: Setup, moment: Moment): number {
  const { min, max } = boundsAround(drawnCorners(setup, moment, setup.framedVolume));
  return (
    after(CUES.derivedCubeAppears, moment.at) *
    smoothstep(0.15, 0.6, Math.max(max[0] - min[0], max[1] - min[1]))
  );
}

/** What the view keeps in frame, as drawn. Points that should not count yet are drawn in to the volume's middle. */
export function outlineAt(setup: Setup, moment: Moment, hasAxes = true): Vec3[] {
  const { at, segment, t } = moment;
  const remains = remainsAt(setup, moment);
  const warp = segment.drawn(t);
  const whole = wholeVolumeAt(setup, moment);
  const drawn = (points: readonly Vec4[]): Vec3[] =>
    finitePoints(points.map((point) => transform(warp, point)));
  const volume = drawn(setup.framedVolume.map((corner) => transform(setup.worldFromEye, corner)));
  const middle = volume.length ? centroid(volume) : ORIGIN;
  const weighted = (points: readonly Vec3[], weight: number): Vec3[] =>
    weight > 0 ? points.map((point) => mix(middle, point, weight)) : [];
  const cube = finitePoints(
    cubeCorners(setup.pipeline).map((corner) => transform(scaling(ndcAxes(setup.pipeline)), corner)),
  );
  return [
    ...volume,
    ...(setup.reachedVolume ? weighted(drawnCorners(setup, moment, farStandIn(setup)), 1 - whole) : []),
    ...(setup.reachedVolume ? weighted(drawnCorners(setup, moment, setup.volume.corners), whole) : []),
    ...(at < AT.eye
      ? weighted(drawn(worldOutline(setup).map((point) => [...point, 1])), 1 - passing(at, AT.world))
      : []),
    ...weighted(drawn([asPoint(framedTail(setup))]), remains.world),
    ...weighted(
      drawn([asPoint(setup.pipeline.camera.eye)]),
      setup.pipeline.lens.perspective && setup.pipeline.pullback === 0 ? remains.eye : 0,
    ),
    ...weighted(
      cube,
      !volume.length
        ? 1
        : isDerived(setup)
          ? setup.reachedVolume && at >= AT.clip
            ? passing(at, AT.clipped)
            : derivedCubeAt(setup, moment)
          : passing(at, setup.reachedVolume ? AT.clipped : AT.clip),
    ),
    ...weighted(
      [ORIGIN],
      !hasAxes || setup.pipeline.pullback > setup.reach ? 0 : after(CUES.originIsFramed, at),
    ),
  ];
}

/** The z axis runs the length of the content. The others stay short until there is a cube to span. */
export function cubeAxesExtent(outline: readonly Vec3[], units: Vec3, divided: number): Bounds {
  const { min, max } = boundsAround([...outline, ORIGIN]);
  const size = Math.max(...subtract(max, min));
  const spare = lerp(0.13, 0.2, divided) * size;
  const reach = (content: number, axis: number, side: number): number => {
    const along = axis === 2 ? content : Math.min(content, lerp(0.15, 1, divided) * size);
    return side * (along + (spare * (1 + side * units[axis])) / 2);
  };
  return {
    min: mapVector(min, (value, axis) => reach(-value, axis, -1)),
    max: mapVector(max, (value, axis) => reach(value, axis, 1)),
  };
}

/** A shape more slender than this is drawn with its axes at different scales. */
const MOST_SLENDER = 3.2;

/** What z is scaled by, so that a hairline or a wafer can be seen as a box. */
export function stretchFor(outline: readonly Vec3[]): number {
  const { min, max } = boundsAround(outline);
  const [across, upward, deep] = subtract(max, min);
  const slenderness = deep / Math.max(across, upward);
  if (!(slenderness > 0 && slenderness < Infinity)) return 1;
  return Math.min(
    1,
    (MOST_SLENDER / slenderness) * lerp(1, 0.55, smoothstep(MOST_SLENDER, 4 * MOST_SLENDER, slenderness)),
  );
}
