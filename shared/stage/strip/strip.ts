import { faded } from '../../drawing/color';
import type { Mark, Panel } from '../../drawing/frame';
import { heightOf, stack, type Box } from '../../drawing/type/box';
import { BOLD, paragraph } from '../../drawing/type/lettering';
import { centreOf, inset, type Rect } from '../../maths/rect';
import { whyOutside } from '../../pipeline/visibility';
import type { Context } from '../context';
import { isQuestion, scriptWith } from '../script/script';
import type { ValueHooks } from '../script/values';
import type { SetupHooks } from '../setup';
import { leadSubject, nameText, type Subject } from '../subjects';
import { blocksOf, type Block, type StripHooks } from './block';

/** Makes a box at the largest scale, up to 1, at which it fits. Sizes are proportional to the unit. */
function fitted(
  context: Context,
  room: Pick<Rect, 'width' | 'height'>,
  make: (context: Context) => Box,
): Box {
  let box = make(context);
  for (
    let scale = 0.94;
    scale > 0.3 && (box.width > room.width || heightOf(box) > room.height);
    scale *= 0.94
  ) {
    box = make({
      ...context,
      unit: scale * context.unit,
      style: { ...context.style, size: scale * context.style.size },
    });
  }
  return box;
}

export function verdictOf({ setup }: Pick<Context, 'setup'>, subject: Subject): string | null {
  const reason = whyOutside(setup.pipeline, subject.journey);
  return reason && `${nameText(subject.name)} is not visible: it is ${reason}.`;
}

function captionBox(
  context: Context,
  { title, caption }: Pick<Block, 'title' | 'caption'>,
  width: number,
  verdict: string | null,
  legend?: string,
): Box {
  const { style, theme, unit } = context;
  const body = { ...style, size: 25 * unit };
  return stack(
    [
      paragraph(title, width, {
        ...style,
        size: 30 * unit,
        weight: BOLD,
        color: isQuestion(caption) ? theme.point : theme.ink,
      }),
      paragraph(caption, width, body),
      ...(legend ? [paragraph(`${legend}.`, width, { ...style, color: theme.muted })] : []),
      ...(verdict ? [paragraph(verdict, width, { ...body, color: theme.warning, weight: BOLD })] : []),
    ],
    12 * unit,
  );
}

/** The most of the strip that several blocks take together. */
const MOST_SHARE = 0.78;

/** The caption, and beside it the blocks. */
export function strip(
  context: Context,
  rect: Rect,
  topics: readonly (StripHooks & SetupHooks & ValueHooks)[],
): Panel {
  const { scene, setup, theme, unit } = context;
  const subject = leadSubject(scene, setup);
  const script = scriptWith(scene, setup, topics);
  const blocks = blocksOf(context, topics);
  const room = inset(rect, 26 * unit, 12 * unit);
  const wanted = blocks.reduce((sum, block) => sum + block.share, 0);
  const share = Math.min(wanted, MOST_SHARE);
  const captionWidth = (0.985 - share) * room.width;

  let legend: string | undefined;
  let x = room.x + (1 - share) * room.width;
  const equations = blocks.flatMap((block) => {
    const own = { ...room, x, width: share * (block.share / wanted) * room.width };
    x += own.width;
    const box = fitted(context, inset(own, blocks.length > 1 ? 14 * unit : 0, 0), (sized) => {
      const made = block.equation(sized, subject);
      legend = made.legend ?? legend;
      return made.box;
    });
    const [middleX, middleY] = centreOf(own);
    return box.draw(middleX - box.width / 2, middleY - heightOf(box) / 2 + box.ascent);
  });
  const verdict = subject && !script ? verdictOf(context, subject) : null;
  const captionRoom = { width: captionWidth + unit, height: room.height - 12 * unit };
  const caption = fitted(context, captionRoom, (sized) =>
    captionBox(sized, script ?? blocks[0], captionWidth, verdict, legend),
  );

  const marks: Mark[] = [
    { kind: 'box', rect, radius: 0, fill: faded(theme.strip, Number(!context.transparent)) },
    { kind: 'box', rect: { ...rect, height: Math.ceil(1.5 * unit) }, radius: 0, fill: theme.rule },
    ...caption.draw(room.x, room.y + 12 * unit + caption.ascent),
    ...equations,
  ];
  return { id: 'strip', rect, marks };
}
