import type { Frame } from '../../shared/drawing/frame';
import type { Fonts } from '../../shared/drawing/type/formula';
import { losesDetail, simplified } from '../../shared/drawing/vector/simplifying';
import { svgOf } from '../../shared/drawing/vector/svg';
import { rememberFor } from '../../shared/maths/remembering';
import type { Bitmap } from '../../shared/models/mesh/bitmap';
import { context2d, newCanvas } from './canvas';
import { imageFor } from './slide-images';

const addressOfCanvas = rememberFor((canvas: HTMLCanvasElement) => canvas.toDataURL());

const addressOfBitmap = rememberFor(({ width, height, pixels }: Bitmap) => {
  const sheet = context2d(newCanvas(width, height));
  sheet.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
  return sheet.canvas.toDataURL();
});

/** Shows a frame as SVG, where there is no WebGL 2. Returns whether anything had to be simplified. */
export function paintAsSvg(element: HTMLElement, frame: Frame, fonts: Fonts): boolean {
  const text = svgOf(
    {
      ...frame,
      panels: frame.panels.map((panel) => ({ ...panel, solid: panel.solid && simplified(panel.solid) })),
    },
    {
      title: '',
      fonts,
      pictures: new Map(),
      prefix: 'stage-',
      bitmapOf: addressOfBitmap,
      imageOf(mark) {
        const canvas = imageFor(mark);
        return canvas && addressOfCanvas(canvas);
      },
    },
  );
  const svg = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  svg.setAttribute('aria-hidden', 'true');
  element.querySelector(':scope > svg')?.remove();
  element.prepend(svg);
  return frame.panels.some(({ solid }) => solid && losesDetail(solid));
}
