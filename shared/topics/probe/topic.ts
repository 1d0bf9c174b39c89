import { withSubject } from '../../document/editing/subjects';
import { findObject } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { msg, tr } from '../../language/phrases';
import { sameData } from '../../maths/same-data';
import { roundTo } from '../../maths/scalar';
import { mix, type Vec3 } from '../../maths/vector';
import { screenWeights } from '../../pipeline/09-interpolation';
import type { Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { pointValues } from '../../stage/expressions/value';
import { inEveryView } from '../../stage/sketching/layer';
import { probeBlock } from './block';
import { dragProbe } from './dragging';
import { drawProbe, probeOf } from './probe';
import { switches, weightsOf } from './switches';

const mark = (scene: Scene, object: string, weights: Vec3): Scene =>
  switches.set(scene, { probe: { object, weights } });
const isLine = (scene: Scene, id: string): boolean => findObject(scene, id)?.type === 'line';

const withProbe = (scene: Scene): Scene =>
  withSubject(scene, ['line', 'triangle'], (ready, id) =>
    mark(ready, id, isLine(ready, id) ? [0.5, 0.5, 0] : [0.334, 0.333, 0.333]),
  );

export const probe: Topic = {
  order: 100,
  switches,
  references(scene) {
    const id = switches.of(scene).probe?.object;
    return id === undefined ? [] : [{ field: 'show.probe.object', id, types: ['line', 'triangle'] }];
  },
  renamed(scene, id, next) {
    const own = switches.of(scene).probe;
    return own?.object === id
      ? switches.set(scene, { probe: next === undefined ? undefined : { ...own, object: next } })
      : scene;
  },
  blend(a, b, t) {
    const [from, to] = [switches.of(a).probe, switches.of(b).probe];
    return {
      probe:
        from && to && from.object === to.object && !sameData(from, to)
          ? { object: to.object, weights: mix(weightsOf(from), weightsOf(to), t) }
          : to,
    };
  },
  follows: (scene) => [switches.of(scene).probe?.object ?? []].flat(),
  mark,
  layers: [{ name: 'probe', before: inEveryView('points'), draw: drawProbe }],
  blocks: { probe: probeBlock },
  drags: { probe: dragProbe },
  values: {
    probe(scene, setup) {
      const found = probeOf({ scene, setup });
      if (!found) return undefined;
      const { weights, corners, journey } = found;
      const onScreen = screenWeights(
        weights,
        corners.map(({ clip }) => clip[3]),
      );
      return {
        ...pointValues(setup, journey),
        along: 1 - weights[0],
        onScreen: 1 - onScreen[0],
        weights,
        screenWeights: onScreen,
      };
    },
  },
  commands: [
    {
      id: 'show.probe',
      label: msg`A probe on a line or triangle`,
      place: ['Show', 0],
      isOn: (scene) => !!switches.of(scene).probe,
      run: (scene) =>
        switches.of(scene).probe ? switches.set(scene, { probe: undefined }) : withProbe(scene),
    },
  ],
  sections(scene) {
    const own = switches.of(scene).probe;
    if (!own) return [];
    const [{ object }, weights] = [own, weightsOf(own)];
    const control: Control = isLine(scene, object)
      ? {
          kind: 'slider',
          label: tr`along`,
          step: 0.002,
          value: weights[1],
          set: (edited, g) => mark(edited, object, [roundTo(1 - g, 0.001), g, 0]),
        }
      : {
          kind: 'vector',
          label: tr`weights`,
          parts: '012',
          step: 0.002,
          value: weights,
          set: (edited, [a, b, c]) => mark(edited, object, [a, b, c]),
        };
    return [{ title: tr`Probe on ${object}`, isLive: true, controls: [control] }];
  },
};
