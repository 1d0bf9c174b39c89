export interface Measurement {
  ratio: number;
  /** The medians of the two sides, in the measure's own unit. */
  ours: number;
  baseline: number;
}

type Side = () => number | Promise<number>;

export const median = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median of the ratios of interleaved pairs, which take turns to go first. */
export async function comparePairs(count: number, ours: Side, baseline: Side): Promise<Measurement> {
  const pairs: { ours: number; baseline: number }[] = [];
  for (let i = 0; i < count; i++) {
    pairs.push(
      i % 2
        ? { baseline: await baseline(), ours: await ours() }
        : { ours: await ours(), baseline: await baseline() },
    );
  }
  return {
    ratio: median(pairs.map((pair) => pair.ours / pair.baseline)),
    ours: median(pairs.map((pair) => pair.ours)),
    baseline: median(pairs.map((pair) => pair.baseline)),
  };
}

/** A side that is measured in milliseconds. */
export const timed =
  (work: () => unknown): Side =>
  async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
