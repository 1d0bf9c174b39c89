import { MathJaxTexFont } from '@mathjax/mathjax-tex-font/js/svg.js';
import type { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import { liteAdaptor } from '@mathjax/src/js/adaptors/liteAdaptor.js';
import { STATE } from '@mathjax/src/js/core/MathItem.js';
import type { MmlNode, TextNode } from '@mathjax/src/js/core/MmlTree/MmlNode.js';
import { RegisterHTMLHandler } from '@mathjax/src/js/handlers/html.js';
import { TeX } from '@mathjax/src/js/input/tex.js';
import '@mathjax/src/js/input/tex/ams/AmsConfiguration.js';
import '@mathjax/src/js/input/tex/base/BaseConfiguration.js';
import '@mathjax/src/js/input/tex/color/ColorConfiguration.js';
import { mathjax } from '@mathjax/src/js/mathjax.js';
import { SVG } from '@mathjax/src/js/output/svg.js';
import { didYouMean } from '../../input/suggestion';
import { tr } from '../../language/phrases';
import type { Rect } from '../../maths/rect';
import type { Affine, Formula, MathMl, Outline } from './formula';
import { linearReading } from './linear-reading';
import { checkTex } from './tex-limits';

const adaptor = liteAdaptor();
RegisterHTMLHandler(adaptor);

// Only outlines are taken from the result, so TeX can neither load, link nor style anything.
const document = mathjax.document('', {
  InputJax: new TeX({
    packages: ['base', 'ams', 'color'],
    formatError: (_: unknown, error: unknown): never => {
      throw error;
    },
  }),
  OutputJax: new SVG({ fontData: MathJaxTexFont, fontCache: 'none', linebreaks: { inline: false } }),
});

const UNITS_PER_EM = 1000;

const compose = ([a, b, c, d, e, f]: Affine, [g, h, i, j, k, l]: Affine): Affine => [
  a * g + c * h,
  b * g + d * h,
  a * i + c * j,
  b * i + d * j,
  a * k + c * l + e,
  b * k + d * l + f,
];

const numbersIn = (text: string): number[] =>
  text
    .trim()
    .split(/[\s,]+/)
    .map(Number);
const attribute = (node: LiteElement, name: string): string => String(adaptor.getAttribute(node, name) ?? '');
const measures = (node: LiteElement, ...names: string[]): number[] =>
  names.map((name) => parseFloat(attribute(node, name)) || 0);

function applyTransforms(outer: Affine, list: string): Affine {
  return [...list.matchAll(/(translate|scale)\(([^)]*)\)/g)].reduce((result, [, kind, values]) => {
    const [x, y = kind === 'scale' ? x : 0] = numbersIn(values);
    return compose(result, kind === 'scale' ? [x, 0, 0, y, 0, 0] : [1, 0, 0, 1, x, y]);
  }, outer);
}

interface Context {
  transform: Affine;
  color: string;
  clip?: Rect;
}

/** A nested svg is a window onto the middle of a stretched glyph. */
function enterWindow(node: LiteElement, context: Context): Context {
  const [x, y, width, height] = measures(node, 'x', 'y', 'width', 'height');
  const [left = 0, top = 0] = numbersIn(attribute(node, 'viewBox'));
  const [a, , , d, e, f] = context.transform;
  const clip = {
    x: a * x + e,
    y: Math.min(d * y, d * (y + height)) + f,
    width: a * width,
    height: Math.abs(d * height),
  };
  return { ...context, clip, transform: compose(context.transform, [1, 0, 0, 1, x - left, y - top]) };
}

function pathOf(node: LiteElement): string {
  if (node.kind === 'path') return attribute(node, 'd');
  if (node.kind === 'rect' && !attribute(node, 'data-frame') && !attribute(node, 'data-bgcolor')) {
    const [x, y, width, height] = measures(node, 'x', 'y', 'width', 'height');
    return `M${x} ${y}h${width}v${height}h${-width}Z`;
  }
  if (node.kind !== 'line') return '';
  const [x1, y1, x2, y2] = measures(node, 'x1', 'y1', 'x2', 'y2');
  return `M${x1 - 20} ${y1 - 20}H${x2 + 20}V${y2 + 20}H${x1 - 20}Z`;
}

