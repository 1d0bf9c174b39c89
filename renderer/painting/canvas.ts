import { TEXT_FONT } from '../../shared/drawing/type/fonts';
import { tr } from '../../shared/language/phrases';

export function context2d(
  canvas: HTMLCanvasElement,
  options?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D {
  const context = canvas.getContext('2d', options);
  if (!context) throw new Error(tr`There is not enough memory for a canvas of this size.`);
  return context;
}

export const newCanvas = (width = 1, height = 1): HTMLCanvasElement =>
  Object.assign(document.createElement('canvas'), { width, height });

export const fontOf = (size: number, weight: number): string => `${weight} ${size}px ${TEXT_FONT}`;
