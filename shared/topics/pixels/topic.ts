import type { Scene } from '../../document/schema';
import { fixed, tuple } from '../../input/numbers';
import { isCoarse } from '../../pipeline/08-coverage';
import { AT } from '../../pipeline/stops';
import { bound, type Control } from '../../stage/controls';
import { inEveryView } from '../../stage/layers/layer';
import type { FragmentTrace } from '../../stage/raster/pixel';
import type { Topic } from '../../stage/topic';
import { pixelBlock } from './block';
import { drawRasterising } from './large-pixels';
import { pickedPixel, pixelAt } from './picked';
import { drawPixelRay } from './ray';
import { switches } from './switches';

const isPicked = (scene: Scene): boolean => !!switches.of(scene).pixel;
const putAway = (scene: Scene): Scene => switches.set(scene, { pixel: undefined });

function toggleCoarse(scene: Scene): Scene {
  const { width, height } = scene.image;
  const factor = (isCoarse(scene.image) ? 640 : 24) / Math.max(width, height);
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * factor)));
  return putAway({ ...scene, image: { ...scene.image, width: across, height: down } });
}

const LINES = [
  ['weights', 'weights'],
  ['screenWeights', 'on screen'],
  ['color', 'colour'],
  ['affineColor', 'affine'],
  ['uv', 'uv'],
  ['normal', 'normal'],
  ['position', 'position'],
] as const;

const cardOf = (fragment: FragmentTrace): Control => ({
  kind: 'card',
  color: fragment.color,
  title: fragment.id,
  detail: `depth ${fixed(fragment.depth, 8)}`,
  lines: LINES.map(([field, label]) => [label, tuple(fragment[field], (value) => fixed(value, 3))]),
});

export const pixels: Topic = {
  order: 80,
  switches,
  layers: [
    {
      name: 'fragments',
      before: { image: 'sweep' },
      draw: ({ screen, moment, context: { raster } }) =>
        void (raster?.log && drawRasterising(screen, raster, moment)),
    },
    {
      name: 'pixel-ray',
      before: inEveryView('points'),
      draw: ({ pen, view, arrived }) => drawPixelRay(pen, view, arrived),
    },
  ],
  blocks: { pixel: pixelBlock },
  values: {
    pixel(scene, setup) {
      const picked = pickedPixel(scene, setup);
      if (!picked) return undefined;
      const { x, y, depth, fragments } = picked;
      return {
        x,
        y,
        depth,
        fragments: fragments.length,
        weights: fragments[0]?.weights,
        nextDepth: fragments[1]?.depth,
      };
    },
  },
  click(view, scene, at, hit) {
    const pixel = pixelAt(view, scene, at);
    // Once a pixel has been picked, clicks pick pixels even where vertices crowd them.
    const isOnVertex = hit?.kind === 'object' && hit.target.vertex !== undefined;
    return pixel && (!isOnVertex || isPicked(scene)) ? switches.set(scene, { pixel }) : undefined;
  },
  dismiss: (scene) => (isPicked(scene) ? putAway(scene) : undefined),
  commands: [
    {
      id: 'show.pixel',
      label: 'A pixel and its ray',
      place: ['Show', 2],
      isOn: isPicked,
      run: (scene) =>
        isPicked(scene)
          ? putAway(scene)
          : switches.set(scene, { pixel: [scene.image.width >> 1, scene.image.height >> 1] }),
    },
    {
      id: 'show.coarse',
      label: 'Large pixels',
      place: ['Show', 2],
      isOn: ({ image }) => isCoarse(image),
      run: toggleCoarse,
      seeks: ({ image }) => (isCoarse(image) ? AT.window : undefined),
    },
  ],
  sections(scene, setup) {
    const picked = pickedPixel(scene, setup);
    if (!picked) return [];
    const controls: Control[] = [
      { kind: 'vector', ...bound(switches, scene, 'pixel', 'pixel'), step: 1, value: [picked.x, picked.y] },
      { kind: 'note', text: picked.reason },
      ...picked.fragments.map(cardOf),
      { kind: 'command', id: 'show.pixel', label: 'Put the pixel away' },
    ];
    return [{ title: 'Pixel', isLive: true, controls }];
  },
};
