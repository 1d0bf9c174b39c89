import * as z from 'zod';
import { defineSwitches } from '../../document/switches';
import { msg, tr } from '../../language/phrases';
import { bound, switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';

const switches = defineSwitches({
  keepZ: z.boolean().default(false),
});

export const keepZ: Topic = {
  order: 130,
  switches,
  rasterState: (scene) => ({ keepZ: switches.of(scene).keepZ }),
  commands: [switchCommand(switches, 'keepZ', [true, false], msg`Keep z as the depth`, ['Show', 1])],
  sections: (scene) => [
    {
      title: tr`Lines`,
      controls: [{ kind: 'toggle', ...bound(switches, scene, 'keepZ', tr`keep z as the depth`) }],
    },
  ],
};
