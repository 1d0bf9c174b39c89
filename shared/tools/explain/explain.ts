import { foreignContent } from '../../input/foreign-content';
import { InputError } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { combine } from './combine';
import { readCalibrations } from './finding/calibration';
import { findCalls, unreadCall } from './finding/calls';
import {
  CHARACTERS_SEARCHED,
  findMatrices,
  MOST_MATRIX_BYTES,
  type FoundMatrix,
} from './finding/find-matrices';
import { explainAngle, explainIntrinsics } from './kinds/calibrated';
import { classify, type Part, type Setting } from './kinds/classify';
import { compared } from './meant/comparing';
import type { Meant } from './meant/meant';
import type { Api, Explanation, Report } from './reading';

const VISION =
  /opencv|\bcv2?(::|\.)|colmap|extrinsic|[rt]vecs?\b|solvePnP|\bT_[a-z]+_[a-z]+|open3d|scannet|kitti/i;

/** The last words before a matrix. */
const nameOf = ({ label }: FoundMatrix): string =>
  (label.split('\n').findLast((line) => /\p{L}{2}/u.test(line)) ?? '')
    .replace(/^[^\p{L}]+|[^\p{L}\p{N}]+$/gu, '')
    .slice(-40);

function explainFound(found: FoundMatrix, setting: Setting, meant: Meant): (Part & { name: string })[] {
  const part = classify(found, setting);
  if (!part) return [];
  const { call } = found;
  const judged = compared(part, { ...call?.meant, ...meant }, setting.api ?? call?.convention.name);
  // A call that is as its own arguments say needs no comparing.
  const shown =
    Object.keys(meant).length === 0 && judged.expected?.differing.length === 0
      ? { ...judged, expected: undefined }
      : judged;
  const mistakes = shown.mistakes.filter(({ id }) => !call || id !== 'transposed');
  return [{ ...shown, mistakes, notes: [...(call?.notes ?? []), ...shown.notes], name: nameOf(found) }];
}

function refusal(text: string, found: FoundMatrix[] | InputError): InputError {
  if (found instanceof InputError) return foreignContent(text) ?? unreadCall(text) ?? found;
  return (
    foreignContent(text) ??
    new InputError(
      found[0].numbers.length === 9
        ? tr`these 9 numbers are not a camera’s intrinsics, which read fx 0 cx, 0 fy cy, 0 0 1`
        : tr`these 12 numbers are neither a 3×4 camera matrix nor a pose; is a row of a 4×4 matrix missing?`,
    )
  );
}

const alone = ({
  name,
  kind,
  verdict,
  readings,
  warnings,
  mistakes,
  notes,
  matrix,
  expected,
}: Explanation & { name: string }): Report['matrices'][number] => ({
  name,
  kind,
  verdict,
  readings,
  warnings,
  mistakes,
  notes,
  ...(matrix && { matrix }),
  ...(expected && { expected }),
});

/**
 * Says what a paste is, and what may be wrong with it. `api` is the convention that it is used on.
 * The matrices are found, each is given a kind, and the cameras that fit are ranked by the digits that were printed.
 */
export function explainMatrix(pasted: string, api?: Api, meant: Meant = {}): Report {
  if (pasted.trim() === '')
    throw new InputError(tr`there is nothing here; give the 16 numbers of a projection matrix`);
  if (pasted.length > MOST_MATRIX_BYTES) throw new InputError(tr`this is far too long to be one matrix`);
  const text = pasted.slice(0, CHARACTERS_SEARCHED).replace(/\r\n?/g, '\n');
  const calls = findCalls(text, meant.aspect);
  const found = calls.length > 0 ? calls : findMatrices(text);
  const files = readCalibrations(text);
  const named = files.flatMap((file) => {
    const lens = (file.intrinsics && explainIntrinsics(file.intrinsics, file)) ?? explainAngle(file);
    return lens ? { ...lens, name: file.name ?? '' } : [];
  });
  const setting = { file: files[0], api, isVision: VISION.test(text) };
  const parts = (found instanceof InputError ? [] : found).flatMap((matrix) =>
    explainFound(matrix, setting, meant),
  );
  if (parts.length === 0 && named.length === 0) throw refusal(text, found);
  const hasK = parts.some(({ kind }) => kind === 'intrinsics');
  // The transforms of a chain of cameras lead from one to the next, and place none in the world.
  const isChain = files[0].name !== undefined && named.length > 0;
  const whole = combine(
    isChain && !hasK ? [] : parts,
    named[0] ?? null,
    api !== 'opencv' && text.includes('transform_matrix'),
  );
  return { ...whole, matrices: [...(hasK ? [] : named), ...parts].map(alone) };
}
