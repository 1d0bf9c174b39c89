import type { Scene } from '../../document/schema';
import { msg } from '../../language/phrases';
import { lerpIfBoth } from '../../maths/scalar';
import { switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { flatlandBlock } from './strip';
import { switches } from './switches';
import { FLATLAND_VIEWS } from './views';

const isOn = (scene: Scene): boolean => switches.of(scene).flatland !== undefined;

export const flatland: Topic = {
  order: 10,
  switches,
  ownViews: {
    name: msg`Flatland`,
    isOn,
    views: FLATLAND_VIEWS,
    leave: (scene) => switches.set(scene, { flatland: undefined }),
  },
  blocks: { flatland: (context) => (isOn(context.scene) ? flatlandBlock(context) : null) },
  blend: (a, b, t) => ({ flatland: lerpIfBoth(switches.of(a).flatland, switches.of(b).flatland, t) }),
  commands: [
    {
      ...switchCommand(switches, 'flatland', [1, undefined], msg`Flatland`, ['Derive', 1]),
      id: 'derive.flatland',
    },
    {
      ...switchCommand(switches, 'flatland', [0, undefined], msg`Flatland, with a matrix of rank 2`, [
        'Derive',
        1,
      ]),
      id: 'derive.rank-2',
    },
  ],
};
