import { inSense, msg, tr } from '../language/phrases';

/** The timeline's stops. A position on it runs from 0 at the first to 7 at the last. */
export const STOPS = ['object', 'world', 'eye', 'clip', 'clipped', 'ndc', 'window', 'image'] as const;
export type Stop = (typeof STOPS)[number];

export const AT = Object.fromEntries(STOPS.map((stop, index) => [stop, index])) as Record<Stop, number>;

export const stopTitle = (stop: Stop): string =>
  stop === 'ndc' ? 'NDC' : stop === 'eye' ? inSense(msg`eye [space]`) : tr(stop);
