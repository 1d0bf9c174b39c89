import { faded } from '../../drawing/color';
import { niceStep, smoothstep, ticksBetween } from '../../maths/scalar';
import { distance, mix, type Vec3, type Vec4 } from '../../maths/vector';
import type { Bounds } from '../../models/mesh/mesh';
import type { Pen } from '../sketching/pen';

/** A disc of grid on the plane y = 0, fading towards its rim. */
export function drawGround(pen: Pen, [centreX, , centreZ]: Vec3, radius: number, opacity: number): void {
  const color = faded(pen.sketch.context.theme.grid, opacity);
  const toward = faded(color, 0);
  const step = niceStep(radius / 8);
  const lines = (across: number, along: number, point: (a: number, b: number) => Vec4): void => {
    for (const value of ticksBetween(across - radius, across + radius, step)) {
      const offset = Math.abs(value - across);
      const half = Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
      const middle = point(value, along);
      const strength = 0.9 * smoothstep(radius, 0.3 * radius, offset);
      const style = { color: faded(color, strength), toward, width: 2, layer: 'backdrop' } as const;
      pen.line(middle, point(value, along - half), style);
      pen.line(middle, point(value, along + half), style);
    }
  };
  lines(centreX, centreZ, (x, z) => [x, 0, z, 1]);
  lines(centreZ, centreX, (z, x) => [x, 0, z, 1]);
}

export const drawGroundUnder = (pen: Pen, { min, max }: Bounds, opacity: number): void =>
  drawGround(pen, mix(min, max, 0.5), 0.62 * distance(min, max), opacity);
