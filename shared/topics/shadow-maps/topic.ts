import type { Light } from '../../document/camera-schema';
import { lightsOf, MAIN_CAMERA } from '../../document/cameras';
import { tidy, withLongerSide } from '../../document/editing/camera';
import {
  addCamera,
  playingOnly,
  throughCamera,
  withSecondRow,
  withSizes,
  withViewThrough,
} from '../../document/editing/cameras';
import { boardItems, unlessEmpty, withBoard, withFocus } from '../../document/editing/figure';
import type { BoardItem } from '../../document/figure';
import { observing, withObserver } from '../../document/home-observers';
import type { Scene } from '../../document/schema';
import { VIEW_KINDS } from '../../document/view-ids';
import { msg, tr } from '../../language/phrases';
import { sameData } from '../../maths/same-data';
import { lerpIfBoth } from '../../maths/scalar';
import { distance, mapVector, mix } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import { bound, type Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { lookupValues } from '../../stage/expressions/camera-values';
import { pixelAt } from '../../stage/picking/picking';
import type { Other, Setup } from '../../stage/setup/setup';
import { Setups } from '../../stage/setup/setups';
import { inEveryView } from '../../stage/sketching/layer';
import { SHARES } from '../../stage/sketching/layout';
import { lookupBlock, testBlock } from './block';
import { cutBlock } from './cut';
import { drawLookup } from './marks';
import { pickedIn, shadowedPixel, studiedLight, texelSize } from './picked';
import { drawRelief, MOST_IN_RELIEF } from './relief';
import { switches } from './switches';

const PLACE = ['Show', 6] as const;

const isPicked = (scene: Scene): boolean => !!switches.of(scene).shadowPixel;

const isCut = (item: BoardItem): boolean =>
  typeof item !== 'string' && item.type === 'block' && item.name === 'shadow-cut';

const withoutCut = (scene: Scene): Scene =>
  withBoard(switches.set(scene, { shadowCut: undefined }), {
    items: boardItems(scene).filter((item) => !isCut(item)),
  });

/** They would compete with the picked point. */
const RIVALS = ['tracked', 'rays', 'trails', 'axes', 'plane-labels', 'cube-labels'];

/** Hides those that the scene says nothing of, or brings back those that are hidden. */
function withRivals(scene: Scene, areShown: boolean): Scene {
  const { layers = {} } = scene.focus ?? {};
  const changed = RIVALS.map((name) => [name, areShown ? layers[name] || undefined : (layers[name] ?? 0)]);
  return withFocus(scene, { layers: unlessEmpty({ ...layers, ...Object.fromEntries(changed) }) });
}

function putAway(scene: Scene): Scene {
  const own = switches.of(scene).shadowJourney ? playingOnly(withRivals(scene, true), undefined) : scene;
  return switches.set(withoutCut(own), { shadowPixel: undefined, shadowJourney: undefined });
}

/** With a light to study, which is added if there is none, and its setup. */
function lit(scene: Scene, { assets }: Setup): { scene: Scene; setup: Setup; light: Other<Light> } {
  const own = lightsOf(scene).length > 0 ? scene : addCamera(scene, 'spot');
  const seen = { scene: own, setup: new Setups([]).of(own, assets) };
  return { ...seen, light: studiedLight(seen) as Other<Light> };
}

function withPixel(scene: Scene, setup: Setup): Scene {
  const seen = lit(scene, setup);
  return switches.set(seen.scene, {
    shadowPixel: switches.of(scene).shadowPixel ?? shadowedPixel(seen, seen.light),
  });
}

/** The world and the eye's image above, and the light's cube and map below. */
function withJourney(scene: Scene, setup: Setup): Scene {
  const { id } = lit(scene, setup).light.camera;
  const rows = withSecondRow(withoutCut(withPixel(scene, setup)), id);
  // From the side, the cube shows the two depths apart.
  const sized = withSizes(withObserver(withRivals(rows, false), 'ndc2', observing(76, 12)), {
    world: 1,
    ndc: 0,
    image: 1,
    world2: 0,
    ndc2: SHARES.world / SHARES.ndc,
    image2: 1,
  });
  return switches.set(
    playingOnly(withViewThrough(withViewThrough(sized, 'world', MAIN_CAMERA), 'image', MAIN_CAMERA), id),
    { shadowJourney: true },
  );
}

/** A map that is coarse enough for its texels to be seen. */
function coarsened(scene: Scene, setup: Setup): Scene {
  const {
    scene: own,
    light: { camera },
  } = lit(scene, setup);
  return Math.max(camera.image.width, camera.image.height) <= MOST_IN_RELIEF
    ? own
    : throughCamera(own, camera.id, (seen) => withLongerSide(seen, 48));
}

function withCut(scene: Scene, setup: Setup): Scene {
  const own = withPixel(coarsened(scene, setup), setup);
  const { hit, light } = pickedIn(lit(own, setup)) ?? {};
  const caster = hit?.blocker && !hit.isLit ? distance(hit.blocker, hit.point) : 0;
  const shadowCut = tidy(hit && light ? Math.max(10 * texelSize(light, hit.point), 2.4 * caster) : 1, 2) || 1;
  const items = [...boardItems(own), { type: 'block', name: 'shadow-cut' } as const];
  return withBoard(
    withSizes(switches.set(own, { shadowCut }), { ndc: own.stage.sizes.image > 0 ? 0 : own.stage.sizes.ndc }),
    { items },
  );
}

export const shadowMaps: Topic = {
  order: 70,
  switches,
  isForEveryCamera: true,
  pixelSwitches: ['shadowPixel'],
  references(scene) {
    const id = switches.of(scene).shadowLight;
    return id === undefined ? [] : [{ field: 'show.shadowLight', id, role: 'light' }];
  },
  cameraRenamed(scene, id, next) {
    const own = switches.of(scene).shadowLight === id ? switches.set(scene, { shadowLight: next }) : scene;
    return lightsOf(own).length > 0 ? own : switches.set(putAway(own), { relief: undefined });
  },
  expansions: (scene) =>
    switches.of(scene).shadowJourney
      ? {
          model: (timeline) =>
            timeline.hold({
              id: 'unproject',
              seconds: 2.4,
              keepsPlaces: true,
              title: tr`Back to the world`,
              caption: tr`The pixel is taken back to the point that it shows.`,
            }),
        }
      : {},
  timed: (scene) => (switches.of(scene).shadowJourney ? VIEW_KINDS : []),
  replaces: ({ scene }) => (switches.of(scene).shadowJourney ? ['sweep'] : []),
  layers: [
    { name: 'relief', before: { world: 'camera', ndc: 'camera' }, draw: drawRelief },
    {
      name: 'lookup',
      parts: ['lookup-rays', 'lookup-labels'],
      before: inEveryView('points'),
      draw: drawLookup,
    },
  ],
  blocks: { lookup: lookupBlock, 'shadow-test': testBlock, 'shadow-cut': cutBlock },
  blend(a, b, t) {
    const [from, to] = [switches.of(a), switches.of(b)];
    const isSameImage = sameData(a.image, b.image);
    return {
      relief: lerpIfBoth(from.relief, to.relief, t),
      shadowCut: lerpIfBoth(from.shadowCut, to.shadowCut, t),
      shadowPixel:
        from.shadowPixel && to.shadowPixel && isSameImage
          ? mapVector(mix(from.shadowPixel, to.shadowPixel, t), Math.round)
          : to.shadowPixel,
    };
  },
  laterValues: {
    lookup(scene, setup) {
      const { light, hit } = pickedIn({ scene, setup }) ?? {};
      return light && hit && { ...lookupValues(setup, light, hit), texelSize: texelSize(light, hit.point) };
    },
  },
  click(view, scene, at) {
    const pixel = isPicked(scene) && pixelAt(view, scene, at);
    return pixel ? switches.set(scene, { shadowPixel: pixel }) : undefined;
  },
  dismiss: (scene) => (isPicked(scene) ? putAway(scene) : undefined),
  commands: [
    {
      id: 'show.shadowPixel',
      label: msg`A pixel’s shadow test`,
      place: PLACE,
      isOn: isPicked,
      run: (scene, { setup }) => (isPicked(scene) ? putAway(scene) : withPixel(scene, setup)),
    },
    {
      id: 'show.shadowJourney',
      label: msg`Follow a pixel to the light`,
      place: PLACE,
      run: (scene, { setup }) => withJourney(scene, setup),
      seeks: () => AT.object,
      playsTo: AT.image,
    },
    {
      id: 'show.relief',
      label: msg`The shadow map in relief`,
      place: PLACE,
      isOn: (scene) => switches.of(scene).relief !== undefined,
      run: (scene, { setup }) =>
        switches.of(scene).relief === undefined
          ? switches.set(coarsened(scene, setup), { relief: 1 })
          : switches.set(scene, { relief: undefined }),
    },
    {
      id: 'show.shadowCut',
      label: msg`The shadow map, cut from the side`,
      place: PLACE,
      isOn: (scene) => boardItems(scene).some(isCut),
      run: (scene, { setup }) => (boardItems(scene).some(isCut) ? withoutCut(scene) : withCut(scene, setup)),
    },
  ],
  sections(scene, setup) {
    const { shadowPixel, shadowCut, relief } = switches.of(scene);
    const light = studiedLight({ scene, setup });
    if (!light || (!shadowPixel && relief === undefined)) return [];
    const lights = lightsOf(scene).map(({ id }) => [id, id]);
    const controls: (Control | false | undefined)[] = [
      lights.length > 1 && {
        kind: 'choice',
        ...bound(switches, scene, 'shadowLight', tr`light`),
        value: light.camera.id,
        options: Object.fromEntries(lights),
      },
      shadowPixel && {
        kind: 'vector',
        ...bound(switches, scene, 'shadowPixel', tr`pixel`),
        step: 1,
        value: shadowPixel,
      },
      shadowCut !== undefined && {
        kind: 'number',
        ...bound(switches, scene, 'shadowCut', tr`cut’s width`),
        value: shadowCut,
      },
      relief !== undefined && {
        kind: 'slider',
        ...bound(switches, scene, 'relief', tr`relief`),
        value: relief,
      },
      shadowPixel && { kind: 'command', id: 'show.shadowJourney', label: msg`Follow it to the light` },
    ];
    return [{ title: tr`Shadow test`, isLive: true, controls: controls.filter((control) => !!control) }];
  },
};
