import type { Rect } from '../../shared/maths/rect';
import type { FramePainter } from '../painting/frame-painter';

const placed = new WeakMap<HTMLCanvasElement, string>();

function place(canvas: HTMLCanvasElement, { x, y, width, height }: Rect): void {
  const sides = [x, y, width, height].map((side) => `${side / devicePixelRatio}px`);
  if (placed.get(canvas) === String(sides)) return;
  placed.set(canvas, String(sides));
  [canvas.style.left, canvas.style.top, canvas.style.width, canvas.style.height] = sides;
}

/** Makes the painter's canvases the element's, under whatever else it holds, each on its own pixels of the screen. */
export function showLayers(element: HTMLElement, { layers }: FramePainter): void {
  const showing = element.querySelectorAll('canvas');
  if (showing.length !== layers.length || layers.some(({ canvas }, i) => showing[i] !== canvas)) {
    for (const canvas of showing) if (!layers.some((layer) => layer.canvas === canvas)) canvas.remove();
    element.prepend(...layers.map(({ canvas }) => canvas));
  }
  for (const { canvas, area } of layers) place(canvas, area);
}
