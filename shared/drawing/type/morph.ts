import { rememberFor } from '../../maths/remembering';
import { sameData } from '../../maths/same-data';
import { lerp, smoothstep } from '../../maths/scalar';
import { add, distance, mix, scale, subtract, type Vec2 } from '../../maths/vector';
import { fadedMark, type Mark } from '../frame';
import { remembering } from './fonts';
import type { Outline } from './formula';

type Glyph = Extract<Mark, { kind: 'formula' }>;

/** A glyph about its own origin. It is kept, so that a painter need not read its path again in every frame. */
const alone = rememberFor(({ path, transform: [a, b, c, d, x, y], clip }: Outline): Outline[] => {
  const scale = 1000 * a;
  return [
    {
      path,
      transform: [a / scale, b / scale, c / scale, d / scale, 0, 0],
      clip: clip && {
        x: (clip.x - x) / scale,
        y: (clip.y - y) / scale,
        width: clip.width / scale,
        height: clip.height / scale,
      },
    },
  ];
});

function glyphOf(mark: Glyph, outline: Outline): Glyph {
  const [a, , , , x, y] = outline.transform;
  return {
    ...mark,
    at: [mark.at[0] + mark.size * x, mark.at[1] + mark.size * y],
    size: mark.size * 1000 * a,
    outlines: alone(outline),
  };
}

/** Each glyph as a mark of its own, with its origin at `at`, from left to right. */
const glyphsOf = (marks: readonly Mark[]): Glyph[] =>
  marks
    .flatMap((mark) =>
      mark.kind === 'formula' ? mark.outlines.map((outline) => glyphOf(mark, outline)) : [],
    )
    .sort((p, q) => p.at[0] - q.at[0]);

type Term = [from: Glyph, to: Glyph][];

/** In ems: how near two glyphs of one term are, and how true a term keeps its shape. */
const [REACH, TRUE_TO] = [1.25, 0.06];
const MOST_TERMS = 5;
/** How much of a line must glide, for a new line and for one that is written over. */
const [LEAST_SURVIVING, LEAST_REWRITTEN] = [0.4, 0.7];

const isAlike = (a: Glyph, b: Glyph): boolean => a.outlines[0].path === b.outlines[0].path;

/** The glyphs round a pair of like ones that stand the same way to it in both formulas. */
function termAround(a: Glyph, b: Glyph, from: readonly Glyph[], to: readonly Glyph[]): Term {
  const term: Term = [[a, b]];
  for (const [member] of term)
    for (const near of from) {
      if (distance(near.at, member.at) > REACH * a.size || term.some(([own]) => own === near)) continue;
      const wanted = add(b.at, scale(subtract(near.at, a.at), b.size / a.size));
      const twin = to.find((other) => isAlike(near, other) && distance(other.at, wanted) < TRUE_TO * b.size);
      if (twin) term.push([near, twin]);
    }
  return term;
}

const crosses = ([[a, b]]: Term, [[c, d]]: Term): boolean => (a.at[0] - c.at[0]) * (b.at[0] - d.at[0]) < 0;

/** The terms that survive, the largest first. A lone glyph counts only if it is the one of its kind, and no two terms cross. */
function survivingTerms(before: readonly Glyph[], after: readonly Glyph[]): Term[] {
  const terms: Term[] = [];
  let [from, to] = [before, after];
  while (terms.length < MOST_TERMS) {
    const isSingle = (glyph: Glyph, among: readonly Glyph[]): boolean =>
      among.filter((other) => isAlike(glyph, other)).length === 1;
    const [best] = from
      .flatMap((a) => to.filter((b) => isAlike(a, b)).map((b) => termAround(a, b, from, to)))
      .filter((term) => term.length > 1 || (isSingle(term[0][0], before) && isSingle(term[0][1], after)))
      .filter((term) => !terms.some((other) => crosses(term, other)))
      .sort(
        (p, q) =>
          q.length - p.length ||
          Math.abs(p[0][0].at[0] - p[0][1].at[0]) - Math.abs(q[0][0].at[0] - q[0][1].at[0]),
      );
    if (!best) break;
    terms.push(best);
    from = from.filter((glyph) => !best.some(([a]) => a === glyph));
    to = to.filter((glyph) => !best.some(([, b]) => b === glyph));
  }
  return terms;
}

const knownPairs = remembering<[number, number][]>(20);

/** Each glyph of the second formula that comes from one of the first. The search is made once for two formulas. */
function paired(from: readonly Glyph[], to: readonly Glyph[]): Map<Glyph, Glyph> {
  const spelling = (glyphs: readonly Glyph[]): string =>
    glyphs
      .map(
        ({ outlines: [{ path }], at, size }) =>
          `${path.length}${path.slice(0, 12)} ${Math.round((20 * (at[0] - glyphs[0].at[0])) / size)}`,
      )
      .join();
  const pairs = knownPairs(`${spelling(from)}|${spelling(to)}`, () =>
    survivingTerms(from, to).flatMap((term) =>
      term.map(([a, b]): [number, number] => [from.indexOf(a), to.indexOf(b)]),
    ),
  );
  return new Map(pairs.map(([i, j]) => [to[j], from[i]]));
}

/** One formula on its way to another: whole terms glide to their places, while the rest fades out and in where it stands. */
export function gliding(before: readonly Mark[], after: readonly Mark[], t: number, isCopy = false): Mark[] {
  if (sameData(before, after)) return [...after];
  const [from, to] = [glyphsOf(before), glyphsOf(after)];
  const sources = paired(from, to);
  // A few stray terms would read as nothing.
  if (isCopy && sources.size < LEAST_SURVIVING * to.length) return after.map((mark) => fadedMark(mark, t));
  if (!isCopy && sources.size < LEAST_REWRITTEN * Math.max(from.length, to.length))
    return t < 0.4
      ? before.map((mark) => fadedMark(mark, smoothstep(0.4, 0, t)))
      : after.map((mark) => fadedMark(mark, smoothstep(0.4, 1, t)));
  const used = new Set(sources.values());
  // A copy is as faint as the rest of its line, so that no half of a formula ever stands in full ink.
  // New glyphs wait for the gliding ones, which would otherwise pass through them.
  const arrived = isCopy ? smoothstep(0.3, 0.95, t) : smoothstep(0.55, 0.95, t);
  const glided = smoothstep(0.1, 0.7, t);
  const others = (marks: readonly Mark[]): Mark[] => marks.filter(({ kind }) => kind !== 'formula');
  return [
    // What a copy leaves behind is still there in the line that it was made from.
    ...(isCopy ? [] : [...from.filter((glyph) => !used.has(glyph)), ...others(before)]).map((mark) =>
      fadedMark(mark, smoothstep(0.25, 0, t)),
    ),
    ...[...to.filter((glyph) => !sources.has(glyph)), ...others(after)].map((mark) =>
      fadedMark(mark, arrived),
    ),
    ...[...sources].map(([b, a]) => {
      // A copy comes down to its own line before it is seen, so that it never lies over the line above.
      const [down, across] = isCopy ? [smoothstep(0, 0.2, t), smoothstep(0.1, 0.45, t)] : [glided, glided];
      const at: Vec2 = [lerp(a.at[0], b.at[0], across), lerp(a.at[1], b.at[1], down)];
      const glyph = { ...b, at, size: lerp(a.size, b.size, across), color: mix(a.color, b.color, t) };
      return isCopy ? fadedMark(glyph, arrived) : glyph;
    }),
  ];
}
