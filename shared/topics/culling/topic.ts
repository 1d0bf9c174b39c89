import * as z from 'zod';
import { track } from '../../document/editing/objects';
import { withSubject } from '../../document/editing/subjects';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { faded } from '../../drawing/color';
import { msg, tr } from '../../language/phrases';
import { asPoint, centroid, mix } from '../../maths/vector';
import { followVertex } from '../../pipeline/07-vertex';
import { facingOf, type Facing } from '../../pipeline/08-coverage';
import { switchCommand, type TopicCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { labelFace } from '../../stage/layers/label-face';
import { followedIn, objectPen } from '../../stage/layers/tracking';
import { inEveryView, type Viewport } from '../../stage/sketching/layer';

const switches = defineSwitches({
  cull: z.enum(['back', 'front']).optional(),
  /** Draws the order of each tracked triangle's corners. */
  winding: z.boolean().default(false),
});

/** How far from the middle towards the corners the arrows run. */
const INSET = 0.5;

function drawWinding({ showing, kind, context }: Viewport): void {
  const { scene, setup, theme } = context;
  for (const { placed, object } of switches.of(scene).winding ? followedIn(context) : []) {
    if (object.type !== 'triangle') continue;
    const pen = objectPen(showing, placed);
    const clips = object.vertices.map(
      (vertex) => followVertex(setup.pipeline, placed.worldFromObject, vertex).clip,
    );
    const facing = facingOf(setup.pipeline, clips);
    const color = faded(facing === 'front' ? theme.line : theme.warning, showing.opacity(placed));
    const corners = object.vertices.map((vertex) => asPoint(mix(centroid(object.vertices), vertex, INSET)));
    corners.forEach((corner, i) => {
      const next = corners[(i + 1) % 3];
      pen.arrow(mix(corner, next, 0.1), mix(corner, next, 0.88), { color, width: 4.5, layer: 'top' });
    });
    if (kind !== 'image') continue;
    const isCulled = facing === setup.state.cull;
    const outline = object.vertices.map(asPoint);
    if (isCulled) pen.outline(outline, { color, width: 2, dash: 10, layer: 'top' });
    labelFace(pen, outline, isCulled ? tr`${facing}, culled` : tr(facing), color, 'bottom');
  }
}

const withWinding = (scene: Scene): Scene =>
  withSubject(scene, ['triangle'], (ready, id) =>
    switches.set(track(ready, { object: id }), { winding: true }),
  );

/** A closed solid looks the same with its back faces culled, so the winding is shown too. */
function culling(side: Facing): TopicCommand {
  const command = switchCommand(
    switches,
    'cull',
    [side, undefined],
    side === 'back' ? msg`Cull back faces` : msg`Cull front faces`,
    ['Show', 4],
  );
  return {
    ...command,
    run: (scene, context) => command.run(command.isOn?.(scene) ? scene : withWinding(scene), context),
  };
}

const reversed = <T>([a, b, c]: readonly T[]): T[] => [a, c, b];

/** Where winding is the subject, a front face must stay one, so its last two corners change places. */
function rewound(scene: Scene): Scene {
  const { cull, winding } = switches.of(scene);
  if (!cull && !winding) return scene;
  const objects = scene.objects.map((object) =>
    object.type === 'triangle'
      ? {
          ...object,
          vertices: reversed(object.vertices),
          ...(object.colors && { colors: reversed(object.colors) }),
          ...(object.uvs && { uvs: reversed(object.uvs) }),
        }
      : object,
  );
  return { ...scene, objects };
}

export const faceCulling: Topic = {
  rewound,
  order: 27,
  switches,
  rasterState: (scene) => ({ cull: switches.of(scene).cull }),
  layers: [{ name: 'winding', before: inEveryView('points'), draw: drawWinding }],
  commands: [
    {
      id: 'show.winding',
      label: msg`A triangle’s winding`,
      place: ['Show', 4],
      isOn: (scene) => switches.of(scene).winding,
      run: (scene) =>
        switches.of(scene).winding ? switches.set(scene, { winding: false }) : withWinding(scene),
    },
    culling('back'),
    culling('front'),
  ],
};
