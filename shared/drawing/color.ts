import type { Vec3, Vec4 } from '../maths/vector';

/** Red, green, blue and opacity, from 0 to 1, with no gamma applied. */
export type Color = Vec4;

export function fromHex(hex: string): Color {
  const channel = (index: number): number => parseInt(hex.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
  return [channel(0), channel(1), channel(2), 1];
}

export const toHex = (color: Vec3 | Color): string =>
  `#${color
    .slice(0, 3)
    .map((channel) =>
      Math.round(channel * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

export const faded = (color: Color, opacity: number): Color =>
  opacity === 1 ? color : [color[0], color[1], color[2], color[3] * opacity];
export const opaque = ([r, g, b]: Vec3): Color => [r, g, b, 1];

const luminanceOf = ([r, g, b]: Color): number =>
  [r, g, b]
    .map((channel) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4))
    .reduce((sum, light, i) => sum + [0.2126, 0.7152, 0.0722][i] * light, 0);

/** WCAG's ratio, from 1 to 21. */
export function contrastOf(a: Color, b: Color): number {
  const [one, other] = [a, b].map((color) => luminanceOf(color) + 0.05);
  return Math.max(one / other, other / one);
}
