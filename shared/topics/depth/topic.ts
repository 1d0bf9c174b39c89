import { insert } from '../../document/editing/objects';
import { fromEye } from '../../document/editing/subjects';
import { makeObject } from '../../document/objects';
import type { Scene, SceneObject } from '../../document/schema';
import { msg, tr } from '../../language/phrases';
import { mapVector, type Vec3 } from '../../maths/vector';
import { DEPTH_FORMATS, formatTitle } from '../../pipeline/11-depth';
import { bound, switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { depthBlock } from './block';
import { drawDepthSlices } from './slices';
import { switches } from './switches';

/** Two slanted triangles, closer together than an 8-bit buffer can tell. The farther is drawn first. */
function addCloseSurfaces(scene: Scene): Scene {
  const sheet = (id: string, color: Vec3, size: number): SceneObject => {
    const corners: Vec3[] = [
      [-0.2, -0.14, 0.62],
      [0.26, -0.16, 0.78],
      [0, 0.2, 0.72],
    ];
    return makeObject({
      type: 'triangle',
      id,
      color,
      vertices: corners.map((corner) =>
        fromEye(
          scene,
          mapVector(corner, (value) => value * size),
        ),
      ),
    });
  };
  const ready = insert(
    insert(scene, sheet('behind', [0.9, 0.45, 0.1], 1.002)),
    sheet(tr`in front`, [0.15, 0.45, 0.8], 1),
  );
  return switches.set(ready, { depthFormat: 'fixed8', depthPlot: true });
}

export const depth: Topic = {
  order: 60,
  switches,
  rasterState: (scene) => ({ depthFormat: switches.of(scene).depthFormat }),
  layers: [
    {
      name: 'depth-slices',
      before: { world: 'points', ndc: 'points' },
      draw: ({ pen, context, arrived }) =>
        void (switches.of(context.scene).depthSlices && drawDepthSlices(pen, arrived)),
    },
  ],
  blocks: { depth: depthBlock },
  commands: [
    switchCommand(switches, 'depthPlot', [true, false], msg`Depth against distance`, ['Show', 3]),
    switchCommand(switches, 'depthSlices', [true, false], msg`The buffer’s steps as slices`, ['Show', 3]),
    { id: 'show.fight', label: msg`Add two close surfaces`, place: ['Show', 3], run: addCloseSurfaces },
  ],
  sections: (scene) => [
    {
      title: tr`Depth`,
      controls: [
        {
          kind: 'choice',
          label: tr`buffer`,
          value: switches.of(scene).depthFormat ?? 'exact',
          options: {
            exact: tr`Exact`,
            ...Object.fromEntries(DEPTH_FORMATS.map((format) => [format, formatTitle(format)])),
          },
          set: (edited, chosen) =>
            switches.set(edited, { depthFormat: DEPTH_FORMATS.find((format) => format === chosen) }),
        },
        { kind: 'toggle', ...bound(switches, scene, 'depthPlot', tr`plot against distance`) },
        { kind: 'toggle', ...bound(switches, scene, 'depthSlices', tr`steps as slices`) },
      ],
    },
  ],
};
