import { InputError } from '../../input/input-error';
import { CONVENTIONS, type ConventionName } from '../../pipeline/03-conventions';
import { combine } from './combine';
import { readCalibration } from './finding/calibration';
import { findMatrices } from './finding/find-matrices';
import { explainAngle, explainIntrinsics } from './kinds/calibrated';
import { classify } from './kinds/classify';
import type { Explanation } from './reading';

/**
 * Says what a paste is, and what may be wrong with it. `api` is the convention that it is used on.
 * The matrices are found, each is given a kind, and the cameras that fit are ranked by the digits that were printed.
 */
export function explainMatrix(text: string, api?: ConventionName): Explanation {
  const found = findMatrices(text);
  const file = readCalibration(text);
  const named = (file.intrinsics && explainIntrinsics(file.intrinsics, file)) ?? explainAngle(file);
  const matrices = found instanceof InputError ? [] : found;
  const parts = matrices.flatMap((matrix) => classify(matrix, file, api && CONVENTIONS[api]) ?? []);
  if (parts.length > 0 || named) return combine(parts, named, text.includes('transform_matrix'));
  if (found instanceof InputError) throw found;
  throw new InputError(
    found[0].numbers.length === 9
      ? 'these 9 numbers are not a camera’s intrinsics, which read fx 0 cx, 0 fy cy, 0 0 1'
      : 'these 12 numbers are neither a 3×4 camera matrix nor a pose; is a row of a 4×4 matrix missing?',
  );
}
