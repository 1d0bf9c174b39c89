import { gap } from '../../drawing/type/box';
import { AT } from '../../pipeline/stops';
import type { Context } from '../context';
import type { Subject } from '../subjects';
import { momentAt } from '../timeline/timeline';
import type { Equation } from './equation-parts';
import { pipelineEquation } from './equations';
import { workingEquation } from './working';

/** One thing in the strip. The first block's words are the caption, unless a lesson has its own. */
export interface Block {
  title: string;
  caption: string;
  /** The share of the strip's width that it would like. */
  share: number;
  equation(context: Context, subject: Subject | null): Equation;
}

/** A topic's say in the strip. */
export interface StripHooks {
  /** By name. One gives null while its switch is off. */
  blocks?: Readonly<Record<string, (context: Context) => Block | null>>;
}

function stepBlock({ moment }: Context): Block {
  const { title, caption, working } = moment.step;
  return working
    ? { title, caption, share: 0.72, equation: (sized) => workingEquation(sized, working) }
    : { title, caption, share: 0.6, equation: pipelineEquation };
}

/** What the switches ask for, side by side; with none, the step's own arithmetic. */
export function blocksOf(context: Context, topics: readonly StripHooks[]): Block[] {
  const { scene, setup, moment } = context;
  const { equation } = scene.show;
  const asked = topics.flatMap(({ blocks = {} }) =>
    Object.values(blocks).flatMap((make) => make(context) ?? []),
  );
  const [first = stepBlock(context)] = asked;
  // With z kept, the cube's depths are not the matrix's, so its numbers would not match the picture.
  const wouldMislead = asked.length === 0 && setup.keepsZ && moment.step.leg >= AT.clipped;
  if (equation === 'none' || (equation === 'auto' && wouldMislead))
    return [{ ...first, share: 0.15, equation: () => ({ box: gap(0) }) }];
  if (equation === 'auto') return asked.length > 0 ? asked : [first];
  const finished = momentAt(setup.steps, equation === 'view' ? AT.eye : AT.clip);
  return [
    {
      ...first,
      share: 0.6,
      equation: (sized, subject) => pipelineEquation({ ...sized, moment: finished }, subject),
    },
  ];
}
