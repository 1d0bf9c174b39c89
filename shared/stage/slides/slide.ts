import { stepOf } from '../../document/editing/steps';
import { mediaAt } from '../../document/object-mesh';
import type { LessonStep } from '../../document/schema';
import { blocksIn, bulletsShown } from '../../document/slides';
import { translated } from '../../document/translating';
import { faded } from '../../drawing/color';
import type { Mark, Panel } from '../../drawing/frame';
import { heightOf } from '../../drawing/type/box';
import { plainText } from '../../drawing/type/rich-text';
import { basename } from '../../input/paths';
import { tr } from '../../language/phrases';
import { inset, type Rect } from '../../maths/rect';
import { fitted } from '../equations/block';
import { FAULT } from '../expressions/values';
import type { Context } from '../sketching/context';
import { rulesOf } from '../sketching/sketch';
import { markdownBox } from './markdown';

/** Of a label's size. */
const LARGEST = { title: 2.7, whole: 2.1, beside: 1.7 };

/** A heading with a line or two under it, and no more. */
function isTitlePage(markdown: string): boolean {
  const [first, ...rest] = blocksIn(markdown).filter(({ type }) => type !== 'space');
  return (
    first?.type === 'heading' &&
    rest.length < 3 &&
    rest.every(
      ({ type, raw }) =>
        (type === 'paragraph' || type === 'heading') && raw.length < 120 && !raw.includes('$$'),
    )
  );
}

function marksOf(step: LessonStep, context: Context, rect: Rect): Mark[] {
  const { markdown, picture, pdf, page = 1 } = step.slide ?? {};
  const { assets } = context.setup;
  const source = mediaAt(assets, 'photo', picture) ?? mediaAt(assets, 'pdf', pdf);
  if (source) return [{ kind: 'image', source, page: pdf ? page : undefined, rect, opacity: 1 }];
  const room = inset(rect, 0.06 * rect.width, 0.07 * rect.height);
  const text =
    markdown !== undefined
      ? translated(markdown, context.scene)
      : tr`${FAULT} ${plainText(basename(picture ?? pdf ?? ''))} could not be read.`;
  const shown = bulletsShown(step, context.scene.stage.beat ?? 0);
  const largest = LARGEST[step.slide?.beside ? 'beside' : isTitlePage(text) ? 'title' : 'whole'];
  const box = fitted(context, room, (sized) => markdownBox(text, sized, room.width, shown), largest);
  // Headings keep one place from slide to slide.
  const above = isTitlePage(text) || !markdown ? 0.42 * (room.height - heightOf(box)) : 0;
  return box.draw(room.x, room.y + above + box.ascent);
}

export function slidePane(context: Context, rect: Rect): Panel {
  const step = stepOf(context.scene);
  const paper: Mark = {
    kind: 'box',
    rect,
    radius: 0,
    fill: faded(context.theme.paper, Number(!context.transparent)),
  };
  return {
    id: 'slide',
    rect,
    marks: [paper, ...(step?.slide ? marksOf(step, context, rect) : []), ...rulesOf(rect, context)],
  };
}
