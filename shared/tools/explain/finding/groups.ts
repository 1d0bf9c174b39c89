/** Numbers that stand side by side on a line, such as one row of a matrix. */
export interface Group {
  entries: string[];
  start: number;
  end: number;
  /** The text between it and its neighbours. */
  before: string;
  after: string;
}

const NUMBER =
  /(?:(?<![A-Za-z_])[-+]|(?<![\w.]|[A-Za-z_]-))(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?: ?\/ ?\d+\.?\d*)?[fd]?(?!\w|\.\d)/gi;

const ENDS_ROW = /[\n\p{L}[\](){}\\]/u;
export const hasWord = (gap: string): boolean => /\p{L}/u.test(gap);

/** Where a line mixes separators, the tightest joins entries and the others part rows or columns. */
const looseness = (gap: string): number => (gap.includes(',') ? 0 : gap.includes(';') ? 2 : 1);

export function groupsIn(text: string): Group[] {
  const numbers = [...text.matchAll(NUMBER)].map(({ 0: entry, index }) => ({
    entry: entry.replace(/[fd]$/i, ''),
    start: index,
    end: index + entry.length,
  }));
  const gaps = [...numbers, undefined].map((number, i) => text.slice(numbers[i - 1]?.end, number?.start));
  const groups: Group[] = [];
  for (let first = 0, next = 1; first < numbers.length; first = next++) {
    while (next < numbers.length && !ENDS_ROW.test(gaps[next])) next++;
    const tightest = gaps.slice(first + 1, next).reduce((least, gap) => Math.min(least, looseness(gap)), 2);
    for (let i = first; i < next; i++) {
      const { entry, start, end } = numbers[i];
      if (i === first || looseness(gaps[i]) > tightest)
        groups.push({ entries: [], start, end, before: gaps[i], after: '' });
      const group = groups[groups.length - 1];
      group.entries.push(entry);
      Object.assign(group, { end, after: gaps[i + 1] });
    }
  }
  return groups;
}

const lastLine = (gap: string): string => gap.slice(gap.lastIndexOf('\n') + 1).slice(-200);

/** A number or two in a line of words: a title's, a log's or a debugger's own. */
export function isStray({ entries, before, after }: Group): boolean {
  if (entries.length > 2) return false;
  const followsWord = /\p{L}[^[({>]*$/u.test(lastLine(before)) && !/^[ \t]*,[ \t]*\n/.test(after);
  return followsWord || /^[^\n\])}<]*?\p{L}/u.test(after.slice(0, 200).replace(/<.*/, ''));
}

/** Part of a formula, or of a list whose other entries are names. */
export const isInCode = ({ entries, before, after }: Group): boolean =>
  entries.length < 9 &&
  (/([\w)][ \t]*[*/+]|\p{L}[\w)]*[ \t]*,)[ \t]*$/u.test(lastLine(before)) ||
    /^[ \t]*([*/][ \t]*[\p{L}(]|,[ \t]*[-(]*\p{L}[\w.]*[ \t]*[-+*/,()])/u.test(after));
