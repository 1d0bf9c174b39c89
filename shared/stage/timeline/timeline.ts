import { rememberFor } from '../../maths/remembering';
import { clamp, lerp, smoothstep } from '../../maths/scalar';
import { AT } from '../../pipeline/stops';
import type { Moment, Segment } from './segment';

const secondsOf = (segments: readonly Segment[]): number =>
  segments.reduce((sum, segment) => sum + segment.seconds, 0);
const startingAt = (segments: readonly Segment[], fromStop: number): Segment[] =>
  segments.filter((segment) => segment.fromStop === fromStop);

/** The transform that a position lies on. A stop belongs to the transform that arrives at it. */
export const stopBefore = (at: number): number => clamp(Math.ceil(at) - 1, 0, AT.image - 1);

export const playSeconds = ({ seconds, extra = 0 }: Segment): number => seconds + extra;

export const durationOf = (segments: readonly Segment[]): number =>
  Number(segments.reduce((sum, segment) => sum + playSeconds(segment), 0).toFixed(9));

/** The position at which each segment ends. */
export const segmentEnds = rememberFor((segments: readonly Segment[]): readonly number[] =>
  segments.map((segment) => {
    const fromStop = startingAt(segments, segment.fromStop);
    return (
      segment.fromStop + secondsOf(fromStop.slice(0, fromStop.indexOf(segment) + 1)) / secondsOf(fromStop)
    );
  }),
);

/** The segment that a position lies on, its two ends, and how far along it the position is. */
export function locate(
  segments: readonly Segment[],
  position: number,
): { index: number; progress: number; start: number; end: number } {
  const ends = segmentEnds(segments);
  const at = clamp(position, 0, AT.image);
  // A position saved to a few decimals still means the end of its segment.
  const index = ends.findIndex((end) => at <= end + 1e-9);
  const start = ends[index - 1] ?? 0;
  return { index, start, end: ends[index], progress: clamp((at - start) / (ends[index] - start), 0, 1) };
}

export function momentAt(segments: readonly Segment[], at: number): Moment {
  const { index, progress } = locate(segments, at);
  // A hair past a stop, the matrices are still the stop's own to the last digit.
  return {
    at,
    segment: segments[index],
    t: Math.min(progress, 1 - progress) < 1e-4 ? Math.round(progress) : smoothstep(0, 1, progress),
  };
}

export function secondsAt(segments: readonly Segment[], at: number): number {
  const { index, progress } = locate(segments, at);
  return durationOf(segments.slice(0, index)) + progress * playSeconds(segments[index]);
}

export function positionAt(segments: readonly Segment[], seconds: number): number {
  let left = Math.max(0, seconds);
  const ends = segmentEnds(segments);
  for (const [index, segment] of segments.entries()) {
    const length = playSeconds(segment);
    if (left <= length + 1e-9)
      return lerp(ends[index - 1] ?? 0, ends[index], left > length - 1e-9 ? 1 : left / length);
    left -= length;
  }
  return AT.image;
}

/** How far through the named segment the timeline is: 0 before it, and 1 after. */
export function progressOf(segments: readonly Segment[], moment: Moment, id: string): number {
  const order = segments.indexOf(moment.segment) - segments.findIndex((segment) => segment.id === id);
  return order === 0 ? moment.t : Number(order > 0);
}

/** The positions at which stepping halts: the stops, and the factors of whatever has been opened up. */
export const haltsOf = rememberFor((segments: readonly Segment[]): readonly number[] => [
  0,
  ...segmentEnds(segments).filter((end, index) => segments[index].pauses || Number.isInteger(end)),
]);

/** What a position between two stops is called: after the segment that ends there. */
export function nameAt(segments: readonly Segment[], at: number): string | undefined {
  const segment = segments[segmentEnds(segments).findIndex((end) => Math.abs(end - at) < 1e-9)] as
    Segment | undefined;
  return Number.isInteger(at) ? undefined : (segment?.alias ?? segment?.id);
}

/** Where the segment of this id ends. */
export const positionAfter = (segments: readonly Segment[], id: string): number | undefined =>
  segmentEnds(segments)[segments.findIndex((segment) => segment.id === id || segment.alias === id)];
