// The projection and the divide as one motion, for a lesson that is not about clip space.
import * as z from 'zod';
import { defineSwitches } from '../../document/switches';
import { msg } from '../../language/phrases';
import { IDENTITY, mixMatrices, withRow } from '../../maths/matrix';
import { scale } from '../../maths/vector';
import { switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { dividePace } from '../../stage/timeline/builder';
import * as text from '../../stage/timeline/captions';
import { addProjection, type Expansions } from '../../stage/timeline/segments';

const switches = defineSwitches({
  divideAtOnce: z.boolean().optional(),
});

/** In seconds. Clipping and the divide still have their places on the timeline, but move nothing. */
const BRIEF = 0.02;

const AT_ONCE: Partial<Expansions> = {
  projection: (timeline, pipeline, typicalW) =>
    addProjection(timeline, pipeline, (whole, t) =>
      mixMatrices(IDENTITY, withRow(whole, 3, scale(whole[3], pipeline.wSign)), dividePace(t, typicalW)),
    ),
  clipping: (timeline, pipeline) => timeline.hold({ ...text.clipping(pipeline), seconds: BRIEF }),
  divide(timeline, pipeline) {
    const { wSign } = pipeline;
    timeline.flip({ ...text.NEGATIVE_W, seconds: BRIEF }, [wSign, wSign, wSign]);
    const { product } = timeline;
    timeline.hold({ ...text.divide(pipeline), seconds: BRIEF }, () => product);
  },
};

export const atOnce: Topic = {
  order: 25,
  switches,
  isForEveryCamera: true,
  expansions: (scene) => (switches.of(scene).divideAtOnce && !scene.show.derivation ? AT_ONCE : {}),
  commands: [
    switchCommand(switches, 'divideAtOnce', [true, undefined], msg`Project and divide at once`, [
      'Derive',
      4,
    ]),
  ],
};
