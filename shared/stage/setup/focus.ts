import type { Scene } from '../../document/schema';

/** The layers that are only context, which `scenery` hides or dims together. */
export const SCENERY = [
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
  'camera-frusta',
];
export const FRUSTUM_FACES = ['sides', 'near', 'far'];

/** How much of a layer one scene shows. `frustum` is a name for its faces, so that one of them can differ. */
export function layerOpacity({ focus }: Scene, view: string, layer: string): number {
  if (!focus || layer === 'frustum') return 1;
  const given = (name: string): number | undefined =>
    focus.layers?.[`${view}.${name}`] ?? focus.layers?.[name];
  const ofGroup = FRUSTUM_FACES.includes(layer) ? given('frustum') : undefined;
  return given(layer) ?? ofGroup ?? (SCENERY.includes(layer) ? (focus.scenery ?? 1) : 1);
}

export const objectOpacity = ({ focus }: Scene, id: string): number =>
  focus?.objects && Object.hasOwn(focus.objects, id) ? focus.objects[id] : 1;

/** The layers that a scene's focus speaks of by name, in any view. */
export const namedLayers = ({ focus }: Scene): string[] =>
  Object.keys(focus?.layers ?? {}).map((key) => key.slice(key.indexOf('.') + 1));
