import { tr } from '../../language/phrases';

/** These would change how other formulas are set. */
const FAR_REACHING =
  /\\(definecolor|DeclareMathOperator|(re)?newcommand|newcolumntype|[egx]?def|let|label|mmlToken)(?![A-Za-z])/;

const MOST_COLUMNS = 64;
/** Each sets its argument twice, so the work doubles with every one that is inside another. */
const MOST_NESTED_PMB = 3;

const ALIGNAT = /\\begin\s*\{[^{}]*align(?:ed)?at[^{}]*\}\s*(?:\[[^\]]*\]\s*)?(?:\{([^{}]*)\})?/g;
const REPEAT = /\*\s*(?:\{\s*(\+?\d[^{}]*)\}|(\d))/g;

/** What follows each `\begin{array}`, as far as its columns are described. */
function columnLists(tex: string): string[] {
  return [...tex.matchAll(/\\begin\s*\{[^{}]*array\s*\}\s*(?:\[[^\]]*\]\s*)?/g)].map(
    ({ 0: opening, index }) => {
      const start = index + opening.length;
      let [end, depth] = [start, 0];
      do depth += Number(tex[end] === '{') - Number(tex[end] === '}');
      while (++end < tex.length && depth > 0);
      return tex.slice(start, end);
    },
  );
}

function pmbDepth(tex: string): number {
  const open: number[] = [];
  let [waiting, deepest] = [0, 0];
  for (const token of tex.match(/\\pmb(?![A-Za-z])|\\[^]|\S/g) ?? []) {
    if (token === '{') open.push(waiting);
    if (token === '}') open.pop();
    waiting = token === '\\pmb' ? waiting + 1 : 0;
    deepest = Math.max(
      deepest,
      open.reduce((sum, count) => sum + count, waiting),
    );
  }
  return deepest;
}

/** Throws for TeX that would reach beyond its formula, or that names a count which MathJax would loop over. */
export function checkTex(tex: string): void {
  const refused = FAR_REACHING.exec(tex);
  if (refused) throw new Error(tr`${refused[0]} is not allowed here`);
  const counts = [
    ...[...tex.matchAll(ALIGNAT)].map(([, pairs = '0']) => 2 * parseInt(pairs)),
    ...columnLists(tex).map((list) =>
      [...list.matchAll(REPEAT)].reduce(
        (product, [, count, digit]) => product * Math.max(1, parseInt(count ?? digit)),
        1,
      ),
    ),
  ];
  if (counts.some((count) => count > MOST_COLUMNS))
    throw new Error(tr`A formula can have at most ${MOST_COLUMNS} columns`);
  if (pmbDepth(tex) > MOST_NESTED_PMB)
    throw new Error(tr`\\pmb can be nested at most ${MOST_NESTED_PMB} deep`);
}
