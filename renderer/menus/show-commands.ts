import { withShow } from '../../shared/document/editing/camera';
import {
  addCloseSurfaces,
  addLinePastEye,
  withProbe,
  withSubject,
} from '../../shared/document/editing/subjects';
import type { Scene, Show } from '../../shared/document/schema';
import { AT } from '../../shared/pipeline/stops';
import { isCoarse } from '../../shared/stage/raster/coarse';
import type { Command, CommandMenu } from '../commands/command';
import { content, edit } from '../state/document';
import { seek } from '../state/player';

const PLAIN: Partial<Show> = { attribute: 'color', interpolation: 'correct', clipping: 'on', beads: 'world' };

/** Sets a switch to a value, or back to its plain one. */
function toggle<Key extends keyof Show>(key: Key, value: Show[Key], label: string): Command {
  return {
    id: `show.${key}${value === true ? '' : `.${String(value)}`}`,
    label,
    checked: () => content.value.show[key] === value,
    run: () =>
      edit((scene) => withShow(scene, { [key]: scene.show[key] !== value ? value : (PLAIN[key] ?? false) })),
  };
}

function switching(
  id: string,
  label: string,
  isOn: (show: Show) => boolean,
  on: (scene: Scene) => Scene,
  off: Partial<Show>,
): Command {
  return {
    id: `show.${id}`,
    label,
    checked: () => isOn(content.value.show),
    run: () => edit((scene) => (isOn(scene.show) ? withShow(scene, off) : on(scene))),
  };
}

function withVanishing(scene: Scene): Scene {
  const selected = scene.objects.find(
    ({ id, type }) => id === scene.stage.selected?.object && type !== 'point',
  );
  const follow = (ready: Scene, id: string): Scene => withShow(ready, { vanishing: [id], horizon: true });
  return selected
    ? follow(scene, selected.id)
    : withSubject(scene, ['track', 'cube', 'house', 'line'], follow);
}

function toggleCoarse(): void {
  edit((scene) => {
    const { width, height } = scene.image;
    const factor = (isCoarse(scene.image) ? 640 : 24) / Math.max(width, height);
    const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * factor)));
    return withShow(
      { ...scene, image: { ...scene.image, width: across, height: down } },
      { pixel: undefined },
    );
  });
  if (isCoarse(content.value.image)) seek(AT.window);
}

export const showMenu: CommandMenu = {
  title: 'Show',
  groups: [
    [
      switching('probe', 'A probe on a line or triangle', (show) => !!show.probe, withProbe, {
        probe: undefined,
      }),
      toggle('interpolation', 'split', 'Correct against affine'),
      toggle('interpolation', 'error', 'The affine error'),
      toggle('beads', 'both', 'Beads even on screen too'),
    ],
    [
      switching('vanishing', 'Vanishing points', (show) => show.vanishing.length > 0, withVanishing, {
        vanishing: [],
        horizon: false,
      }),
      switching(
        'ratios',
        'Ratios along a line',
        (show) => !!show.ratios,
        (scene) => withSubject(scene, ['line'], (ready, ratios) => withShow(ready, { ratios })),
        { ratios: undefined },
      ),
      { id: 'show.pastEye', label: 'Add a line that passes the eye', run: () => edit(addLinePastEye) },
      toggle('clipping', 'plane-by-plane', 'Clip plane by plane'),
      toggle('clipping', 'off', 'Divide without clipping'),
      toggle('keepZ', true, 'Keep z as the depth'),
    ],
    [
      switching(
        'pixel',
        'A pixel and its ray',
        (show) => !!show.pixel,
        (scene) => withShow(scene, { pixel: [scene.image.width >> 1, scene.image.height >> 1] }),
        { pixel: undefined },
      ),
      {
        id: 'show.coarse',
        label: 'Large pixels',
        checked: () => isCoarse(content.value.image),
        run: toggleCoarse,
      },
    ],
    [
      toggle('attribute', 'depth', 'The depth buffer'),
      toggle('depthPlot', true, 'Depth against distance'),
      toggle('depthSlices', true, 'The buffer’s steps as slices'),
      { id: 'show.fight', label: 'Add two close surfaces', run: () => edit(addCloseSurfaces) },
    ],
  ],
};
