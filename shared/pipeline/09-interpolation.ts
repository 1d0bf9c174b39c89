import { mapVector, type Vector } from '../maths/vector';

/** Where the point a fraction g along a segment in eye space lands along its picture. */
export const screenFraction = (g: number, wFrom: number, wTo: number): number =>
  (g * wTo) / ((1 - g) * wFrom + g * wTo);

/** The way back: from a fraction s along the picture. */
export const eyeFraction = (s: number, wFrom: number, wTo: number): number => screenFraction(s, wTo, wFrom);

/** The same for barycentric weights: on the screen, each counts for its vertex's w. */
export function screenWeights<V extends Vector>(eyeWeights: V, ws: Vector): V {
  const total = eyeWeights.reduce((sum, weight, i) => sum + weight * (ws[i] ?? 0), 0);
  return mapVector(eyeWeights, (weight, i) => (weight * (ws[i] ?? 0)) / total);
}

/** Of four points on a line, given by their places along it. No projection changes it. */
export const crossRatio = ([a, b, c, d]: Vector): number => ((c - a) * (d - b)) / ((c - b) * (d - a));
