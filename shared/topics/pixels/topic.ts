import { withLongerSide } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { VIEW_KINDS } from '../../document/view-ids';
import { fixed, tuple } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import { sameData } from '../../maths/same-data';
import { asDirection, asPoint, mapVector, mix } from '../../maths/vector';
import { isCoarse } from '../../pipeline/08-coverage';
import { rayThrough } from '../../pipeline/13-unprojection';
import { AT } from '../../pipeline/stops';
import { bound, type Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { placeValue } from '../../stage/expressions/value';
import { pixelAt } from '../../stage/picking/picking';
import type { FragmentTrace } from '../../stage/raster/pixel';
import { coveredPixel } from '../../stage/raster/pixel-choice';
import { inEveryView } from '../../stage/sketching/layer';
import { pixelBlock } from './block';
import { drawRasterising } from './large-pixels';
import { pickedPixel } from './picked';
import { drawPixelRay } from './ray';
import { switches } from './switches';
import { unprojectionBlock } from './unprojection';

const isPicked = (scene: Scene): boolean => !!switches.of(scene).pixel;
const putAway = (scene: Scene): Scene => switches.set(scene, { pixel: undefined, unproject: undefined });

const toggleCoarse = (scene: Scene): Scene =>
  putAway(withLongerSide(scene, isCoarse(scene.image) ? 640 : 24));

const LINES = [
  ['weights', msg`weights`],
  ['screenWeights', msg`on screen`],
  ['color', msg`colour`],
  ['affineColor', msg`affine`],
  ['uv', 'uv'],
  ['normal', msg`normal`],
  ['position', msg`position`],
] as const;

const cardOf = (fragment: FragmentTrace): Control => ({
  kind: 'card',
  color: fragment.color,
  title: fragment.id,
  detail: tr`depth ${fixed(fragment.depth, 8)}`,
  lines: LINES.map(([field, label]) => [tr(label), tuple(fragment[field], (value) => fixed(value, 3))]),
});

export const pixels: Topic = {
  order: 80,
  switches,
  pixelSwitches: ['pixel'],
  layers: [
    {
      name: 'fragments',
      parts: ['outlines'],
      before: { image: 'sweep' },
      draw: ({ screen, moment, context: { raster } }) =>
        void (raster?.log && drawRasterising(screen, raster, moment)),
    },
    {
      name: 'pixel-ray',
      parts: ['ray-hits', 'ray-labels'],
      before: inEveryView('points'),
      draw: drawPixelRay,
    },
  ],
  timed: (scene) => (switches.of(scene).unproject ? VIEW_KINDS : []),
  replaces: ({ scene }) => (switches.of(scene).unproject ? ['forwards'] : []),
  blend(a, b, t) {
    const [from, to] = [a, b].map((scene) => switches.of(scene).pixel);
    return { pixel: from && to && sameData(a.image, b.image) ? mapVector(mix(from, to, t), Math.round) : to };
  },
  blocks: { pixel: pixelBlock, unprojection: unprojectionBlock },
  values: {
    pixel(scene, setup) {
      const picked = pickedPixel(scene, setup);
      if (!picked) return undefined;
      const { x, y, depth, fragments } = picked;
      const ray = rayThrough(setup.pipeline, [x + 0.5, y + 0.5]);
      return {
        direction: ray && asDirection(ray.direction),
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
      label: msg`A pixel and its ray`,
      place: ['Show', 2],
      isOn: isPicked,
      run: (scene, { setup }) =>
        isPicked(scene) ? putAway(scene) : switches.set(scene, { pixel: coveredPixel(scene, setup) }),
    },
    {
      id: 'show.unproject',
      label: msg`Run a pixel backwards`,
      place: ['Show', 2],
      run: (scene, { setup }) =>
        switches.set(scene, {
          pixel: switches.of(scene).pixel ?? coveredPixel(scene, setup),
          unproject: true,
        }),
      seeks: () => AT.image,
      playsTo: AT.world,
    },
    {
      id: 'show.coarse',
      label: msg`Large pixels`,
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
      { kind: 'vector', ...bound(switches, scene, 'pixel', tr`pixel`), step: 1, value: [picked.x, picked.y] },
      { kind: 'note', text: picked.reason },
      { kind: 'command', id: 'show.unproject', label: msg`Run it backwards` },
      ...picked.fragments.map(cardOf),
      { kind: 'command', id: 'show.pixel', label: msg`Put the pixel away` },
    ];
    return [{ title: tr`Pixel`, isLive: true, controls }];
  },
};
