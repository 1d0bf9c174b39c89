import { degrees, range } from '../../../maths/scalar';
import { fieldOfView } from '../../../pipeline/cameras/lenses';
import { couldBe, type Measured } from './measured';

// How likely somebody is to have chosen a value that prints as these digits. People choose round numbers,
// so of two cameras that give the same matrix, the one with near = 0.1 beats the one with near = 0.1998.

export type Interval = readonly [low: number, high: number];

export const intervalOf = ({ value, slack }: Measured): Interval => [value - slack, value + slack];

/** Candidates are compared by their costs, which add where chances multiply. */
export const costOf = (chance: number): number => -Math.log(Math.max(chance, 1e-30));

/** The mantissas that people type, each class with its share of all choices. */
const ROUND_CLASSES: readonly { share: number; mantissas: number[] }[] = [
  { share: 0.35, mantissas: [1] },
  { share: 0.25, mantissas: [1, 2, 3, 5] },
  { share: 0.12, mantissas: range(9).map((i) => i + 1) },
  { share: 0.1, mantissas: range(90).map((i) => (i + 10) / 10) },
  { share: 0.05, mantissas: range(900).map((i) => (i + 100) / 100) },
];
const ARBITRARY_SHARE = 0.13;

function roundValuesIn([low, high]: Interval, mantissas: readonly number[]): number[] {
  const first = Math.floor(Math.log10(low));
  return range(Math.min(3, Math.floor(Math.log10(high) + 1e-9) - first + 1)).flatMap((i) =>
    mantissas
      .map((mantissa) => mantissa * 10 ** (first + i))
      .filter((value) => value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12)),
  );
}

const magnitudes = ([a, b]: Interval): Interval => (b < 0 ? [-b, -a] : [a, b]);

/** For a distance or a scale, which may be of any order of magnitude. */
export function chanceOfSize(interval: Interval): number {
  const [low, high] = magnitudes(interval);
  if (!(low > 0) || !(high < 10 * low)) return 1;
  return ROUND_CLASSES.reduce(
    (sum, { share, mantissas }) =>
      sum + (share * roundValuesIn([low, high], mantissas).length) / mantissas.length,
    ARBITRARY_SHARE * Math.log10(high / low),
  );
}

/** The one number of a digit or two that the interval holds, if it singles one out. */
export function roundValueIn(interval: Interval): number | undefined {
  const [low, high] = magnitudes(interval);
  if (!Number.isFinite(high)) return undefined;
  if (low <= 0) return 0;
  const found = ROUND_CLASSES.slice(0, 4)
    .map(({ mantissas }) => roundValuesIn([low, high], mantissas))
    .find(({ length }) => length > 0);
  return found?.length === 1 ? Math.sign(interval[1]) * Number(found[0].toPrecision(2)) : undefined;
}

/** For what is nearly always 0, such as a shift, and otherwise anything. */
export const chanceOfExtra = (extra: Measured): number =>
  couldBe(extra, 0) ? 1 : 0.1 * Math.min(1, 2 * extra.slack);

const anglesOf = ({ value, slack }: Measured): Interval => [
  fieldOfView(2 / (value + slack)),
  fieldOfView(2 / Math.max(value - slack, 1e-12)),
];
const multiplesIn = ([low, high]: Interval, step: number): number =>
  Math.floor(high / step + 1e-9) - Math.ceil(low / step - 1e-9) + 1;

/** For a lens with these scales, whose angle was chosen in degrees, up or across, or in radians. */
export function chanceOfAngle(scaleX: Measured, scaleY: Measured): number {
  const [across, up] = [anglesOf(scaleX), anglesOf(scaleY)];
  const isUsual = up[1] > 10 && up[0] < 130;
  return (
    (0.3 * multiplesIn(up, 5)) / 20 +
    (0.2 * multiplesIn(up, 1)) / 120 +
    (0.1 * multiplesIn(across, 5)) / 20 +
    (0.05 * multiplesIn(up, degrees(0.1))) / 20 +
    ((isUsual ? 0.3 : 0.03) * (up[1] - up[0])) / 120
  );
}

/** The angle in degrees that gives this y scale when it is taken for radians, if that is the likelier story. */
export function angleTakenForRadians(scaleX: Measured, scaleY: Measured, sign?: number): number | undefined {
  const chance = (angle: number): number =>
    [45, 60, 90].includes(angle) ? 6e-3 : angle % 5 === 0 ? 3e-4 : angle % 1 === 0 ? 1e-5 : 1e-6;
  const honest = chanceOfAngle(scaleX, scaleY) * (sign === -1 ? 0.01 : 1);
  return range(321)
    .map((i) => 10 + i / 2)
    .filter((angle) => {
      const scale = 1 / Math.tan(angle / 2);
      return couldBe(scaleY, sign ? sign * scale : Math.abs(scale)) && chance(angle) > honest;
    })
    .sort((a, b) => chance(b) - chance(a))[0];
}
