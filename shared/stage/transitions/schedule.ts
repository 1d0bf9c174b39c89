import { groupsOf, type Move, type Part } from '../../document/direction';
import { partOf, type Span } from './tracks';

/** In seconds. The old caption gives way in the opening, and whatever could not travel. */
export const FADE_SECONDS = 0.28;
export const CUT_SECONDS = 0.4;

/** With no subject to take the rest of a step's time, the other parts are slowed by no more than this. */
const SLOWEST = 2;

export type Schedule = Record<Part | 'opening' | 'closing', Span> & {
  /** The seconds that it would like to have. */
  wanted: number;
};

/** Fits the parts, each wanting so many seconds, into a move of `seconds`. */
export function scheduleOf(
  wanted: Record<Part, number>,
  seconds: number,
  order: Move['order'],
  fades: { opens: boolean; closes: boolean },
): Schedule {
  const groups = groupsOf(order);
  const lengths = groups.map((parts) => Math.max(...parts.map((part) => wanted[part])));
  const [opening, closing] = [fades.opens, fades.closes].map((has) =>
    has ? Math.min(FADE_SECONDS / seconds, 0.15) : 0,
  );
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const rate = Math.min((1 - opening - closing) / total, wanted.subject > 0 ? Infinity : SLOWEST / seconds);
  let time = opening;
  const spans = groups.flatMap((parts, i) => {
    const span: Span = [time, (time += rate * lengths[i])];
    return parts.map((part) => [part, span] as const);
  });
  return {
    ...(Object.fromEntries(spans) as Record<Part, Span>),
    wanted: total + FADE_SECONDS * (Number(fades.opens) + Number(fades.closes)),
    opening: [0, opening],
    closing: [time, time + closing],
  };
}

/** Lays things of so many seconds end to end in a span. */
export function laidIn<T extends { seconds: number }>(
  span: Span,
  things: readonly T[],
): (T & { span: Span })[] {
  const total = things.reduce((sum, { seconds }) => sum + seconds, 0) || 1;
  let done = 0;
  return things.map((thing) => ({
    ...thing,
    span: partOf(span, done / total, (done += thing.seconds) / total),
  }));
}
