import { tr } from '../../language/phrases';
import { invert, multiply, type Mat4 } from '../../maths/matrix';
import { CONVENTIONS, type ConventionName } from '../../pipeline/03-conventions';
import { isPrintedAffine } from './fitting/parallel';
import { isMirroring, stanceOf } from './kinds/affine';
import type { Part } from './kinds/classify';
import type { Explanation, Kind, Layout, Reading } from './reading';

/** The kinds that say most come first. Those in one list go by their order in the paste. */
const PRECEDENCE: Kind[][] = [
  ['projection'],
  ['view-projection'],
  ['intrinsics', 'camera-matrix'],
  ['inverse'],
  ['unknown'],
  ['view'],
  ['viewport', 'model', 'rotation'],
  ['identity'],
];

const OTHER_HAND: Partial<Record<Reading['convention'], ConventionName>> = {
  opengl: 'opengl-lh',
  'opengl-lh': 'opengl',
  webgpu: 'direct3d',
  direct3d: 'webgpu',
};

/** A matrix that does not move reads both ways, and was then printed as its fellows were. */
function matrixOf({ sources, matrix }: Part, layout: Layout | undefined): Mat4 {
  const isWhole = (source: Part['sources'][number]): boolean =>
    isPrintedAffine(source) && source.layout === layout;
  const both = sources.every((source) => [0, 1, 2].every((i) => source.matrix[i][3] === 0));
  return (both ? sources.find(isWhole)?.matrix : undefined) ?? matrix ?? sources[0].matrix;
}

/** By name, or else the one nearest the lens, as in both "model, view, projection" and its reverse. */
function viewAmong(parts: readonly Part[], lensAt: number): Part | undefined {
  const rigid = parts.filter(({ kind, matrix }) => matrix && (kind === 'view' || kind === 'identity'));
  const away = (part: Part): number => Math.abs(parts.indexOf(part) - lensAt);
  return (
    rigid.find(({ role }) => role === 'view') ??
    rigid.find(({ role }) => role === 'pose') ??
    rigid.filter(({ role, kind }) => !role && kind === 'view').sort((a, b) => away(a) - away(b))[0]
  );
}

function standing(reading: Reading, worldFromEye: Mat4, hasGraphicsAxes: boolean): Reading[] {
  if (reading.convention === 'opencv')
    return [
      { ...reading, ...(hasGraphicsAxes ? stanceOf(worldFromEye, -1) : stanceOf(worldFromEye, 1, -1)) },
    ];
  const convention = isMirroring(worldFromEye) ? OTHER_HAND[reading.convention] : reading.convention;
  return convention
    ? [{ ...reading, convention, ...stanceOf(worldFromEye, CONVENTIONS[reading.convention].forwardZ) }]
    : [];
}

/** One answer for a whole paste. `named` is a lens that was given by its fields; `isNerf` says that its poses look along −z. */
export function combine(parts: readonly Part[], named: Explanation | null, isNerf: boolean): Explanation {
  const first = PRECEDENCE.flatMap((kinds) => parts.filter(({ kind }) => kinds.includes(kind)))[0] as
    Part | undefined;
  const hasLens = first && PRECEDENCE.slice(0, 3).flat().includes(first.kind);
  const { kind, verdict, readings, warnings, mistakes, notes, matrix, expected } = (
    hasLens ? first : (named ?? first)
  ) as Explanation;
  const lens: Explanation = {
    kind,
    verdict,
    readings,
    warnings,
    mistakes,
    notes,
    ...(matrix && { matrix }),
    ...(expected && { expected }),
  };
  const view =
    kind === 'projection' || kind === 'intrinsics'
      ? viewAmong(parts, hasLens ? parts.indexOf(first) : -1)
      : undefined;
  const model = view && kind === 'projection' ? modelAmong(parts, view) : undefined;
  if (!view) return lens;

  const layout = readings.at(0)?.layout;
  const given = matrixOf(view, layout);
  const other = invert(given) ?? given;
  const isPose =
    view.role === 'pose' ||
    (kind === 'intrinsics' && view.role !== 'view' && view.readings[0]?.type === 'pose');
  const [worldFromEye, eyeFromWorld] = isPose ? [given, other] : [other, given];
  const placed = {
    ...lens,
    readings: readings.flatMap((reading) => standing(reading, worldFromEye, isNerf)),
  };
  const taken = tr`Its place comes from the ${view.role ? '' : tr`matrix that was taken for the `}${isPose ? tr`pose` : tr`view matrix`}${isNerf ? tr` of the first frame` : ''}.`;
  if (!matrix) return { ...placed, notes: [taken, ...lens.notes] };
  return {
    ...placed,
    kind: 'view-projection',
    verdict: model
      ? tr`${verdict} It comes with its view and model matrices.`
      : tr`${verdict} It comes with its view matrix.`,
    notes: view.role ? lens.notes : [taken, ...lens.notes],
    matrix: multiply(matrix, eyeFromWorld),
    mistakes: mistakes.map((mistake) => ({
      ...mistake,
      effect: { ...mistake.effect, rows: multiply(mistake.effect.rows, eyeFromWorld) },
    })),
    ...(model && { model: matrixOf(model, layout) }),
  };
}

function modelAmong(parts: readonly Part[], view: Part): Part | undefined {
  const affine = parts.filter(
    (part) => part !== view && part.matrix && ['model', 'view', 'identity'].includes(part.kind),
  );
  return affine.find(({ role }) => role === 'model') ?? affine.find(({ role }) => !role);
}
