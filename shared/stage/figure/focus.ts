import { findObject } from '../../document/objects';
import type { Scene } from '../../document/schema';
import type { PaneId } from '../layout';
import { across } from './passage';

/** The layers that are only context, which `scenery` hides or dims together. */
const SCENERY = [
  'grid',
  'shadows',
  'axes',
  'ticks',
  'camera',
  'picture',
  'trails',
  'cube',
  'cube-labels',
  'sides',
  'near',
  'far',
  'plane-labels',
];
const FRUSTUM_FACES = ['sides', 'near', 'far'];

/** How much of a layer one scene shows. `frustum` is a name for its faces, so that one of them can differ. */
export function layerOpacity({ focus }: Scene, view: PaneId, layer: string): number {
  if (!focus || layer === 'frustum') return 1;
  const given = (name: string): number | undefined =>
    focus.layers?.[`${view}.${name}`] ?? focus.layers?.[name];
  const ofGroup = FRUSTUM_FACES.includes(layer) ? given('frustum') : undefined;
  return given(layer) ?? ofGroup ?? (SCENERY.includes(layer) ? (focus.scenery ?? 1) : 1);
}

/** What leaves does so before anything moves, and what comes does so as it moves. */
function fading(scene: Scene, of: (scene: Scene) => number): number {
  const { passage } = scene;
  return across(scene, passage && of(passage.to) < of(passage.from) ? 'arranged' : 'moved', of);
}

export const shownLayer = (scene: Scene, view: PaneId, layer: string): number =>
  fading(scene, (state) => layerOpacity(state, view, layer));

export const objectOpacity = ({ focus }: Scene, id: string): number =>
  focus?.objects && Object.hasOwn(focus.objects, id) ? focus.objects[id] : 1;

/** An object that only one of two steps has fades, as a hidden one does. */
export const shownObject = (scene: Scene, id: string): number =>
  fading(scene, (state) =>
    scene.passage && state.objects !== scene.objects && !findObject(state, id) ? 0 : objectOpacity(state, id),
  );
