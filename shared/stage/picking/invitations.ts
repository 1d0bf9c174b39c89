import type { Scene } from '../../document/schema';
import { toStage } from '../../drawing/panel-space';
import { msg } from '../../language/phrases';
import { transform } from '../../maths/matrix';
import { asPoint, centroid, xy, type Vec2 } from '../../maths/vector';
import { layerOpacity } from '../setup/focus';
import type { Setup } from '../setup/setup';
import { namedSubjects, nameText, type Subject } from '../setup/subjects';
import { handleOfCamera, type View } from '../sketching/context';
import { pick, type Hit } from './picking';

/** Something on the stage that asks to be dragged, and where it can be taken hold of. */
export interface Invitation {
  /** It may hold TeX. */
  name: string;
  view: View;
  at: Vec2;
  hit: Hit;
}

const HANDLE_NAMES = {
  probe: msg`the probe`,
  eye: msg`the eye`,
  near: msg`the near plane`,
  far: msg`the far plane`,
};
const MOST = 4;

function invitingVertex(
  stage: { views: View[]; unit: number },
  scene: Scene,
  { name, target, position }: Subject,
): Invitation[] {
  return stage.views.flatMap((view) => {
    const body = view.bodies.find(({ id }) => id === target.object);
    // One that the view does not name could not be found by its name.
    const isNamed = view.labels.some(({ text }) => text === nameText(name));
    if (!body || !isNamed || layerOpacity(scene, view.id, 'tracked') === 0) return [];
    const at = xy(toStage(view.rect, transform(body.panelFromObject, asPoint(position))));
    const hit = pick(view, scene, at, stage.unit);
    return hit?.kind === 'object' && hit.target.object === target.object
      ? { name: nameText(name), view, at, hit }
      : [];
  });
}

const invitingHandle = ({ views }: { views: View[] }, scene: Scene, id: string, name: string): Invitation[] =>
  views.flatMap((view) =>
    view.handles
      .filter(
        (handle) =>
          handle.id === id &&
          view.camera === undefined &&
          !handle.isFace &&
          layerOpacity(scene, view.id, id === 'eye' ? 'camera' : id) > 0.5,
      )
      .map((handle) => ({
        name,
        view,
        at: centroid(handle.screen),
        hit: { kind: 'handle', handle, point: centroid(handle.world) },
      })),
  );

/** The named points that are showing, and then the camera's parts. */
export function invitationsOn(
  stage: { views: View[]; unit: number },
  scene: Scene,
  setup: Setup,
): Invitation[] {
  const all = [
    ...namedSubjects(scene, setup)
      .slice(0, 3 * MOST)
      .flatMap((subject) => invitingVertex(stage, scene, subject)),
    ...setup.others.flatMap(({ camera: { id } }) =>
      invitingHandle(stage, scene, handleOfCamera('eye', id), nameText(id)),
    ),
    ...Object.entries(HANDLE_NAMES).flatMap(([id, name]) => invitingHandle(stage, scene, id, name)),
  ];
  return all
    .filter(({ name }, index) => all.findIndex((other) => other.name === name) === index)
    .slice(0, MOST);
}
