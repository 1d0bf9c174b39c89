import * as z from 'zod';
import { defineSwitches } from '../../document/switches';
import { faded } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { fadedBox, gap, row, stack, widened, type Box } from '../../drawing/type/box';
import { texBox, textBox } from '../../drawing/type/lettering';
import { short, tuple } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import { smoothstep } from '../../maths/scalar';
import { clearance } from '../../pipeline/05-clipping';
import { AT } from '../../pipeline/stops';
import { switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import type { Subject } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { listingFor, type Line } from './listing';

const switches = defineSwitches({ shader: z.boolean().optional() });

const coordinates = (values: readonly number[] | null): string =>
  values ? tuple(values, (value) => short(Number(value.toFixed(2)))) : tr`none: w is 0`;

/** What a line has made of the tracked point. */
function resultOf({ setup }: Context, { journey }: Subject, stop: NonNullable<Line[1]>): string {
  if (stop !== 'clipped') return coordinates(journey[stop]);
  return setup.pipeline.planes.every((plane) => clearance(plane, journey.clip) >= 0)
    ? tr`inside`
    : tr`outside`;
}

function listing(context: Context, subject: Subject | null): Box {
  const { setup, theme, style, unit, moment } = context;
  const rows = listingFor(setup.pipeline.convention).map(([code, reaches]) => {
    // From 0 to 1 while the point is on its way to this line's stop.
    const progress = reaches ? moment.at - AT[reaches] + 1 : 0;
    const color = reaches && progress > 0 ? theme.ink : theme.muted;
    const result = reaches && subject ? resultOf(context, subject, reaches) : '';
    return {
      // TeX's own spaces are narrower than a typewriter's.
      code: row(
        code
          .split(' ')
          .map((word) => texBox(`\\texttt{${word}}`, { ...style, size: 1.1 * style.size, color })),
        0.6 * style.size,
      ),
      result: fadedBox(textBox(result, { ...style, color: theme.point }), smoothstep(0.7, 1, progress)),
      lit: smoothstep(0, 0.15, progress) * smoothstep(1.15, 1, progress),
    };
  });
  const [codes, results] = (['code', 'result'] as const).map((part) =>
    Math.max(...rows.map((one) => one[part].width)),
  );
  const [ascent, descent, pad] = [1.2 * style.size, 0.55 * style.size, 10 * unit];
  return stack(
    rows.map(({ code, result, lit }): Box => {
      const line = row([gap(0), widened(code, codes + pad, 0), widened(result, results, 0), gap(0)], pad);
      const band = (x: number, y: number): Mark => ({
        kind: 'box',
        rect: { x, y: y - ascent, width: line.width, height: ascent + descent },
        radius: 6 * unit,
        fill: faded(theme.highlight, lit),
      });
      return {
        width: line.width,
        ascent,
        descent,
        draw: (x, y) => [...(lit > 0 ? [band(x, y)] : []), ...line.draw(x, y)],
      };
    }),
  );
}

export const shader: Topic = {
  order: 25,
  switches,
  blocks: {
    shader: ({ scene }, isAskedFor) =>
      isAskedFor || switches.of(scene).shader
        ? {
            title: tr`The pipeline as code`,
            caption: tr`The lit line is the one at work. Beside each is what it makes of the tracked point.`,
            share: 0.6,
            equation: (sized, subject) => ({ box: listing(sized, subject) }),
          }
        : null,
  },
  commands: [switchCommand(switches, 'shader', [true, undefined], msg`The pipeline as code`, ['Show', 1])],
};
