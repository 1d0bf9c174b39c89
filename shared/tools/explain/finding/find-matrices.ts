import { InputError, quoted } from '../../../input/input-error';
import { plural, tr } from '../../../language/phrases';
import { range } from '../../../maths/scalar';
import type { Convention } from '../../../pipeline/03-conventions';
import type { Meant } from '../meant/meant';
import type { Layout } from '../reading';
import { respelt, withoutNoise } from './clean';
import { groupsIn, hasWord, isInCode, isStray, type Group } from './groups';
import { asPrinted, type Printed } from './precision';

export const MOST_MATRIX_BYTES = 1024 * 1024;
/** A file of poses goes on for hundreds of matrices, and only its first few are explained. */
export const CHARACTERS_SEARCHED = 100_000;
const MOST_MATRICES = 16;

/** 16, 12 or 9 numbers, in the order written. */
export interface FoundMatrix extends Printed {
  /** The words that lead up to it. */
  label: string;
  /** The layout that its form promises: rows for a bare table, columns for GLM's and glam's printing. */
  promised?: Layout;
  /** It was printed by a graphics library or a JavaScript console, where no textbook's convention is in use. */
  isFromLibrary?: boolean;
  /** When it is what a library's function returns. */
  call?: { convention: Convention; meant: Meant; role: 'view' | 'projection'; notes: string[] };
}

const SIZES = [16, 12, 9];

const entriesOf = (groups: readonly Group[]): string[] => groups.flatMap((group) => group.entries);
const chunks = <T>(list: readonly T[], size: number): T[][] =>
  range(Math.floor(list.length / size)).map((i) => list.slice(i * size, (i + 1) * size));

function splitWhere(groups: readonly Group[], parts: (group: Group, last: Group) => boolean): Group[][] {
  const runs: Group[][] = [];
  groups.forEach((group, i) =>
    i === 0 || parts(group, groups[i - 1]) ? runs.push([group]) : runs[runs.length - 1].push(group),
  );
  return runs;
}

/** Data frames and spreadsheets number their rows and columns. */
function withoutNumbering(groups: Group[]): Group[] {
  const counts = (entries: readonly string[]): boolean => ['0,1,2,3', '1,2,3,4'].includes(entries.join());
  const plain = [...groups];
  for (let i = plain.length - 4; i >= 0; i--) {
    const rows = plain.slice(i, i + 4);
    if (rows.some((row) => row.entries.length !== 5) || !counts(rows.map((row) => row.entries[0]))) continue;
    plain.splice(i, 4, ...rows.map((row) => ({ ...row, entries: row.entries.slice(1) })));
    if (i > 0 && counts(plain[i - 1].entries)) plain.splice(--i, 1);
  }
  return plain;
}

/** A run with no word in it is a matrix if it has a matrix's count, however its lines are broken. */
function matricesInRun(run: Group[]): Group[][] {
  const count = entriesOf(run).length;
  if (SIZES.includes(count)) return [run];
  if (count % 16 !== 0) return [];
  const singles = run.flatMap((group) => group.entries.map((entry) => ({ ...group, entries: [entry] })));
  return chunks(singles, 16);
}

/** Rows of one length with words between them, as when every line of a log has its prefix. */
function matricesInRows(groups: readonly Group[]): Group[][] {
  const rows = groups.filter((group) => group.entries.length > 2);
  return splitWhere(rows, (row, last) => row.entries.length !== last.entries.length).flatMap((alike) => {
    const width = alike[0].entries.length;
    if (SIZES.includes(width)) return chunks(alike, 1);
    const height = [width, 7 - width].find((count) => width <= 4 && alike.length % count === 0);
    return height ? chunks(alike, height) : [];
  });
}

