import { IDENTITY, multiply, withRow, type Mat4 } from '../../maths/matrix';
import { clamp, lerp } from '../../maths/scalar';
import { viewVolume, type ViewVolume } from '../../pipeline/view-volume';
import { depthsInUse } from '../../stage/setup/depths-in-use';
import type { Setup } from '../../stage/setup/setup';

/** The depths in use, drawn as long as the whole cube. */
export interface Magnified {
  /** From NDC to the cube as it is drawn. */
  matrix: Mat4;
  factor: number;
  /** The true depths of the two faces. */
  depths: Record<'near' | 'far', number>;
  /** The part of the frustum between them. */
  volume: ViewVolume;
}

/** So that a flat scene has a slab to lie in. */
const LEAST_DEPTH = 1e-7;

export function magnifiedBy(setup: Setup, amount: number): Magnified | undefined {
  const used = amount > 0 && !setup.keepsZ && depthsInUse(setup);
  if (!used) return undefined;
  const { pipeline } = setup;
  const [first, last] = pipeline.depths;
  const middle = (used[0] + used[1]) / 2;
  const spare = Math.abs(last - middle);
  const half =
    Math.sign(last - first) * Math.max(0.6 * Math.abs(used[1] - used[0]), LEAST_DEPTH, 0.05 * spare);
  const within = (depth: number): number => clamp(depth, Math.min(first, last), Math.max(first, last));
  // Never quite to the far face, which may be infinitely far away.
  const ends = [
    within(middle - half),
    middle + Math.sign(half) * Math.min(Math.abs(half), Math.max(Math.abs(used[1] - middle), 0.9 * spare)),
  ];
  const whole = (last - first) / (ends[1] - ends[0]);
  if (!(whole >= 1 && whole < Infinity)) return undefined;
  const factor = whole ** amount;
  const share = whole > 1 ? (1 - 1 / factor) / (1 - 1 / whole) : 1;
  const depths = { near: lerp(first, ends[0], share), far: lerp(last, ends[1], share) };
  const matrix = withRow(IDENTITY, 2, [0, 0, factor, first - factor * depths.near]);
  const depth = pipeline.pullback + 1e4 * setup.reach;
  return {
    matrix,
    factor,
    depths,
    volume: viewVolume(
      { ...pipeline, clipFromEye: multiply(matrix, pipeline.clipFromEye) },
      depth,
      Math.min(depth, 2 * Math.abs(pipeline.lens.far)),
    ),
  };
}
