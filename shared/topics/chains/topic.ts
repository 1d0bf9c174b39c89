import { insert, select } from '../../document/editing/objects';
import { makeObject } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import { AXIS_ROLES } from '../../drawing/theme';
import { msg, tr } from '../../language/phrases';
import { convexHull } from '../../maths/hull';
import { column, invert, transform, type Mat4 } from '../../maths/matrix';
import { clamp, roundTo } from '../../maths/scalar';
import { asPoint, AXES, distance, ORIGIN, scale } from '../../maths/vector';
import { boxCorners } from '../../models/mesh/mesh';
import { worldFromObject, type Factor } from '../../pipeline/01-model';
import { switchCommand, type TopicCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { dimmed, meshDraw, OBJECT_LINE_WIDTH, sampledVertices } from '../../stage/layers/bodies';
import { findPlaced, type Placed } from '../../stage/setup/placed';
import type { Setup } from '../../stage/setup/setup';
import { nameText } from '../../stage/setup/subjects';
import type { Viewport } from '../../stage/sketching/layer';
import { writeFootnote } from '../../stage/sketching/view-frame';
import type { TimelineBuilder } from '../../stage/timeline/builder';
import { haltsOf } from '../../stage/timeline/timeline';
import { chainBlock } from './block';
import { described, factorsOf, factorSymbol, playedFactors, studied, switches } from './factors';

const CAPTIONS = {
  model: msg`Read from right to left, each factor moves the model in the world’s fixed frame.`,
  frame: msg`Read from left to right, each factor moves the frame along its own axes, and the model rides in it.`,
};

function addFactors(timeline: TimelineBuilder, scene: Scene, way: 'model' | 'frame'): void {
  const all = factorsOf(scene);
  const played = playedFactors(scene);
  const factorProgress = ({ step }: Factor, t: number): number => {
    const turn = played.findIndex((factor) => factor.step === step);
    return turn < 0 ? 1 : clamp(t * played.length - turn, 0, 1);
  };
  played.forEach((factor, index) =>
    timeline.hold({
      factorProgress,
      id: `factor-${index + 1}`,
      seconds: 1.6,
      pauses: true,
      title: `$${factorSymbol(factor, all)}$: ${described(factor).words}`,
      caption: tr(CAPTIONS[way]),
    }),
  );
}

function drawOtherOrder({ pen, sketch, context: { scene, setup, theme, unit }, arrived }: Viewport): void {
  const placed = findPlaced(setup, { object: studied(scene)?.id ?? '' });
  if (
    !placed ||
    !switches.of(scene).otherOrder ||
    (placed.object.transforms?.length ?? 0) < 2 ||
    arrived === 0
  )
    return;
  const model = otherOrderOf(scene, placed);
  const outline = sampledVertices(placed)
    .map((point) => pen.at(transform(model, point)))
    .filter((at) => at !== null);
  sketch.solid.meshes.push({
    ...meshDraw(setup, placed, pen.matrix, model, OBJECT_LINE_WIDTH * unit),
    ...dimmed(0.35 * arrived, theme.paper),
  });
  sketch.obstacles.shapes.push(convexHull(outline));
  if (outline.length > 0)
    sketch.label(
      outline.reduce((top, at) => (at[1] < top[1] ? at : top)),
      tr`in reverse order`,
      { color: faded(theme.muted, arrived), side: [0, -1], rank: 'subject' },
    );
}

const otherOrderOf = ({ objects }: Scene, { object }: Placed): Mat4 =>
  worldFromObject(objects, { ...object, transforms: [...(object.transforms ?? [])].reverse() });

/** The studied object's own axes, which its factors carry along. */
function drawFrame({ pen, showing, context: { scene, setup, theme } }: Viewport): void {
  const placed = findPlaced(setup, { object: studied(scene)?.id ?? '' });
  if (!placed || switches.of(scene).chain !== 'frame') return;
  const own = pen.through(showing.modelMatrix(placed));
  const size =
    1.3 * Math.max(...[...placed.mesh.bounds.min, ...placed.mesh.bounds.max].map(Math.abs)) ||
    0.2 * setup.reach;
  AXES.forEach((axis, i) => {
    const [tip, color] = [asPoint(scale(axis, size)), theme[AXIS_ROLES[i]]];
    const side = own.arrow(asPoint(ORIGIN), tip, { color, width: 4.5, layer: 'top' });
    if (side) own.label(tip, `$${'xyz'[i]}'$`, { color, side, rank: 'subject' });
  });
}

const MOST_GROUPS_SHOWN = 24;

function drawGroups({ pen, showing, context: { setup, theme } }: Viewport): void {
  for (const placed of setup.placed
    .filter(({ object }) => object.type === 'group')
    .slice(0, MOST_GROUPS_SHOWN)) {
    const [origin, color] = [
      column(showing.modelMatrix(placed), 3),
      faded(theme.muted, showing.opacity(placed)),
    ];
    pen.dot(origin, 7, color, true);
    pen.label(origin, nameText(placed.object.id), { color, side: [-1, 1], rank: 'detail' });
  }
}

function singularRemark({ placed }: Setup): string | undefined {
  const flat = placed.find(
    ({ object, worldFromObject }) =>
      (object.transforms || object.parent !== undefined) && !invert(worldFromObject),
  );
  return (
    flat &&
    tr`The model matrix of ${nameText(flat.object.id)} is singular. It flattens the object, cannot be undone, and leaves it no normals.`
  );
}

/** A house that is turned and then moved, for a scene in which nothing has a chain. */
function withChain(scene: Scene): Scene {
  if ((studied(scene)?.transforms?.length ?? 0) > 1) return scene;
  const object = scene.objects.find(({ transforms = [] }) => transforms.length > 1);
  if (object) return select(scene, { object: object.id });
  const size = roundTo(distance(scene.camera.eye, scene.camera.target) / 5, 1e-3);
  return insert(
    scene,
    makeObject({
      type: 'house',
      id: 'chained',
      transforms: [
        { scale: [0.5 * size, 0.5 * size, 0.5 * size] },
        { rotate: 60, axis: [0, 1, 0] },
        { translate: [size, 0, size] },
      ],
    }),
  );
}

const opening = (way: 'model' | 'frame', label: string): TopicCommand => ({
  ...switchCommand(switches, 'chain', [way, undefined], label, ['Derive', 3]),
  seeks: (scene, { segments }) => (switches.of(scene).chain ? haltsOf(segments)[1] : undefined),
});

const OTHER_ORDER = switchCommand(switches, 'otherOrder', [true, false], msg`A ghost of the other order`, [
  'Derive',
  3,
]);

export const chains: Topic = {
  order: 20,
  switches,
  dependsOn: (scene) => (switches.of(scene).chain ? studied(scene)?.id : undefined),
  expansions(scene) {
    const way = switches.of(scene).chain;
    return way && factorsOf(scene).length > 0
      ? { model: (timeline) => addFactors(timeline, scene, way) }
      : {};
  },
  framed({ scene, setup }, view) {
    const placed = findPlaced(setup, { object: studied(scene)?.id ?? '' });
    return view === 'world' && placed && switches.of(scene).otherOrder
      ? boxCorners(placed.mesh.bounds).map((corner) =>
          transform(otherOrderOf(scene, placed), asPoint(corner)),
        )
      : [];
  },
  layers: [
    { name: 'other-order', before: { world: 'camera' }, draw: drawOtherOrder },
    { name: 'own-axes', before: { world: 'points' }, draw: drawFrame },
    { name: 'groups', before: { world: 'points' }, draw: drawGroups },
    {
      name: 'remarks',
      before: { world: 'points' },
      draw({ sketch, context: { setup, theme } }) {
        const remark = singularRemark(setup);
        if (remark) writeFootnote(sketch, remark, theme.warning);
      },
    },
  ],
  blocks: { chain: chainBlock },
  commands: [
    opening('model', msg`The model matrix, as the model moves`),
    opening('frame', msg`The model matrix, as the frame moves`),
    {
      ...OTHER_ORDER,
      run: (scene, context) =>
        OTHER_ORDER.run(switches.of(scene).otherOrder ? scene : withChain(scene), context),
    },
  ],
};
