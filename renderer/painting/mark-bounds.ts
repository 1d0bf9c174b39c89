import type { Mark } from '../../shared/drawing/frame';
import { cached, HALO_WIDTH } from '../../shared/drawing/type/fonts';
import type { Outline } from '../../shared/drawing/type/formula';
import { around, inset, rectAround, type Rect } from '../../shared/maths/rect';
import { rememberFor } from '../../shared/maths/remembering';
import type { Vec2 } from '../../shared/maths/vector';
import { context2d, fontOf, newCanvas } from './canvas';

/** The corners of a box around a path, from the points that it names. A `T` curve's unnamed one stays near them. */
const cornersOf = cached((path): Vec2[] => {
  const points: Vec2[] = [];
  let [x, y] = [0, 0];
  for (const [, command, list] of path.matchAll(/([A-Za-z])([^A-Za-z]*)/g)) {
    for (const [i, value] of (list.match(/-?[\d.]+/g) ?? []).map(Number).entries()) {
      const isAcross = 'Hh'.includes(command) || (!'Vv'.includes(command) && i % 2 === 0);
      const isRelative = command > 'Z';
      if (isAcross) x = isRelative ? x + value : value;
      else y = isRelative ? y + value : value;
      points.push([x, y]);
    }
  }
  const { x: left, y: top, width, height } = rectAround(points.length > 0 ? points : [[0, 0]]);
  return [
    [left, top],
    [left + width, top + height],
  ];
});

/** In ems. */
const extentOf = rememberFor((outlines: readonly Outline[]): Rect =>
  rectAround(
    outlines.flatMap(({ path, transform: [a, , , d, e, f] }) =>
      cornersOf(path).map(([x, y]): Vec2 => [a * x + e, d * y + f]),
    ),
  ),
);

const MEASURING_SIZE = 100;
let measuring: CanvasRenderingContext2D | undefined;

/** In ems, and at the heaviest weight, which is the widest. */
const inkOf = cached((text): Rect => {
  measuring ??= Object.assign(context2d(newCanvas()), { font: fontOf(MEASURING_SIZE, 900) });
  const ink = measuring.measureText(text);
  const [left, top, right, bottom] = [
    -Math.max(0, ink.actualBoundingBoxLeft),
    -ink.actualBoundingBoxAscent,
    1.05 * Math.max(ink.width, ink.actualBoundingBoxRight),
    ink.actualBoundingBoxDescent,
  ].map((side) => side / MEASURING_SIZE);
  return { x: left, y: top, width: right - left, height: bottom - top };
});

/** How far italics lean over, in ems. */
const SLANT = 0.25;

/** A rectangle outside which a mark leaves every pixel alone. */
export function boundsOf(mark: Mark): Rect {
  if (mark.kind === 'image') return inset(mark.rect, -2);
  if (mark.kind === 'text' || mark.kind === 'formula') {
    const { x, y, width, height } = mark.kind === 'text' ? inkOf(mark.text) : extentOf(mark.outlines);
    const { at, size } = mark;
    const margin = 2 + size * ((mark.halo ? HALO_WIDTH : 0.08) + ('isItalic' in mark ? SLANT : 0));
    return {
      x: at[0] + size * x - margin,
      y: at[1] + size * y - margin,
      width: size * width + 2 * margin,
      height: size * height + 2 * margin,
    };
  }
  const shape =
    mark.kind === 'dot'
      ? around(mark.at, mark.radius)
      : mark.kind === 'box'
        ? mark.rect
        : rectAround(mark.points);
  return inset(shape, -2 - (mark.stroke ? (mark.width ?? 1) : 0));
}
