import type { Rect } from '../../shared/maths/rect';
import { sameData } from '../../shared/maths/same-data';
import type { FramePainter } from '../painting/frame-painter';

type Layers = FramePainter['layers'];

const showing = new WeakMap<HTMLElement, { layers: Layers; ratio: number }>();

function place(canvas: HTMLCanvasElement, { x, y, width, height }: Rect): void {
  const sides = [x, y, width, height].map((side) => `${side / devicePixelRatio}px`);
  [canvas.style.left, canvas.style.top, canvas.style.width, canvas.style.height] = sides;
}

/** Makes the painter's canvases the element's, under whatever else it holds, each on its own pixels of the screen. */
export function showLayers(element: HTMLElement, { layers }: FramePainter): void {
  const { layers: before = [], ratio } = showing.get(element) ?? {};
  showing.set(element, {
    layers: layers.map(({ canvas, area }) => ({ canvas, area })),
    ratio: devicePixelRatio,
  });
  if (before.length !== layers.length || layers.some(({ canvas }, i) => before[i].canvas !== canvas)) {
    for (const { canvas } of before) if (!layers.some((layer) => layer.canvas === canvas)) canvas.remove();
    element.prepend(...layers.map(({ canvas }) => canvas));
  }
  layers.forEach(({ canvas, area }, i) => {
    const isInPlace = before[i]?.canvas === canvas && sameData(before[i].area, area);
    if (!isInPlace || ratio !== devicePixelRatio) place(canvas, area);
  });
}