/** One entry a line, each after the same words. */
function matricesInLines(groups: readonly Group[]): Group[][] {
  const singles = groups.filter(
    ({ entries, after }) => entries.length === 1 && /^[ \t,;]*(\n|$)/.test(after),
  );
  const words = ({ before }: Group): string =>
    /[^\n]*$/.exec(before.slice(-200))?.[0].replace(/[\s\d]/g, '') ?? '';
  return splitWhere(singles, (line, last) => words(line) !== words(last)).filter(
    ({ length }) => length === 16,
  );
}

/** Three rows of four and one that is not would otherwise pass for a 3×4 matrix. */
function refuseOddRow(rows: readonly Group[]): void {
  const odd = rows.filter(({ entries }) => entries.length !== 4);
  const count = odd[0]?.entries.length;
  // Two numbers above the rest may be its size.
  if (rows.length !== 4 || odd.length !== 1 || count > 5 || count < (odd[0] === rows[0] ? 3 : 2)) return;
  throw new InputError(
    tr`there are ${12 + count} numbers here: row ${rows.indexOf(odd[0]) + 1} has ${count}, and the others 4. ${
      count < 4
        ? tr`Put back what is missing, or part two that have run together`
        : tr`Take out the one too many`
    }`,
  );
}

function assemble(groups: Group[]): Group[][] {
  const usable = groups.filter((group) => !isInCode(group));
  const runs = splitWhere(
    usable.filter((group) => !isStray(group)),
    (group, last) => hasWord(group.before) || last.end + group.before.length < group.start,
  );
  for (const rows of [...runs, runs.flat()]) refuseOddRow(rows);
  const found: Group[][] = [];
  let loose: Group[] = [];
  for (const run of [...runs, []]) {
    const whole = matricesInRun(run);
    if (whole.length === 0 && run.length > 0) loose.push(...run);
    else {
      found.push(...matricesInRows(loose), ...whole);
      loose = [];
    }
  }
  return found.length > 0 ? found : matricesInLines(usable);
}

const BROKEN = /(?<![\w.])-?(nan(\(ind\))?|inf|infinity|∞)(?=[ \t]*([,;\])}&]|[-\d]|nan|inf|$))/gim;

/** Where the entries that are no numbers stand says where they came from. */
function causeOfBroken(clean: string): string {
  const marked = clean.replace(BROKEN, (found) => (/nan/i.test(found) ? '777777' : '888888'));
  const entries = entriesOf(
    assemble(groupsIn(marked)).find((rows) => /^(7|8){6}$/m.test(entriesOf(rows).join('\n'))) ?? [],
  );
  const places = entries.length === 16 ? range(16).filter((i) => /^(7|8){6}$/.test(entries[i])) : [];
  const areIn = (...allowed: number[]): boolean =>
    places.length > 0 && places.every((place) => allowed.includes(place));
  if (areIn(10, 11, 14))
    return entries.includes('888888')
      ? tr`the z row divides by far − near, so those two are equal; move them apart`
      : tr`in the z row, that comes of an infinite far plane in the formula for a finite one, or of near = far = 0. Use the limit, which in OpenGL is the row (0, 0, −1, −2·near)`;
  if (areIn(0, 2, 3, 8, 12))
    return tr`the x scale divides by the aspect or the width, so that is 0 or not yet set; look for a division of integers, or a window with no size yet`;
  if (areIn(0, 5))
    return tr`both scales divide by the tangent of half the field of view, so that angle is 0 or not set`;
  return places.length > 6
    ? tr`in a view matrix, that comes of an eye at its target, or an up that lies along the view`
    : tr`that usually comes of a zero aspect ratio or field of view, of near = far, or of an infinite far plane`;
}

function refuseBrokenEntries(clean: string): void {
  // A dash in a legacy code page arrives as this, and dropping it would silently change a sign.
  if (/\uFFFD\s?[\d.]/.test(clean))
    throw new InputError(tr`a sign is in an unknown encoding; save the text as UTF-8`);
  const broken = clean
    .split('\n')
    .filter((line) => !/\p{L}{4} \p{L}{2,} \p{L}{2}/u.test(line.replace(/nan|inf(inity)?/gi, '0')))
    .join('\n')
    .match(BROKEN);
  if (broken) throw new InputError(tr`one entry is ${quoted(broken[0])}: ${causeOfBroken(clean)}`);
}

