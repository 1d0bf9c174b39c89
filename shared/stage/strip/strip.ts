import type { Mark, Panel } from '../../frame/frame';
import { centreOf, inset, type Rect } from '../../frame/rect';
import { whyOutside } from '../../pipeline/visibility';
import { heightOf, stack, type Box } from '../../typeset/box';
import { BOLD, paragraph } from '../../typeset/lettering';
import type { Context } from '../context';
import { leadSubject, nameText, type Subject } from '../subjects';
import { equationOf } from './equations';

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
  width: number,
  subject: Subject | null,
  legend: string | undefined,
): Box {
  const { moment, style, theme, unit } = context;
  const body = { ...style, size: 25 * unit };
  const verdict = subject && verdictOf(context, subject);
  return stack(
    [
      paragraph(moment.step.title, width, { ...style, size: 30 * unit, weight: BOLD }),
      paragraph(moment.step.caption, width, body),
      ...(legend ? [paragraph(`${legend}.`, width, { ...style, color: theme.muted })] : []),
      ...(verdict ? [paragraph(verdict, width, { ...body, color: theme.warning, weight: BOLD })] : []),
    ],
    13 * unit,
  );
}

/** The caption, and beside it the step's equation. */
export function strip(context: Context, rect: Rect): Panel {
  const { scene, setup, theme, unit } = context;
  const subject = leadSubject(scene, setup);
  const room = inset(rect, 30 * unit, 14 * unit);
  const captionWidth = 0.385 * room.width;
  const equationRoom = { ...room, x: room.x + 0.4 * room.width, width: 0.6 * room.width };

  let legend: string | undefined;
  const equation = fitted(context, equationRoom, (sized) => {
    const made = equationOf(sized, subject);
    legend = made.legend;
    return made.box;
  });
  const captionRoom = { width: captionWidth + unit, height: room.height - 14 * unit };
  const caption = fitted(context, captionRoom, (sized) => captionBox(sized, captionWidth, subject, legend));

  const [middleX, middleY] = centreOf(equationRoom);
  const marks: Mark[] = [
    { kind: 'box', rect, radius: 0, fill: theme.strip },
    { kind: 'box', rect: { ...rect, height: Math.ceil(1.5 * unit) }, radius: 0, fill: theme.rule },
    ...caption.draw(room.x, room.y + 14 * unit + caption.ascent),
    ...equation.draw(middleX - equation.width / 2, middleY - heightOf(equation) / 2 + equation.ascent),
  ];
  return { id: 'strip', rect, marks };
}
