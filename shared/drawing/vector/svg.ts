import { escapeMarkup } from '../../input/markup';
import type { Vec2 } from '../../maths/vector';
import { subtract } from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import { toHex, type Color } from '../color';
import type { Frame, ImageMark, Lettering, Mark, Paint, Panel, TextMark } from '../frame';
import { EMBOLDENING, HALO_WIDTH, TEXT_FONT } from '../type/fonts';
import type { Fonts, Outline } from '../type/formula';
import { vectorise, type Inset, type Sheet } from './vectorise';

export interface SvgOptions {
  title: string;
  fonts: Fonts;
  /** PNG data URLs, by panel id, for solids that are not drawn as vectors. */
  pictures: ReadonlyMap<string, string>;
  /** The data URL of a slide's picture or page. One that has none is left out. */
  imageOf?(mark: ImageMark): string | undefined;
  /** The same for a photograph or a fine raster in a solid that is drawn as vectors. */
  bitmapOf?(bitmap: Bitmap): string;
  /** Starts every id, so that several figures can share a page. */
  prefix?: string;
  /** Font faces to embed. */
  css?: string;
}

type Attributes = Record<string, string | number | undefined>;

const number = (value: number): string => String(Number(value.toFixed(Math.abs(value) < 2 ? 6 : 2)));

function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined
      ? ''
      : ` ${key}="${typeof value === 'number' ? number(value) : escapeMarkup(value).replaceAll('"', '&quot;')}"`,
  );
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

const ink = (property: 'fill' | 'stroke', color: Color | undefined): Attributes =>
  color
    ? {
        [property]: toHex(color),
        [`${property}-opacity`]: color[3] < 1 ? Number(color[3].toFixed(3)) : undefined,
      }
    : {};

const paint = ({ fill, stroke, width = 1, dash }: Paint): Attributes => ({
  ...ink('fill', fill),
  ...ink('stroke', stroke),
  ...(stroke && {
    'stroke-width': width,
    'stroke-linecap': dash || fill || stroke[3] < 1 ? undefined : 'round',
  }),
  'stroke-dasharray': dash ? `${number(0.6 * dash)} ${number(0.4 * dash)}` : undefined,
});

const pathData = (points: readonly Vec2[], closed = false): string =>
  `M${points.map(([x, y]) => `${number(x)} ${number(y)}`).join('L')}${closed ? 'Z' : ''}`;

class SvgWriter {
  readonly definitions: string[] = [];
  private readonly glyphs = new Map<string, string>();

  constructor(private readonly options: SvgOptions) {}

  panel({ id, rect, solid, marks, opacity }: Panel): string {
    const picture = this.options.pictures.get(id);
    const isLettering = ({ kind }: Mark): boolean => kind === 'text' || kind === 'formula';
    const firstLabel = marks.findIndex(isLettering);
    const [flat, labels] =
      firstLabel < 0 ? [marks, []] : [marks.slice(0, firstLabel), marks.slice(firstLabel)];
    const layers = [
      ...(solid && !picture ? vectorise(solid, rect) : []),
      { name: 'marks', marks: flat },
      { name: 'labels', marks: labels },
    ];
    const groups = layers
      .filter((layer) => layer.marks.length > 0)
      .map((layer) => element('g', { id: this.id(`${id}-${layer.name}`) }, this.marks(layer.marks)));
    const image = picture
      ? [element('image', { id: this.id(`${id}-picture`), ...rect, 'xlink:href': picture })]
      : [];
    return element(
      'g',
      { id: this.id(id), opacity, 'clip-path': this.clip(element('rect', { ...rect })) },
      `\n${[...image, ...groups].join('\n')}\n`,
    );
  }

  private id(name: string): string {
    return (this.options.prefix ?? '') + name;
  }

  private clip(shape: string): string {
    const id = this.id(`clip${this.definitions.length}`);
    this.definitions.push(element('clipPath', { id }, shape));
    return `url(#${id})`;
  }

  private marks(marks: readonly (Mark | Inset | Sheet)[]): string {
    return marks.map((mark) => this.mark(mark)).join('\n');
  }

