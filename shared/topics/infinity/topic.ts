import { withSubject } from '../../document/editing/subjects';
import type { Scene } from '../../document/schema';
import { msg, tr } from '../../language/phrases';
import { bound, type Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { inEveryView, type Viewport } from '../../stage/sketching/layer';
import { eitherSide } from '../../stage/sketching/pen';
import { addLinePastEye, drawWrapped } from './behind-the-eye';
import { switches } from './switches';
import { drawFamilies, drawHorizon, drawPlaneOfInfinity, pointsBeyond } from './vanishing';

const strengthIn = ({ kind, arrived, divided }: Viewport): number => (kind === 'world' ? arrived : divided);
const isFollowing = (scene: Scene): boolean => switches.of(scene).vanishing.length > 0;

function withVanishing(scene: Scene): Scene {
  const selected = scene.objects.find(
    ({ id, type }) => id === scene.stage.selected?.object && type !== 'point',
  );
  const follow = (ready: Scene, id: string): Scene => switches.set(ready, { vanishing: [id], horizon: true });
  return selected
    ? follow(scene, selected.id)
    : withSubject(scene, ['track', 'cube', 'house', 'line'], follow);
}

export const infinity: Topic = {
  order: 70,
  switches,
  references: (scene) =>
    switches.of(scene).vanishing.map((id, index) => ({ field: `show.vanishing[${index}]`, id })),
  renamed: (scene, id, next) =>
    switches.set(scene, {
      vanishing: switches.of(scene).vanishing.flatMap((other) => (other === id ? (next ?? []) : other)),
    }),
  // What is wholly behind the eye lands beyond the far face. What is partly behind it is left to be clipped.
  relocate({ kind, pen, context }, points) {
    if (kind !== 'ndc' || !switches.of(context.scene).wrapAround) return undefined;
    const turned = points.map((point) => eitherSide(pen, point));
    return turned.every((point, i) => point !== points[i]) ? turned : undefined;
  },
  framed: (context, view) => (view === 'ndc' ? pointsBeyond(context) : []),
  layers: [
    {
      name: 'infinity',
      before: { ndc: 'points' },
      draw: ({ pen, divided }) => drawPlaneOfInfinity(pen, divided),
    },
    {
      name: 'vanishing-points',
      before: inEveryView('points'),
      draw: (viewport) => drawFamilies(viewport.pen, viewport.kind, strengthIn(viewport)),
    },
    {
      name: 'horizon',
      before: inEveryView('points'),
      draw: (viewport) =>
        void (
          switches.of(viewport.context.scene).horizon &&
          drawHorizon(viewport.pen, viewport.kind, strengthIn(viewport))
        ),
    },
    {
      name: 'behind-the-eye',
      before: { ndc: 'points', image: 'points' },
      draw({ pen, kind, divided, context: { scene, setup } }) {
        if (switches.of(scene).wrapAround || setup.state.clipping === 'off') drawWrapped(pen, kind, divided);
      },
    },
  ],
  commands: [
    {
      id: 'show.vanishing',
      label: msg`Vanishing points`,
      place: ['Show', 1],
      isOn: isFollowing,
      run: (scene) =>
        isFollowing(scene) ? switches.set(scene, { vanishing: [], horizon: false }) : withVanishing(scene),
    },
    {
      id: 'show.pastEye',
      label: msg`Add a line that passes the eye`,
      place: ['Show', 1],
      run: addLinePastEye,
    },
  ],
  sections(scene) {
    const { vanishing } = switches.of(scene);
    const selected = scene.stage.selected ? [scene.stage.selected.object] : [];
    const controls: Control[] = [
      ...selected.map((id): Control => ({
        kind: 'toggle',
        label: tr`vanishing points of ${id}`,
        value: vanishing.includes(id),
        set: (edited, on) =>
          switches.set(edited, {
            vanishing: on ? [...vanishing, id] : vanishing.filter((other) => other !== id),
          }),
      })),
      { kind: 'toggle', ...bound(switches, scene, 'horizon', tr`horizon`) },
      { kind: 'toggle', ...bound(switches, scene, 'wrapAround', tr`what is behind the eye`) },
    ];
    return [{ title: tr`Lines`, controls }];
  },
};
