import { cameraAtWork } from '../../document/views';
import { gap, heightOf, type Box } from '../../drawing/type/box';
import { rememberFor } from '../../maths/remembering';
import { AT } from '../../pipeline/stops';
import { leadSubject, type Subject } from '../setup/subjects';
import { through, type Context } from '../sketching/context';
import { momentAt } from '../timeline/timeline';
import type { Equation, Room } from './equation-parts';
import { pipelineEquation } from './equations';
import { workingEquation } from './working';

/** One thing in the strip or on the board. The first block's words are the caption, unless a lesson has its own. */
export interface Block {
  title: string;
  caption: string;
  /** The share of the strip's width that it would like. */
  share: number;
  /** It fills the room that it is given, as a plot does. */
  grows?: boolean;
  equation(context: Context, subject: Subject | null, room: Room): Equation;
}

/** A topic's say in the strip. */
export interface StripHooks {
  /** By name. One gives null while its switch is off, unless it needs none and the board asks for it. */
  blocks?: Readonly<Record<string, (context: Context, isAskedFor: boolean) => Block | null>>;
}

export function segmentBlock(context: Context): Block {
  const camera = context.scope.viewer ? undefined : cameraAtWork(context.scene);
  const { title, caption, working } = through(context, camera).moment.segment;
  if (working) return { title, caption, share: 0.72, equation: (sized) => workingEquation(sized, working) };
  const equation: Block['equation'] = (sized, subject, room) => {
    const own = through(sized, camera);
    return pipelineEquation(own, own === sized ? subject : leadSubject(own.scene, own.setup), room);
  };
  return { title, caption, share: 0.6, equation };
}

const blockMakers = rememberFor((topics: readonly StripHooks[]) =>
  topics.flatMap(({ blocks = {} }) => Object.values(blocks)),
);

/** What the switches ask for, side by side; with none, the step's own arithmetic. */
export function blocksOf(context: Context, topics: readonly StripHooks[]): Block[] {
  const { scene, setup, moment } = context;
  const { equation } = scene.show;
  const asked = blockMakers(topics)
    .map((make) => make(context, false))
    .filter((block) => block !== null);
  const [first = segmentBlock(context)] = asked;
  // With z kept, the cube's depths are not the matrix's, so its numbers would not match the picture.
  const wouldMislead = asked.length === 0 && setup.keepsZ && moment.segment.fromStop >= AT.clipped;
  if (equation === 'none' || scene.board || (equation === 'auto' && wouldMislead))
    return [{ ...first, share: 0.15, equation: () => ({ box: gap(0) }) }];
  if (equation === 'auto') return asked.length > 0 ? asked : [first];
  const finished = momentAt(setup.segments, equation === 'view' ? AT.eye : AT.clip);
  return [
    {
      ...first,
      share: 0.6,
      equation: (sized, subject, room) => pipelineEquation({ ...sized, moment: finished }, subject, room),
    },
  ];
}

export const scaled = (context: Context, by: number): Context => ({
  ...context,
  unit: by * context.unit,
  style: { ...context.style, size: by * context.style.size },
});

/** Makes a box at the largest scale, up to `most`, at which it fits. Sizes are proportional to the unit. */
export function fitted(context: Context, room: Room, make: (context: Context) => Box, most = 1): Box {
  for (let scale = most; ; scale *= 0.95) {
    const box = make(scaled(context, scale));
    if (scale < 0.3 || (box.width <= room.width && heightOf(box) <= room.height)) return box;
  }
}