function flatten(svg: LiteElement): Pick<Formula, 'inks' | 'letters'> {
  const inks = new Map<string, Outline[]>();
  const letters: Formula['letters'][number][] = [];
  const visitChildren = (parent: LiteElement, outer: Context): void => {
    for (const node of parent.children) {
      if (!('attributes' in node)) continue;
      const color = attribute(node, 'fill').replace('currentColor', '') || outer.color;
      const context = {
        ...outer,
        color,
        transform: applyTransforms(outer.transform, attribute(node, 'transform')),
      };
      const { transform, clip } = context;
      const path = pathOf(node);
      if (path) inks.set(color, [...(inks.get(color) ?? []), { path, transform, clip }]);
      if (node.kind === 'text') {
        const size = measures(node, 'font-size')[0] * transform[0];
        letters.push({ text: adaptor.textContent(node), x: transform[4], y: transform[5], size });
      }
      visitChildren(node, node.kind === 'svg' ? enterWindow(node, context) : context);
    }
  };
  visitChildren(svg, { color: '', transform: [1 / UNITS_PER_EM, 0, 0, 1 / UNITS_PER_EM, 0, 0] });
  return { inks: [...inks].map(([color, outlines]) => ({ color, outlines })), letters };
}

const LARGEST_EMS = 100;

function checkExtent({ width, ascent, descent, inks }: Formula): void {
  const isWithin = ({ transform: [, , , , x, y] }: Outline): boolean =>
    x > -1 && x < width + 1 && y > -ascent - 2 && y < descent + 2;
  if (!(width + ascent + descent < LARGEST_EMS)) throw new Error(tr`This formula is too large`);
  if (!inks.every(({ outlines }) => outlines.every(isWithin)))
    throw new Error(tr`This formula reaches outside itself`);
}

function convert(tex: string, end: number): unknown {
  checkTex(tex);
  return document.convert(tex, { display: false, end });
}

/** TeX as one line of ordinary text. Bad TeX reads as it was typed. */
export function readTex(tex: string): string {
  try {
    return linearReading(convert(tex, STATE.CONVERT) as MmlNode);
  } catch {
    return tex;
  }
}

/** Those that say what a formula means. Colours and spacing are left out. */
const MATHML_ATTRIBUTES = ['mathvariant', 'accent', 'linethickness'];

function mathTree(node: MmlNode): (MathMl | string)[] {
  if (node.kind === 'text') return [(node as TextNode).getText()];
  const children = node.childNodes.flatMap((child) => (child ? mathTree(child) : []));
  if (node.isInferred) return children;
  const given = MATHML_ATTRIBUTES.filter((name) => node.attributes.hasExplicit(name));
  return [
    {
      tag: node.kind === 'TeXAtom' ? 'mrow' : node.kind,
      attributes: Object.fromEntries(given.map((name) => [name, String(node.attributes.get(name))])),
      children,
    },
  ];
}

/** Undefined for bad TeX. */
export function mathMlOf(tex: string): MathMl | undefined {
  try {
    return mathTree(convert(tex, STATE.CONVERT) as MmlNode)[0] as MathMl;
  } catch {
    return undefined;
  }
}

const COMMON_COMMANDS =
  'frac tfrac sqrt cdot times div left right text mathbf mathrm color quad alpha beta gamma delta Delta theta lambda phi pi infty approx le ge ne to mapsto Rightarrow sin cos tan cot log lim sum begin end hat vec lfloor rfloor pm'
    .split(' ')
    .map((command) => `\\${command}`);

/** MathJax's message, with what would mend it. */
function advised(message: string): string {
  const unknown = /^Undefined control sequence (\\\w+)/.exec(message)?.[1];
  if (unknown) return tr`there is no command ${unknown}${didYouMean(unknown, COMMON_COMMANDS)}`;
  if (/brace/.test(message)) return tr`${message}; each { needs its }`;
  return /^Missing argument for \\[td]?frac/.test(message)
    ? tr`${message}; write \\frac{above}{below}`
    : message;
}

/** A minus after a comma is a sign, but MathJax takes it for a subtraction if a space stands between them. */
const withSigns = (tex: string): string =>
  tex.replace(
    /(\\text\w*\{[^{}]*\})|(?<!\\),(?:\\[ ,:;]|\\q?quad|[ ~]){1,8}(?=[-−])/g,
    (found, text?: string) => text ?? `${found}\\mathopen{}`,
  );

export function typesetTex(tex: string): Formula {
  try {
    const svg = adaptor.firstChild(convert(withSigns(tex), STATE.LAST) as LiteElement) as LiteElement;
    const [, top, width, height] = numbersIn(attribute(svg, 'viewBox')).map((value) => value / UNITS_PER_EM);
    const formula = { width, ascent: -top, descent: height + top, ...flatten(svg) };
    checkExtent(formula);
    return formula;
  } catch (error) {
    const message = (error as { message?: string }).message ?? tr`This TeX cannot be read`;
    return { width: 0, ascent: 0, descent: 0, inks: [], letters: [], error: advised(message) };
  }
}
