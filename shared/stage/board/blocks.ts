import { InputError, quoted } from '../../input/input-error';
import { didYouMean } from '../../input/suggestion';
import { AT } from '../../pipeline/stops';
import type { Context } from '../context';
import { stepBlock, type Block, type StripHooks } from '../strip/block';
import { EquationParts } from '../strip/equation-parts';
import { legMatrix, pipelineEquation } from '../strip/equations';
import { momentAt } from '../timeline/timeline';

const MATRIX_LEGS = { model: AT.object, view: AT.world, projection: AT.eye, viewport: AT.ndc };
const OTHER_LEGS = { 'clip-tests': AT.clip, divide: AT.clipped, journey: AT.window };

type Maker = (context: Context) => Pick<Block, 'equation' | 'grows'> | null;

/** A leg's arithmetic moves while the timeline is on that leg, and is otherwise shown finished. */
function onLeg(context: Context, leg: number): Context {
  const isPlaying = context.moment.step.leg === leg && context.moment.at > leg;
  return isPlaying ? context : { ...context, moment: momentAt(context.setup.steps, leg + 1) };
}

const PIPELINE_BLOCKS: [string, Maker][] = [
  ['step', stepBlock],
  ...Object.entries(MATRIX_LEGS).map(([name, leg]): [string, Maker] => [
    `${name}-matrix`,
    () => ({ equation: (sized, subject) => legMatrix(new EquationParts(onLeg(sized, leg)), subject) }),
  ]),
  ...Object.entries({ ...MATRIX_LEGS, ...OTHER_LEGS }).map(([name, leg]): [string, Maker] => [
    name,
    () => ({ equation: (sized, subject, room) => pipelineEquation(onLeg(sized, leg), subject, room) }),
  ]),
];

const makersOf = (topics: readonly StripHooks[]): Map<string, Maker> =>
  new Map([
    ...PIPELINE_BLOCKS,
    ...topics.flatMap(({ blocks = {} }) =>
      Object.entries(blocks).map(([name, make]): [string, Maker] => [name, (context) => make(context, true)]),
    ),
  ]);

export const blockNames = (topics: readonly StripHooks[]): string[] => [...makersOf(topics).keys()];

export function blockNamed(
  name: string,
  context: Context,
  topics: readonly StripHooks[],
): Pick<Block, 'equation' | 'grows'> {
  const make = makersOf(topics).get(name);
  if (!make) throw new InputError(`there is no block ${quoted(name)}${didYouMean(name, blockNames(topics))}`);
  const block = make(context);
  if (!block)
    throw new InputError(
      `the ${name} block has nothing to show; switch its demonstration on in the Show menu`,
    );
  return block;
}
