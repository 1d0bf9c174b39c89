import { lerp, smoothstep } from '../../maths/scalar';
import type { Blend } from '../sketching/motion';

/** A stretch of a transition's time, which runs from 0 to 1. */
export type Span = readonly [start: number, end: number];

/** Values at rising times. Between two of them it is eased, and outside them it holds. */
export type Track<T> = readonly (readonly [time: number, value: T])[];

export const over = <T>([start, end]: Span, from: T, to: T): Track<T> => [
  [start, from],
  [end, to],
];

/** A part of a span, by its own fractions. */
export const partOf = ([start, end]: Span, from: number, to: number): Span => [
  lerp(start, end, from),
  lerp(start, end, to),
];

/** Not eased. An empty span is passed all at once. */
export const fractionOf = ([start, end]: Span, time: number): number =>
  time >= end ? 1 : time <= start ? 0 : (time - start) / (end - start);

export const easedIn = (span: Span, time: number): number => smoothstep(0, 1, fractionOf(span, time));

/** While the track holds a value, that is both ends of the blend, so that two such instants compare equal. */
export function blendAt<T>(track: Track<T>, time: number): Blend<T> {
  const next = track.findIndex(([at]) => at > time);
  const [[start, from], [end, to]] = [
    track[next < 0 ? track.length - 1 : Math.max(0, next - 1)],
    track.at(next) ?? track[0],
  ];
  return from === to ? { from, to, t: 1 } : { from, to, t: easedIn([start, end], time) };
}

export function numberAt(track: Track<number>, time: number): number {
  const { from, to, t } = blendAt(track, time);
  return lerp(from, to, t);
}

/** What comes is there before what leaves has gone, so that a view is never empty. */
export const fadeOver = (span: Span, from: number, to: number): Track<number> =>
  over(to > from ? partOf(span, 0, 0.7) : partOf(span, 0.3, 1), from, to);
