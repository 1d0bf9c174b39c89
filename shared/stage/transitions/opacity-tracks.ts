import type { Focus } from '../../document/figure';
import type { Scene } from '../../document/schema';
import type { ViewId } from '../../document/view-ids';
import { shows } from '../../document/views';
import { layerOpacity, namedLayers, objectOpacity, SCENERY } from '../setup/focus';
import { numberAt, type Track } from './tracks';

/** By `layer:VIEW.NAME` and `object:ID`, the opacities that differ between two steps. */
export type OpacityChanges = ReadonlyMap<string, readonly [from: number, to: number]>;

export function opacityChanges(from: Scene, to: Scene, views: readonly ViewId[]): OpacityChanges {
  const names = new Set([...SCENERY, ...namedLayers(from), ...namedLayers(to)]);
  const layers = views.flatMap((view) =>
    [...names].map((name) => {
      // A pane that opens or closes is as it is in the step that has it.
      const [a, b] = [shows(from, view) ? from : to, shows(to, view) ? to : from];
      return [
        `layer:${view}.${name}`,
        [layerOpacity(a, view, name), layerOpacity(b, view, name)],
        layerOpacity(to, view, name),
      ] as const;
    }),
  );
  const present = [from, to].map(
    ({ objects, cameras = [] }) => new Set([...objects, ...cameras].map(({ id }) => id)),
  );
  const objects = [...new Set([...present[0], ...present[1]])].map((id) => {
    const [a, b] = [from, to].map((scene, i) => (present[i].has(id) ? objectOpacity(scene, id) : 0));
    return [`object:${id}`, [a, b], b] as const;
  });
  return new Map(
    [...layers, ...objects].flatMap(([key, ends, last]) =>
      ends.some((end) => end !== last) ? [[key, ends]] : [],
    ),
  );
}

/** The focus of the scene on its way: each opacity as its track has it. */
export function focusAt(
  { focus }: Scene,
  tracks: ReadonlyMap<string, Track<number>>,
  time: number,
): Focus | undefined {
  if (tracks.size === 0) return focus;
  const valuesOf = (kind: string): Record<string, number> =>
    Object.fromEntries(
      [...tracks].flatMap(([key, track]) =>
        key.startsWith(kind) ? [[key.slice(kind.length), numberAt(track, time)]] : [],
      ),
    );
  return {
    ...focus,
    layers: { ...focus?.layers, ...valuesOf('layer:') },
    objects: { ...focus?.objects, ...valuesOf('object:') },
  };
}
