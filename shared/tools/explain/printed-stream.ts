// Keeps the latest matrices that a running program has printed, in constant memory.

const NUMBER = /(?<![\w.])[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?=f?(?![\w.]))/gi;
const LONGEST_LINE = 4096;
/** Enough for a model, a view and a projection. */
const MOST_KINDS = 3;

interface Reading {
  /** The words that came before the matrix. */
  label: string;
  rows: readonly string[][];
  latest: ReadonlyMap<string, string>;
}

function withMatrix({ label, latest }: Reading, numbers: readonly string[]): Reading {
  const isZero = (...places: number[]): boolean => places.every((i) => Number(numbers[i]) === 0);
  const isAffine = Number(numbers[15]) === 1 && (isZero(3, 7, 11) || isZero(12, 13, 14));
  const name = /\w*(proj|view|model|mvp|world|camera)\w*/i.exec(label)?.[0].replace(/\d+$/, '') ?? '';
  const key = name || String(isAffine);
  const text = `${name && `${name}:\n`}${[0, 4, 8, 12].map((i) => numbers.slice(i, i + 4).join(' ')).join('\n')}`;
  return {
    label: '',
    rows: [],
    latest: new Map(
      [...[...latest].filter(([other]) => other !== key), [key, text] as const].slice(-MOST_KINDS),
    ),
  };
}

/** A matrix is 16 numbers on a line, or four lines of four. */
function withLine(reading: Reading, line: string): Reading {
  const numbers = line.match(NUMBER) ?? [];
  const label =
    reading.rows.length === 0 || numbers.length !== 4
      ? `${line} ${reading.label}`.slice(0, 200)
      : reading.label;
  if (numbers.length >= 16) return withMatrix({ ...reading, label }, numbers.slice(-16));
  const rows =
    numbers.length === 4
      ? [...reading.rows, numbers]
      : numbers.length === 0 && !/\p{L}/u.test(line)
        ? reading.rows
        : [];
  return rows.length === 4 ? withMatrix({ ...reading, label }, rows.flat()) : { ...reading, label, rows };
}

export class PrintedStream {
  private reading: Reading = { label: '', rows: [], latest: new Map() };
  private unfinished = '';

  add(text: string): void {
    const lines = (this.unfinished + text).split(/\r\n?|\n/);
    this.unfinished = (lines.pop() ?? '').slice(-LONGEST_LINE);
    for (const line of lines) this.reading = withLine(this.reading, line.slice(-LONGEST_LINE));
  }

  /** The latest of each kind, as Explain reads them. When no more is coming, the last line needs no end. */
  latest(isIdle: boolean): string {
    return [...(isIdle ? withLine(this.reading, this.unfinished) : this.reading).latest.values()].join(
      '\n\n',
    );
  }
}
