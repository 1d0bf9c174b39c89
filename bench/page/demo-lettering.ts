import type { Color } from '../../shared/drawing/color';
import type { Frame, Mark } from '../../shared/drawing/frame';
import { EMBOLDENING, HALO_WIDTH, TEXT_FONT } from '../../shared/drawing/type/fonts';

/** One element of the page: what it is, and where and how strongly it shows. */
export interface Placed {
  html: string;
  transform: string;
  opacity: number;
}

const css = ([r, g, b]: Color): string => `rgb(${255 * r} ${255 * g} ${255 * b})`;
const svg = (content: string): string =>
  `<svg width="1" height="1" overflow="visible" style="display:block">${content}</svg>`;

function placed(mark: Mark): Placed | Placed[] {
  if (mark.kind === 'text' || mark.kind === 'formula') {
    const { at, size, color, halo } = mark;
    const shapes =
      mark.kind === 'formula' &&
      mark.outlines
        .map(({ path, transform }) => `<path d="${path}" transform="matrix(${transform.join(' ')})"/>`)
        .join('');
    const rim = (width: number): string =>
      halo
        ? `stroke="${css(halo)}" stroke-width="${width}" stroke-linejoin="round" paint-order="stroke"`
        : '';
    const content =
      mark.kind === 'text'
        ? `<text font-size="${size}" font-weight="${mark.weight}" font-family='${TEXT_FONT}' fill="${css(color)}" ${rim(HALO_WIDTH * size)} style="white-space:pre">${mark.text}</text>`
        : `<g transform="scale(${size})" fill="${css(color)}" ${rim(800 * HALO_WIDTH) || `stroke="${css(color)}" stroke-width="${1000 * EMBOLDENING}"`}>${shapes}</g>`;
    return { html: svg(content), transform: `translate(${at[0]}px,${at[1]}px)`, opacity: color[3] };
  }
  if (mark.kind === 'image') return [];
  const ink = mark.fill ?? mark.stroke;
  if (!ink) return [];
  const paint = `fill="${mark.fill ? css(mark.fill) : 'none'}" stroke="${mark.stroke ? css(mark.stroke) : 'none'}" stroke-width="${mark.width ?? 1}"`;
  const [x, y] =
    mark.kind === 'dot' ? mark.at : mark.kind === 'box' ? [mark.rect.x, mark.rect.y] : mark.points[0];
  const shape =
    mark.kind === 'dot'
      ? `<circle r="${mark.radius}" ${paint}/>`
      : mark.kind === 'box'
        ? `<rect width="${mark.rect.width}" height="${mark.rect.height}" rx="${mark.radius}" ${paint}/>`
        : `<${mark.closed ? 'polygon' : 'polyline'} points="${mark.points.map(([u, v]) => `${u - x},${v - y}`).join(' ')}" ${paint}/>`;
  return { html: svg(shape), transform: `translate(${x}px,${y}px)`, opacity: ink[3] };
}

export const letteringOf = ({ panels }: Frame): Placed[] =>
  panels.flatMap(({ marks }) => marks.flatMap(placed));

/** Labels and formulas as elements over the canvas, as CSS2DRenderer has them. Each is made once, and afterwards only moved. */
export function letterer(layer: HTMLElement): (all: readonly Placed[]) => void {
  const pools = new Map<string, HTMLElement[]>();
  let showing = new Set<HTMLElement>();
  return (all) => {
    const [used, now] = [new Map<string, number>(), new Set<HTMLElement>()];
    for (const { html, transform, opacity } of all) {
      const [pool, index] = [pools.get(html) ?? [], used.get(html) ?? 0];
      pools.set(html, pool);
      used.set(html, index + 1);
      const element = (pool[index] ??= Object.assign(document.createElement('div'), { innerHTML: html }));
      // A panel's background goes under everything.
      Object.assign(element.style, {
        position: 'absolute',
        transform,
        opacity,
        zIndex: html.includes('<rect') ? 0 : 1,
      });
      if (!showing.has(element)) layer.append(element);
      now.add(element);
    }
    for (const element of showing) if (!now.has(element)) element.remove();
    showing = now;
  };
}
