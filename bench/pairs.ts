export interface Measurement {
  ratio: number;
  /** The medians of the two sides, in the measure's own unit. */
  ours: number;
  baseline: number;
  /** How far the true ratio may be from this one, as a share of it. Absent where there are too few pairs to tell. */
  spread?: number;
  pairs?: number;
  note?: string;
}

/** Pairs are taken until the spread is within this, or until either limit. */
export const SETTLED = 0.1;
const [MOST_PAIRS, MOST_SECONDS] = [41, 120];

type Side = () => number | Promise<number>;

export const median = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1];

type Pairs<T> = { ours: T; baseline: T }[];

/**
 * From the median to the farther end of its 90% confidence interval. That is the sign test's, which assumes no distribution:
 * each ratio falls below the true median as a coin falls heads.
 */
export function spreadOf(ratios: readonly number[]): number | undefined {
  const [sorted, count] = [[...ratios].sort((a, b) => a - b), ratios.length];
  let rank = 0;
  for (let chance = 0.5 ** count, tail = chance; tail <= 0.05; tail += chance)
    chance *= (count - rank) / ++rank;
  if (rank === 0) return undefined;
  const middle = median(sorted);
  return Math.max(middle - sorted[rank - 1], sorted[count - rank] - middle) / middle;
}

type Figure<T> = (side: T) => number;

const ratiosOf = <T>(pairs: Pairs<T>, figure: Figure<T>): number[] =>
  pairs.map((pair) => figure(pair.ours) / figure(pair.baseline));

/** Interleaved pairs, which take turns to go first: `least` of them, and more until each of the figures has settled. */
export async function pairsOf<T>(
  least: number,
  ours: () => T | Promise<T>,
  baseline: () => T | Promise<T>,
  figures: readonly Figure<T>[],
): Promise<Pairs<T>> {
  const [pairs, start]: [Pairs<T>, number] = [[], performance.now()];
  const wantsMore = (): boolean =>
    pairs.length < MOST_PAIRS &&
    performance.now() - start < 1000 * MOST_SECONDS &&
    figures.some((figure) => (spreadOf(ratiosOf(pairs, figure)) ?? Infinity) > SETTLED);
  for (let i = 0; i < least || wantsMore(); i++) {
    pairs.push(
      i % 2
        ? { baseline: await baseline(), ours: await ours() }
        : { ours: await ours(), baseline: await baseline() },
    );
  }
  return pairs;
}

/** The median of the pairs' ratios. */
export const ratioOf = <T>(pairs: Pairs<T>, figure: Figure<T>): Measurement => ({
  ratio: median(ratiosOf(pairs, figure)),
  spread: spreadOf(ratiosOf(pairs, figure)),
  pairs: pairs.length,
  ours: median(pairs.map((pair) => figure(pair.ours))),
  baseline: median(pairs.map((pair) => figure(pair.baseline))),
});

export const comparePairs = async (least: number, ours: Side, baseline: Side): Promise<Measurement> =>
  ratioOf(await pairsOf(least, ours, baseline, [Number]), Number);

/** Off the record, to compile shaders and fill caches. */
export const warmUp = (count: number, ours: Side, baseline: Side): Promise<unknown> =>
  pairsOf(count, ours, baseline, []);

/** A side that is measured in milliseconds. */
export const timed =
  (work: () => unknown): Side =>
  async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
