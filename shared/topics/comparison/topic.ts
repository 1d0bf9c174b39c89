import * as z from 'zod';
import { asKeyword } from '../../document/fields';
import { defineSwitches } from '../../document/switches';
import { msg } from '../../language/phrases';
import { CONVENTION_NAMES, CONVENTIONS } from '../../pipeline/03-conventions';
import { switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { comparisonBlock } from './block';

const switches = defineSwitches({
  compare: z.preprocess(asKeyword, z.enum(CONVENTION_NAMES)).optional(),
});

export const comparison: Topic = {
  order: 20,
  switches,
  blocks: {
    comparison(context) {
      const { compare } = switches.of(context.scene);
      return compare ? comparisonBlock(context, compare) : null;
    },
  },
  commands: CONVENTION_NAMES.map((name) => ({
    ...switchCommand(switches, 'compare', [name, undefined], msg`Compare with ${CONVENTIONS[name].title}`, [
      'Convention',
      0,
    ]),
    id: `compare.${name}`,
  })),
};
