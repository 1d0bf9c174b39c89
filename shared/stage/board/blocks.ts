import { InputError, quoted } from '../../input/input-error';
import { didYouMean } from '../../input/suggestion';
import { tr } from '../../language/phrases';
import { AT } from '../../pipeline/stops';
import { segmentBlock, type Block, type StripHooks } from '../equations/block';
import { EquationParts } from '../equations/equation-parts';
import { currentMatrix, pipelineEquation } from '../equations/equations';
import type { Context } from '../sketching/context';
import { momentAt } from '../timeline/timeline';

const MATRIX_STOPS = { model: AT.object, view: AT.world, projection: AT.eye, viewport: AT.ndc };
const OTHER_STOPS = { 'clip-tests': AT.clip, divide: AT.clipped, journey: AT.window };

type Maker = (context: Context) => Pick<Block, 'equation' | 'grows'> | null;

/** A transform's arithmetic moves while the timeline is on that transform, and is otherwise shown finished. */
function during(context: Context, fromStop: number): Context {
  const isPlaying = context.moment.segment.fromStop === fromStop && context.moment.at > fromStop;
  // A move that is about to play it must not show its end first.
  const isComing = context.moment.at <= fromStop && context.spoken.scene.stage.at > fromStop;
  return isPlaying
    ? context
    : { ...context, moment: momentAt(context.setup.segments, fromStop + (isComing ? 1e-6 : 1)) };
}

const PIPELINE_BLOCKS: [string, Maker][] = [
  ['step', segmentBlock],
  ...Object.entries(MATRIX_STOPS).map(([name, fromStop]): [string, Maker] => [
    `${name}-matrix`,
    () => ({
      equation: (sized, subject) => currentMatrix(new EquationParts(during(sized, fromStop)), subject),
    }),
  ]),
  ...Object.entries({ ...MATRIX_STOPS, ...OTHER_STOPS }).map(([name, fromStop]): [string, Maker] => [
    name,
    () => ({ equation: (sized, subject, room) => pipelineEquation(during(sized, fromStop), subject, room) }),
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
  if (!make)
    throw new InputError(tr`there is no block ${quoted(name)}${didYouMean(name, blockNames(topics))}`);
  const block = make(context);
  if (!block)
    throw new InputError(
      tr`the ${name} block has nothing to show; switch its demonstration on in the Show menu`,
    );
  return block;
}
