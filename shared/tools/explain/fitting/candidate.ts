import { cross, dot, scale, type Vec3 } from '../../../maths/vector';
import {
  CONVENTIONS,
  lowestDepth,
  type Convention,
  type ConventionName,
} from '../../../pipeline/03-conventions';
import type { Reading } from '../reading';
import type { Arranged, Measured } from './measured';
import type { Repair } from './repairs';

/** What is wrong with the planes, when they are not two distances ahead of the eye. */
export type PlaneFault = 'near-far-sign' | 'z-sign' | 'near' | 'one-depth';

/** One story of how a matrix came about. The lower its cost, the likelier. */
export interface Candidate {
  cost: number;
  source: Arranged;
  repair: Repair['id'];
  fault?: PlaneFault;
  convention: Convention;
  holdsView: boolean;
  reading: Reading;
  /** People would have typed its planes. */
  hasRoundPlanes: boolean;
  /** Of a perspective lens. */
  scales?: [x: Measured, y: Measured];
  caveat?: 'tilted-near' | 'planes-unknown' | 'skewed';
}

/** A convention, and the departures from it that are made on purpose. */
export interface Variant {
  convention: Convention;
  reversedZ: boolean;
}

export const VARIANTS: readonly Variant[] = Object.values(CONVENTIONS).flatMap((convention) =>
  [false, true].map((reversedZ) => ({ convention, reversedZ })),
);

const RARITY: Record<ConventionName, number> = {
  opengl: 0,
  webgpu: 0.5,
  direct3d: 0.7,
  vulkan: 0.7,
  'opengl-lh': 1.2,
  shirley: 2.5,
  gortler: 3,
};

/** Round planes have to beat odds of a thousand to one before they overrule the API that was named. */
const OTHER_DEPTH_RANGE = 7;

/** How rare a variant is, among the users of the API that was named, or of all. */
export function costOfVariant(
  { convention, reversedZ }: Variant,
  flippedY: boolean,
  { isFromLibrary }: Arranged,
  api?: Convention,
): number {
  const own = (reversedZ ? (lowestDepth(convention) === 0 ? 1.5 : 5) : 0) + (flippedY ? 2 : 0);
  if (!api) return own + RARITY[convention.name] + (isFromLibrary && convention.signedPlanes ? 3 : 0);
  const differences = [
    [lowestDepth(convention) !== lowestDepth(api), OTHER_DEPTH_RANGE],
    [convention.signedPlanes !== api.signedPlanes, 5],
    [convention.forwardZ !== api.forwardZ, 1.5],
    [convention.topY * (flippedY ? -1 : 1) !== api.topY, 1.5],
    [convention !== api, 0.3 + RARITY[convention.name] / 10],
  ] as const;
  return differences.reduce((sum, [differs, cost]) => sum + (differs ? cost : 0), own);
}

/** Cameras are mostly held level, in a world whose y or z is up. That tells a flipped y from a left-handed world. */
export function costOfStance(right: Vec3, up: Vec3): number {
  const level = [1, 2].find((axis) => Math.abs(right[axis]) < 2e-3 && Math.abs(up[axis]) > 2e-3);
  return level === undefined ? 1 + Number(up[1] < 0) : up[level] < 0 ? 5 : 0;
}

/** The ways in which a convention can stand behind three axes: as it is, or with x or y turned over. */
export function orientations(
  { right, up, ahead }: Record<'right' | 'up' | 'ahead', Vec3>,
  { forwardZ, topY }: Convention,
  holdsView: boolean,
): { flippedX: boolean; flippedY: boolean; up: Vec3 }[] {
  const upward = scale(up, topY);
  if (!holdsView)
    return ahead[2] * forwardZ > 0 ? [{ flippedX: right[0] < 0, flippedY: upward[1] < 0, up: upward }] : [];
  const flippedY = dot(cross(right, upward), ahead) * forwardZ < 0;
  return [{ flippedX: false, flippedY, up: scale(upward, flippedY ? -1 : 1) }];
}
