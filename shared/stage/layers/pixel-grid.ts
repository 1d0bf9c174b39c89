import { faded } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { invert } from '../../maths/matrix';
import { lerp, range, smoothstep, ticksBetween } from '../../maths/scalar';
import { viewportYSign } from '../../pipeline/06-viewport';
import type { Pen } from '../sketching/pen';
import { drawTick } from './axes';

/** `pen` draws the picture's square. The numbers change from NDC to pixels halfway through the stretch. */
export function drawRulers(pen: Pen, stretched: number): void {
  const { setup, theme, unit } = pen.sketch.context;
  const { image, convention } = setup.pipeline;
  const inPixels = stretched > 0.5;
  const opacity = smoothstep(0, 0.3, Math.abs(stretched - 0.5));
  const upward = convention.topY * (inPixels ? viewportYSign(convention) : 1);
  const drawnWidth = (pen.matrix[0][0] * pen.sketch.rect.width) / unit;
  // In image pixels. Numbers that were closer would collide.
  const leastStep =
    ((16 * String(Math.max(image.width, image.height)).length + 22) * image.width) / Math.max(1, drawnWidth);
  const ticks = (pixels: number): { value: number; place: number }[] => {
    if (!inPixels) return [-1, 0, 1].map((value) => ({ value, place: value }));
    const divides = (count: number): boolean => pixels % count === 0 && pixels / count >= leastStep;
    const count = [4, 5, 3, 2].find(divides) ?? 1;
    return range(count + 1).map((i) => ({ value: (i * pixels) / count, place: (2 * i) / count - 1 }));
  };
  const color = faded(theme.muted, opacity);
  ticks(image.width).forEach(({ value, place }, index) =>
    drawTick(pen, [place, -upward, 0, 1], [0, upward], color, {
      value,
      opacity: 1,
      series: { name: 'x', index },
    }),
  );
  // The two rulers start at one corner, where one number serves both.
  ticks(image.height).forEach(({ value, place }, index) =>
    drawTick(pen, [-1, upward * place, 0, 1], [-1, 0], color, {
      value,
      opacity: Number(index > 0),
      series: { name: 'y', index },
    }),
  );
}

/** Only the lines that are in view are drawn, however large the image. */
export function drawPixelGrid(pen: Pen, pixelSize: number, opacity: number): void {
  const { setup, unit } = pen.sketch.context;
  const { image } = setup.pipeline;
  const strength = opacity * smoothstep(6 * unit, 14 * unit, pixelSize);
  const pictureFromPanel = invert(pen.matrix);
  if (strength === 0 || !pictureFromPanel) return;
  const style = { color: [0.1, 0.13, 0.2, 0.2 * strength], width: 1.2, layer: 'top' } as const;
  [image.width, image.height].forEach((count, axis) => {
    const row = pictureFromPanel[axis];
    const [low, high] = [-1, 1].map((edge) => (count * (1 + row[axis] * edge + row[3])) / 2);
    for (const line of ticksBetween(Math.max(0, low), Math.min(count, high), 1)) {
      const place = (2 * line) / count - 1;
      pen.line(
        axis ? [-1, place, 0, 1] : [place, -1, 0, 1],
        axis ? [1, place, 0, 1] : [place, 1, 0, 1],
        style,
      );
    }
  });
}

/** The rows that the rasteriser has not reached yet are washed out. */
export function drawSweep(pen: Pen, progress: number): void {
  if (progress <= 0 || progress >= 1) return;
  const { theme } = pen.sketch.context;
  const y = lerp(1, -1, smoothstep(0.12, 1, progress));
  const strength = smoothstep(0, 0.12, progress);
  pen.fill([SQUARE[0], SQUARE[1], [1, y, 0, 1], [-1, y, 0, 1]], faded(theme.paper, 0.78 * strength));
  pen.line([-1, y, 0, 1], [1, y, 0, 1], { color: faded(theme.ink, strength), width: 3, layer: 'top' });
}