const LIBRARY =
  /Float(32|64)Array|\belements\b|Matrix4\b|\bmat4(x4)?\b|\bglm\b|THREE|\(16\)|\bMat4\b|Matrix4x4/;

const FORMULA =
  /\b(tanf?|perspective\w*|ortho\w*|frustum|lookAt\w*)\s?\(|[A-Za-z_)]\s?[*/]\s?[A-Za-z_(]\w*\s?[,;)]/i;
const ASSIGNED_FORMULA = /[\])]\s?=[^=\n;]{0,80}[*/]\s?[A-Za-z_(]/;

/** Why no matrix was found. */
function refusal(clean: string, groups: readonly Group[]): InputError {
  if (FORMULA.test(clean) || ASSIGNED_FORMULA.test(clean))
    return new InputError(
      tr`this is source code, whose entries are formulas; print the matrix while it runs, and paste the numbers`,
    );
  const count = entriesOf(groups.filter((group) => !isStray(group))).length;
  const found =
    count === 0
      ? tr`there are no numbers here`
      : plural(count, 'there is # number here', 'there are # numbers here');
  return new InputError(
    SIZES.includes(count)
      ? tr`the ${count} numbers here do not stand together as a matrix; paste its entries alone`
      : tr`${found}; a projection matrix has 16, a camera matrix 12, and intrinsics 9`,
  );
}

/** Finds the matrices in a paste, however they were printed. With none, it gives the error that says why. */
export function findMatrices(pasted: string): FoundMatrix[] | InputError {
  const text = respelt(pasted.slice(0, CHARACTERS_SEARCHED));
  const clean = withoutNoise(text);
  refuseBrokenEntries(clean);
  // MATLAB prints a common factor above the entries.
  const isFactor = ({ entries, after }: Group): boolean =>
    /^1\.0+e/.test(entries[0]) && /^ *\*[ \t]*\n/.test(after);
  const groups = withoutNumbering(groupsIn(clean));
  const factors = groups.filter(isFactor);
  const matrices = assemble(groups.filter((group) => !isFactor(group))).slice(0, MOST_MATRICES);
  const found = matrices.map((rows, index): FoundMatrix => {
    const [from, start, end] = [
      matrices[index - 1]?.at(-1)?.end ?? 0,
      rows[0].start,
      rows[rows.length - 1].end,
    ];
    const factor = factors.find((group) => group.start >= from && group.start < start);
    const printed = asPrinted(entriesOf(rows), Number(factor?.entries[0] ?? 1));
    if (!printed.numbers.every((value) => Math.abs(value) <= 1e12))
      throw new InputError(tr`an entry is beyond ±1e12, or is divided by zero`);
    const isBare = /^[^\p{L}[\](){},]*$/u.test(text.slice(start, end).replace(/\d(e[-+]?|,)\d/gi, ''));
    const label = text.slice(Math.max(from, start - 160), start);
    const isByColumn = /(\bmat4x4\(\(|\bx_axis: \w*\(|\bsimd_float4x4\(\[\[)\s*$/.test(label);
    return {
      ...printed,
      label,
      isFromLibrary: LIBRARY.test(label) || (rows.length !== 4 && /\[\s*$/.test(label)),
      promised: isByColumn ? 'column-major' : rows.length === 4 && isBare ? 'row-major' : undefined,
    };
  });
  // Code often starts from the identity or from zeros, and then works out the entries that matter.
  const isPlaceholder = ({ numbers }: FoundMatrix): boolean => numbers.every((value) => value ** 2 === value);
  const isCode = ASSIGNED_FORMULA.test(text) || /<<[^;]{0,300}[A-Za-z_)]\s?[*/,]/.test(clean);
  return found.length === 0 || (isCode && found.every(isPlaceholder)) ? refusal(text, groups) : found;
}
