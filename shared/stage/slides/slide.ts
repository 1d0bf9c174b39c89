import { Lexer, type Token, type Tokens } from 'marked';
import type { Slide } from '../../document/direction';
import { stepOf } from '../../document/editing/steps';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import type { Mark, Panel } from '../../drawing/frame';
import { heightOf, row, stack, widened, type Box } from '../../drawing/type/box';
import { cached } from '../../drawing/type/fonts';
import { BOLD, textBox } from '../../drawing/type/lettering';
import { paragraph } from '../../drawing/type/paragraph';
import { plainText } from '../../drawing/type/rich-text';
import { basename } from '../../input/paths';
import { around, centreOf, inset, type Rect } from '../../maths/rect';
import { fitted } from '../equations/block';
import { FAULT, fillValues } from '../expressions/values';
import type { Context } from '../sketching/context';
import { rulesOf } from '../sketching/sketch';

/** Whether the step's slide stands in place of its views. */
export function isAllSlide(scene: Scene): boolean {
  const slide = stepOf(scene)?.slide;
  return slide !== undefined && !slide.beside;
}

/** Of a label's size. */
const [LARGEST, HEADING] = [1.9, 1.45];

const blocksIn = cached((markdown): Token[] => new Lexer().blockTokens(markdown.replace(/\r\n?/g, '\n')));

/** Headings, lists and paragraphs. Emphasis, TeX and live numbers within them are a caption's; anything else is set as it was typed. */
function boxesOf(tokens: readonly Token[], context: Context, width: number): Box[] {
  const { style, scope, theme } = context;
  const words = (text: string, own = style): Box =>
    paragraph(fillValues(text.replace(/\s*\n\s*/g, ' '), scope), width, own);
  return tokens.flatMap((token): Box[] => {
    if (token.type === 'space') return [];
    if (token.type === 'heading')
      return [
        words(token.text, {
          ...style,
          weight: BOLD,
          size: style.size * (token.depth === 1 ? HEADING : 1.15),
        }),
      ];
    if (token.type !== 'list')
      return [words(token.type === 'paragraph' || token.type === 'text' ? token.text : plainText(token.raw))];
    const { items, ordered, start } = token as Tokens.List;
    const indent = 1.4 * style.size;
    return items.map((item, index) =>
      row([
        widened(
          textBox(ordered ? `${Number(start) + index}.` : '•', { ...style, color: theme.muted }),
          indent,
          0,
        ),
        stack(boxesOf(item.tokens, context, Math.max(indent, width - indent)), 0.3 * style.size),
      ]),
    );
  });
}

function marksOf({ markdown, picture = '' }: Slide, context: Context, rect: Rect): Mark[] {
  const bitmap = context.setup.assets.get(picture);
  if (bitmap && 'pixels' in bitmap) {
    const factor = Math.min(rect.width / bitmap.width, rect.height / bitmap.height);
    const place = inset(
      around(centreOf(rect), 0),
      (-factor * bitmap.width) / 2,
      (-factor * bitmap.height) / 2,
    );
    return [{ kind: 'image', bitmap, rect: place, opacity: 1 }];
  }
  const room = inset(rect, 0.06 * rect.width, 0.06 * rect.height);
  const tokens = blocksIn(
    markdown ?? `${FAULT} The picture ${plainText(basename(picture))} could not be read.`,
  );
  const box = fitted(
    context,
    room,
    (sized) => stack(boxesOf(tokens, sized, room.width), 0.6 * sized.style.size),
    LARGEST,
  );
  return box.draw(room.x, room.y + (room.height - heightOf(box)) / 3 + box.ascent);
}

export function slidePane(context: Context, rect: Rect): Panel {
  const slide = stepOf(context.scene)?.slide;
  const paper: Mark = {
    kind: 'box',
    rect,
    radius: 0,
    fill: faded(context.theme.paper, Number(!context.transparent)),
  };
  return {
    id: 'slide',
    rect,
    marks: [paper, ...(slide ? marksOf(slide, context, rect) : []), ...rulesOf(rect, context)],
  };
}