  private mark(mark: Mark | Inset | Sheet): string {
    switch (mark.kind) {
      case 'sheet': {
        const [origin, right, down] = mark.corners;
        const matrix = [...subtract(right, origin), ...subtract(down, origin), ...origin];
        return element('image', {
          width: 1,
          height: 1,
          preserveAspectRatio: 'none',
          transform: `matrix(${matrix.map(number).join(' ')})`,
          'xlink:href': this.options.bitmapOf?.(mark.bitmap),
        });
      }
      case 'path':
        return element('path', { d: pathData(mark.points, mark.closed), ...paint(mark) });
      case 'dot':
        return element('circle', { cx: mark.at[0], cy: mark.at[1], r: mark.radius, ...paint(mark) });
      case 'box':
        return element('rect', { ...mark.rect, rx: mark.radius || undefined, ...paint(mark) });
      case 'inset':
        return element(
          'g',
          {
            opacity: mark.opacity,
            'clip-path': this.clip(element('path', { d: pathData(mark.outline, true) })),
          },
          this.marks(mark.marks),
        );
      case 'image': {
        const address = this.options.imageOf?.(mark);
        const opacity = mark.opacity < 1 ? mark.opacity : undefined;
        return address ? element('image', { ...mark.rect, opacity, 'xlink:href': address }) : '';
      }
      case 'text':
        return this.text(mark);
      case 'formula':
        return this.formula(mark.outlines, mark);
    }
  }

  /** `textLength` keeps the layout where another font has to stand in. */
  private text({ text, weight, isItalic, at: [x, y], size, color, halo }: TextMark): string {
    const textLength = size * this.options.fonts.measure(text, weight);
    const rim = halo && {
      ...ink('stroke', halo),
      'stroke-width': HALO_WIDTH * size,
      'paint-order': 'stroke',
    };
    return element(
      'text',
      {
        x,
        y,
        'font-size': size,
        'font-weight': 100 * Math.floor(weight / 100),
        ...(isItalic && { 'font-style': 'italic' }),
        textLength,
        'xml:space': 'preserve',
        ...ink('fill', color),
        ...rim,
      },
      escapeMarkup(text),
    );
  }

  private glyph({ path, transform, clip }: Outline, strokeEms: number): string {
    const id = this.glyphs.get(path) ?? this.id(`glyph${this.glyphs.size}`);
    if (!this.glyphs.has(path)) this.definitions.push(element('path', { id, d: path }));
    this.glyphs.set(path, id);
    const used = element('use', {
      'xlink:href': `#${id}`,
      transform: `matrix(${transform.map(number).join(' ')})`,
      'stroke-width': strokeEms / Math.abs(transform[0]),
    });
    return clip ? element('g', { 'clip-path': this.clip(element('rect', { ...clip })) }, used) : used;
  }

  private formula(outlines: readonly Outline[], { at, size, color, halo }: Lettering): string {
    const layer = (paintWith: Attributes, strokeEms: number): string =>
      element('g', paintWith, outlines.map((outline) => this.glyph(outline, strokeEms)).join(''));
    const rim = halo ? layer(ink('stroke', halo), 0.8 * HALO_WIDTH) : '';
    return element(
      'g',
      { transform: `translate(${at.map(number).join(' ')}) scale(${number(size)})` },
      rim + layer({ ...ink('fill', color), ...ink('stroke', color) }, EMBOLDENING),
    );
  }
}

export function svgOf({ width, height, background, panels }: Frame, options: SvgOptions): string {
  const writer = new SvgWriter(options);
  const groups = panels.map((panel) => writer.panel(panel));
  const content = [
    element('title', {}, escapeMarkup(options.title)),
    ...(options.css ? [element('style', {}, escapeMarkup(options.css))] : []),
    element('defs', {}, writer.definitions.join('\n')),
    ...(background[3] > 0 ? [element('rect', { width, height, ...ink('fill', background) })] : []),
    ...groups,
  ];
  const namespaces = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };
  const usual = { fill: 'none', 'stroke-linejoin': 'round', 'font-family': TEXT_FONT };
  return `${element('svg', { ...namespaces, width, height, viewBox: `0 0 ${width} ${height}`, ...usual }, `\n${content.join('\n')}\n`)}\n`;
}
