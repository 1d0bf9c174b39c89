export interface Measurement {
  ratio: number;
  /** The medians of the two sides, in the measure's own unit. */
  ours: number;
  baseline: number;
  note?: string;
}

type Side = () => number | Promise<number>;

export const median = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1];

type Pairs<T> = { ours: T; baseline: T }[];

/** Interleaved pairs, which take turns to go first. */
export async function pairsOf<T>(
  count: number,
  ours: () => T | Promise<T>,
  baseline: () => T | Promise<T>,
): Promise<Pairs<T>> {
  const pairs: Pairs<T> = [];
  for (let i = 0; i < count; i++) {
    pairs.push(
      i % 2
        ? { baseline: await baseline(), ours: await ours() }
        : { ours: await ours(), baseline: await baseline() },
    );
  }
  return pairs;
}

/** The median of the pairs' ratios. */
export const ratioOf = <T>(pairs: Pairs<T>, figure: (side: T) => number): Measurement => ({
  ratio: median(pairs.map((pair) => figure(pair.ours) / figure(pair.baseline))),
  ours: median(pairs.map((pair) => figure(pair.ours))),
  baseline: median(pairs.map((pair) => figure(pair.baseline))),
});

export const comparePairs = async (count: number, ours: Side, baseline: Side): Promise<Measurement> =>
  ratioOf(await pairsOf(count, ours, baseline), (value) => value);

/** A side that is measured in milliseconds. */
export const timed =
  (work: () => unknown): Side =>
  async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
