import { msg, tr } from '../../language/phrases';
import { clamp, lerp, roundTo } from '../../maths/scalar';
import { bound, switchCommand, type Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { followedIn, objectPen } from '../../stage/layers/tracking';
import { onPicture } from '../../stage/picking/picking';
import { inEveryView } from '../../stage/sketching/layer';
import { drawBeads, drawSubdivision, drawWipe } from './marks';
import { switches } from './switches';

export const interpolation: Topic = {
  order: 110,
  switches,
  rasterState(scene) {
    const { attribute, interpolation, wipe, subdivide } = switches.of(scene);
    return { attribute, interpolation, wipe, subdivide };
  },
  blend(a, b, t) {
    const [from, to] = [switches.of(a), switches.of(b)];
    return {
      // A split that is new comes in from the side.
      wipe:
        to.interpolation === 'split'
          ? lerp(
              from.interpolation === 'split' ? from.wipe : Number(from.interpolation !== 'affine'),
              to.wipe,
              t,
            )
          : to.wipe,
      subdivide: Math.round(lerp(from.subdivide, to.subdivide, t)),
    };
  },
  layers: [
    { name: 'wipe', before: { image: 'points' }, draw: ({ screen }) => drawWipe(screen) },
    {
      name: 'beads',
      before: inEveryView('vertices'),
      draw({ showing, context }) {
        for (const { placed, object } of followedIn(context))
          if (object.type === 'line') drawBeads(showing, placed, object.vertices);
      },
    },
    {
      name: 'subdivision',
      before: inEveryView('vertices'),
      draw({ showing, context }) {
        for (const { placed, object } of followedIn(context))
          if (object.type === 'triangle') drawSubdivision(objectPen(showing, placed), object.vertices);
      },
    },
  ],
  drags: {
    wipe: (view, scene) => (at) =>
      switches.set(scene, { wipe: roundTo(clamp(((onPicture(view, at)?.[0] ?? 0) + 1) / 2, 0, 1), 0.001) }),
  },
  commands: [
    switchCommand(switches, 'interpolation', ['split', 'correct'], msg`Correct against affine`, ['Show', 0]),
    switchCommand(switches, 'interpolation', ['error', 'correct'], msg`The affine error`, ['Show', 0]),
    switchCommand(switches, 'beads', ['both', 'world'], msg`Beads even on screen too`, ['Show', 0]),
    switchCommand(switches, 'attribute', ['depth', 'color'], msg`The depth buffer`, ['Show', 3]),
  ],
  sections(scene) {
    const wipe: Control[] =
      switches.of(scene).interpolation === 'split'
        ? [{ kind: 'slider', ...bound(switches, scene, 'wipe', tr`wipe`) }]
        : [];
    const controls: Control[] = [
      {
        kind: 'choice',
        ...bound(switches, scene, 'attribute', tr`attribute`),
        options: {
          color: tr`Colour and texture`,
          uv: 'uv',
          normal: tr`Normal`,
          position: tr`Position`,
          depth: tr`Depth`,
        },
      },
      {
        kind: 'choice',
        ...bound(switches, scene, 'interpolation', tr`method`),
        options: {
          correct: tr`Perspective-correct`,
          affine: tr`Affine`,
          split: tr`Both, side by side`,
          error: tr`The affine error`,
        },
      },
      ...wipe,
      { kind: 'slider', ...bound(switches, scene, 'subdivide', tr`subdivide`), max: 5, step: 1 },
      {
        kind: 'choice',
        ...bound(switches, scene, 'beads', tr`beads`),
        options: { world: tr`Even in the world`, screen: tr`Even on screen`, both: tr`Both`, none: tr`None` },
      },
    ];
    return [{ title: tr`Interpolation`, controls }];
  },
};
