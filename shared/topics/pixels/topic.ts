import { isGround } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { fixed, tuple } from '../../input/numbers';
import { asPoint, centroid, mix } from '../../maths/vector';
import { vertexAt } from '../../models/mesh/mesh';
import { followVertex } from '../../pipeline/07-vertex';
import { isCoarse } from '../../pipeline/08-coverage';
import { AT } from '../../pipeline/stops';
import { bound, type Control } from '../../stage/controls';
import { inEveryView } from '../../stage/layers/layer';
import { tracePixel, type FragmentTrace } from '../../stage/raster/pixel';
import { placeValue } from '../../stage/script/value';
import type { Setup } from '../../stage/setup';
import { pixelOf } from '../../stage/strip/equations';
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

const MOST_TRIED = 12;

/** A pixel with something in it: at the middle of a triangle or another object, or at one of its vertices. */
function coveredPixel(scene: Scene, setup: Setup): [number, number] {
  const { width, height } = scene.image;
  const bodies = setup.placed
    .filter(({ mesh }) => mesh.triangles.length > 0)
    .sort((a, b) => a.mesh.triangles.length - b.mesh.triangles.length);
  const pixels = [...bodies.filter(({ object }) => !isGround(object)), ...bodies].flatMap(
    ({ mesh, worldFromObject }) =>
      [
        mix(mesh.bounds.min, mesh.bounds.max, 0.5),
        centroid([...mesh.triangles.subarray(0, 3)].map((index) => vertexAt(mesh, index))),
      ].flatMap((point): [number, number][] => {
        const { inside, window } = followVertex(setup.pipeline, worldFromObject, point);
        return inside && window ? [[pixelOf(window[0], width), pixelOf(window[1], height)]] : [];
      }),
  );
  return (
    pixels.slice(0, MOST_TRIED).find((pixel) => tracePixel(scene, setup, pixel).fragments.length > 0) ?? [
      width >> 1,
      height >> 1,
    ]
  );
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
        screenWeights: fragments[0]?.screenWeights,
        centre: fragments[0] && placeValue(setup, asPoint(fragments[0].position)),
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
      run: (scene, { setup }) =>
        isPicked(scene) ? putAway(scene) : switches.set(scene, { pixel: coveredPixel(scene, setup) }),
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
