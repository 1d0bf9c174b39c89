import type { Token, Tokens } from 'marked';
import { blocksIn, bulletsIn } from '../../document/slides';
import { faded } from '../../drawing/color';
import { gap, heightOf, row, stack, widened, type Box } from '../../drawing/type/box';
import { BOLD, texBox, textBox, type Style } from '../../drawing/type/lettering';
import { gridBox } from '../../drawing/type/matrix-box';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { plainText } from '../../drawing/type/rich-text';
import { fillValues } from '../expressions/values';
import type { Context } from '../sketching/context';

// Markdown in the stage's own type. Emphasis, TeX and live numbers are a caption's, and raw HTML is set as it was typed.

/** Of the body's size, by a heading's depth. */
const HEADINGS = [1.45, 1.25, 1.1];
/** In ems of a code block: the typewriter's pitch, and how wide a tab is in those. */
const [PITCH, TAB] = [0.6, 4];

/** TeX's typewriter, in which only these need escaping. */
const typewritten = (code: string): string => `\\texttt{${code.replace(/[\\{}$]/g, '\\$&')}}`;

/** Code, a formula, or a link with its address. The first two are left whole. */
const INLINE = /(?<!\\)(`+)(.+?)\1(?!`)|\$\$(.+?)\$\$|\$(?:\\.|[^$\\])+\$|!?\[([^\]]*)\]\([^)]*\)/g;

const asCaption = (text: string, { scope }: Context): string =>
  text
    .split(/(?: {2,}|\\)\n/)
    .map((line) =>
      fillValues(
        line
          .replace(/\s*\n\s*/g, ' ')
          .replace(INLINE, (whole, _, code?: string, tex?: string, label?: string) =>
            code ? `$${typewritten(code.trim())}$` : tex ? `$${tex}$` : (label ?? whole),
          ),
        scope,
      ),
    )
    .join('\n');

function codeBox(code: string, { style, theme }: Context): Box {
  const own = { ...style, size: 0.85 * style.size };
  const cell = PITCH * own.size;
  const lineOf = (line: string): Box => {
    const boxes = [...line.replaceAll('\t', ' '.repeat(TAB))].map((character) =>
      character === ' ' ? gap(cell) : widened(texBox(typewritten(character), own), cell, 0.5),
    );
    return { ...row(boxes), ascent: own.size, descent: 0.35 * own.size };
  };
  const [lines, pad] = [stack(code.split('\n').map(lineOf)), 0.6 * own.size];
  const [width, height] = [lines.width + 2 * pad, heightOf(lines) + 2 * pad];
  return {
    width,
    ascent: lines.ascent + pad,
    descent: lines.descent + pad,
    draw: (x, y) => [
      {
        kind: 'box',
        rect: { x, y: y - lines.ascent - pad, width, height },
        radius: 0.4 * pad,
        fill: faded(theme.muted, 0.1),
      },
      ...lines.draw(x + pad, y),
    ],
  };
}

function tableBox({ header, rows }: Tokens.Table, context: Context): Box {
  const cells = (line: readonly Tokens.TableCell[], style: Style): { box: Box }[] =>
    line.map(({ text }) => ({ box: row([richBox(asCaption(text, context), style), gap(0.6 * style.size)]) }));
  const { style } = context;
  return gridBox(
    [cells(header, { ...style, weight: BOLD }), ...rows.map((line) => cells(line, style))],
    style.size,
    0,
  );
}

/** `isShown` says whether a bullet has come yet. One that has not keeps its room. */
function boxesOf(
  tokens: readonly Token[],
  context: Context,
  width: number,
  isShown: (item: Tokens.ListItem) => boolean,
): Box[] {
  const { style, theme } = context;
  const words = (text: string, own = style): Box => paragraph(asCaption(text, context), width, own);
  const indented = (sign: Box, inner: readonly Token[], own = context): Box => {
    const indent = 1.3 * style.size;
    const boxes = boxesOf(inner, own, Math.max(indent, width - indent), isShown);
    return row([widened(sign, indent, 0), stack(boxes, 0.3 * style.size)]);
  };
  return tokens.flatMap((token): Box[] => {
    switch (token.type) {
      case 'space':
      case 'def':
      case 'hr':
        return [];
      case 'heading': {
        const size = style.size * (HEADINGS[token.depth - 1] ?? 1);
        const box = words(token.text, { ...style, weight: BOLD, size });
        return [{ ...box, descent: box.descent + 0.25 * size }];
      }
      case 'paragraph':
      case 'text': {
        const tex = /^\s*\$\$((?:(?!\$\$)[^])+)\$\$\s*$/.exec(token.text)?.[1];
        const formula = tex && richBox(fillValues(`$\\displaystyle ${tex}$`, context.scope), style);
        return [formula ? widened(formula, width, 0.5) : words(token.text)];
      }
      case 'code':
        return [codeBox(token.text, context)];
      case 'table':
        return [tableBox(token as Tokens.Table, context)];
      case 'blockquote':
        return [
          indented(gap(0), token.tokens ?? [], {
            ...context,
            style: { ...style, color: theme.muted, isItalic: true },
          }),
        ];
      case 'list': {
        const { items, ordered, start } = token as Tokens.List;
        return items.map((item, index) => {
          const sign = textBox(ordered ? `${Number(start) + index}.` : '•', { ...style, color: theme.far });
          const box = indented(sign, item.tokens);
          return isShown(item) ? box : { ...box, draw: () => [] };
        });
      }
      default:
        return [paragraph(plainText(token.raw.trim()), width, style)];
    }
  });
}

/** With the first `shown` of its bullets. What follows a bullet waits for it. */
export function markdownBox(markdown: string, context: Context, width: number, shown: number): Box {
  const waiting = bulletsIn(markdown).slice(shown);
  const tokens = blocksIn(markdown);
  const first = tokens.findIndex(
    (token) => token.type === 'list' && (token as Tokens.List).items.includes(waiting[0]),
  );
  return stack(
    tokens.flatMap((token, index) =>
      boxesOf([token], context, width, (item) => !waiting.includes(item)).map((box) =>
        first >= 0 && index > first ? { ...box, draw: () => [] } : box,
      ),
    ),
    0.8 * context.style.size,
  );
}
