import { rememberFor } from '../../maths/remembering';
import { sameData } from '../../maths/same-data';
import { lerp, smoothstep } from '../../maths/scalar';
import { distance, mix, xyz } from '../../maths/vector';
import { fadedMark, type Mark } from '../frame';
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

/** Each glyph as a mark of its own, with its origin at `at`. */
const glyphsOf = (marks: readonly Mark[]): Glyph[] =>
  marks
    .flatMap((mark) =>
      mark.kind === 'formula' ? mark.outlines.map((outline) => glyphOf(mark, outline)) : [],
    )
    .sort((p, q) => p.at[0] - q.at[0]);

/** Pairs like glyphs: those that keep their neighbours first, and then the nearest. */
function paired(from: readonly Glyph[], to: readonly Glyph[]): Map<Glyph, Glyph> {
  const alike = (i: number, j: number): boolean =>
    !!from[i] && !!to[j] && from[i].outlines[0].path === to[j].outlines[0].path;
  const pairs = from.flatMap((a, i) =>
    to.flatMap((b, j) =>
      alike(i, j)
        ? [
            {
              a,
              b,
              kinship:
                Number(alike(i - 1, j - 1)) +
                Number(alike(i + 1, j + 1)) +
                3 * Number(sameData(xyz(a.color), xyz(b.color))),
              gap: distance(a.at, b.at),
            },
          ]
        : [],
    ),
  );
  const [sources, used] = [new Map<Glyph, Glyph>(), new Set<Glyph>()];
  for (const { a, b } of pairs.sort((p, q) => q.kinship - p.kinship || p.gap - q.gap)) {
    if (used.has(a) || sources.has(b)) continue;
    used.add(a);
    sources.set(b, a);
  }
  return sources;
}

/** One formula on its way to another: like terms glide to their places, while the rest fade out and in. */
export function gliding(before: readonly Mark[], after: readonly Mark[], t: number): Mark[] {
  if (sameData(before, after)) return [...after];
  const [from, to] = [glyphsOf(before), glyphsOf(after)];
  const sources = paired(from, to);
  const used = new Set(sources.values());
  const others = (marks: readonly Mark[]): Mark[] => marks.filter(({ kind }) => kind !== 'formula');
  return [
    ...[...from.filter((glyph) => !used.has(glyph)), ...others(before)].map((mark) =>
      fadedMark(mark, smoothstep(0.4, 0, t)),
    ),
    ...[...to.filter((glyph) => !sources.has(glyph)), ...others(after)].map((mark) =>
      fadedMark(mark, smoothstep(0.6, 1, t)),
    ),
    ...[...sources].map(([b, a]) => ({
      ...b,
      at: mix(a.at, b.at, t),
      size: lerp(a.size, b.size, t),
      color: mix(a.color, b.color, t),
    })),
  ];
}
