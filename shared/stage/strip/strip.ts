import { faded } from '../../drawing/color';
import type { Mark, Panel } from '../../drawing/frame';
import { centreOf, inset, type Rect } from '../../drawing/rect';
import { gap, heightOf, stack, type Box } from '../../drawing/type/box';
import { BOLD, paragraph } from '../../drawing/type/lettering';
import { AT } from '../../pipeline/stops';
import { whyOutside } from '../../pipeline/visibility';
import { comparisonStrip } from '../../topics/comparison/block';
import { depthStrip } from '../../topics/depth/block';
import { flatlandStrip } from '../../topics/flatland/strip';
import { pixelStrip } from '../../topics/pixels/block';
import { probeStrip, ratioStrip } from '../../topics/probe/block';
import type { Context } from '../context';
import { isQuestion, scriptOf } from '../script/script';
import { leadSubject, nameText, type Subject } from '../subjects';
import { momentAt } from '../timeline/timeline';
import type { Equation } from './equation-parts';
import { pipelineEquation } from './equations';
import { workingEquation } from './working';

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

/** What the strip holds: words on the left, and on the right an equation that takes `share` of the width. */
export interface StripContent {
  title: string;
  caption: string;
  share: number;
  equation(context: Context, subject: Subject | null): Equation;
}

function chosenEquation({ scene, setup, moment }: Context): Partial<StripContent> {
  const { equation } = scene.show;
  // With z kept, the cube's depths are not the matrix's, so its numbers would not match the picture.
  const wouldMislead =
    equation === 'auto' &&
    setup.keepsZ &&
    moment.step.leg >= AT.clipped &&
    !scene.show.pixel &&
    !scene.show.probe;
  if (equation === 'none' || wouldMislead) return { share: 0.15, equation: () => ({ box: gap(0) }) };
  if (equation === 'auto') return {};
  const finished = momentAt(setup.steps, equation === 'view' ? AT.eye : AT.clip);
  return {
    share: 0.6,
    equation: (sized, subject) => pipelineEquation({ ...sized, moment: finished }, subject),
  };
}

function contentOf(context: Context): StripContent {
  const { scene, moment } = context;
  if (scene.show.flatland !== undefined) return flatlandStrip(context);
  if (scene.show.compare) return comparisonStrip(context, scene.show.compare);
  const chosen = pixelStrip(context) ?? probeStrip(context) ?? ratioStrip(context) ?? depthStrip(context);
  if (chosen) return chosen;
  const { title, caption, working } = moment.step;
  return working
    ? { title, caption, share: 0.72, equation: (sized) => workingEquation(sized, working) }
    : { title, caption, share: 0.6, equation: pipelineEquation };
}

function captionBox(
  context: Context,
  { title, caption }: StripContent,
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

/** The caption, and beside it the step's equation. */
export function strip(context: Context, rect: Rect): Panel {
  const { scene, setup, theme, unit } = context;
  const subject = leadSubject(scene, setup);
  const script = scriptOf(scene, setup);
  const content = { ...contentOf(context), ...chosenEquation(context), ...script };
  const room = inset(rect, 26 * unit, 12 * unit);
  const captionWidth = (0.985 - content.share) * room.width;
  const equationRoom = {
    ...room,
    x: room.x + (1 - content.share) * room.width,
    width: content.share * room.width,
  };

  let legend: string | undefined;
  const equation = fitted(context, equationRoom, (sized) => {
    const made = content.equation(sized, subject);
    legend = made.legend;
    return made.box;
  });
  const verdict = subject && !script ? verdictOf(context, subject) : null;
  const captionRoom = { width: captionWidth + unit, height: room.height - 12 * unit };
  const caption = fitted(context, captionRoom, (sized) =>
    captionBox(sized, content, captionWidth, verdict, legend),
  );

  const [middleX, middleY] = centreOf(equationRoom);
  const marks: Mark[] = [
    { kind: 'box', rect, radius: 0, fill: faded(theme.strip, Number(!context.transparent)) },
    { kind: 'box', rect: { ...rect, height: Math.ceil(1.5 * unit) }, radius: 0, fill: theme.rule },
    ...caption.draw(room.x, room.y + 12 * unit + caption.ascent),
    ...equation.draw(middleX - equation.width / 2, middleY - heightOf(equation) / 2 + equation.ascent),
  ];
  return { id: 'strip', rect, marks };
}
