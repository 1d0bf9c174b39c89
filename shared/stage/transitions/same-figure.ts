import type { Annotation } from '../../document/figure';
import { anglesOf, observerRotation } from '../../document/home-observers';
import type { Scene } from '../../document/schema';
import type { ViewKind } from '../../document/view-ids';
import { cameraOfView, shows } from '../../document/views';
import { multiply, scaling, transform } from '../../maths/matrix';
import { asDirection, asPoint, xyz, type Vec3 } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import { Scope } from '../expressions/scope';
import { layerOpacity, namedLayers, SCENERY } from '../setup/focus';
import { situationOf } from '../sketching/context';
import { SHARES } from '../sketching/layout';
import type { Aim } from '../sketching/motion';
import { worldAxes } from '../timeline/segments';
import { momentAt } from '../timeline/timeline';
import type { MakerHooks } from '../views/makers';
import { worldView } from '../views/world-view';

// Where the world's view gives way to the cube's, or the other way about, the two are one viewport.

/** The scene as the cube's view would show it at `at`, and an aim that makes that look as its world view does. */
export interface InCube {
  scene: Scene;
  aim: Aim;
}

function inCube(scope: Scope, at: number, other: Scene, topics: readonly MakerHooks[]): InCube | undefined {
  const camera = cameraOfView(other, 'ndc');
  const [{ scene }, { setup }] = [scope, scope.through(camera)];
  const aim = worldView.aim?.(situationOf(scope.in('world')), topics);
  if (!aim) return undefined;
  const { segment, t } = momentAt(setup.segments, at);
  // Up to eye space the world has only been moved rigidly, which an observer can follow.
  const carried = multiply(segment.drawn(t), scaling(worldAxes(setup.pipeline)));
  const turned = (direction: Vec3): Vec3 => xyz(transform(carried, asDirection(direction)));
  const [right, , back] = observerRotation(aim.observer).map((row) => turned(xyz(row)));
  const names = [...SCENERY, ...namedLayers(scene)];
  // The cube's own camera is one of the others in the world's view.
  const inWorld = (name: string): string =>
    camera !== cameraOfView(scene, 'world') && (name === 'camera' || name === 'eye-label') ? 'cameras' : name;
  const { sizes } = scene.stage;
  const moved = (annotation: Annotation): Annotation => ({
    ...annotation,
    in: (annotation.in ?? ['world']).flatMap((view) =>
      view === 'ndc' ? [] : view === 'world' ? 'ndc' : view,
    ),
  });
  return {
    scene: {
      ...scene,
      ...(scene.cameras && { views: { ...other.views, cameras: { ...scene.views?.cameras, ndc: camera } } }),
      stage: {
        ...scene.stage,
        at,
        sizes: { ...sizes, world: 0, ndc: (sizes.world * SHARES.world) / SHARES.ndc },
      },
      annotations: Object.fromEntries(
        Object.entries(scene.annotations ?? {}).map(([id, one]) => [id, moved(one)]),
      ),
      focus: {
        ...scene.focus,
        titles: { ...scene.focus?.titles, world: undefined, ndc: scene.focus?.titles?.world },
        layers: {
          ...scene.focus?.layers,
          ...Object.fromEntries(
            names.map((name) => [`ndc.${name}`, layerOpacity(scene, 'world', inWorld(name))]),
          ),
        },
      },
    },
    aim: {
      ...aim,
      observer: { ...aim.observer, ...anglesOf(right, back), tilt: undefined, pan: turned(aim.observer.pan) },
      points: aim.points.map((point) => xyz(transform(carried, asPoint(point)))),
    },
  };
}

/** Stands in for whichever of two steps has the world's view where the other has the cube's. */
export function standInsFor(
  from: Scope,
  to: Scope,
  topics: readonly MakerHooks[],
): [from?: InCube, to?: InCube] {
  const [a, b] = [from.scene.stage.at, to.scene.stage.at];
  const has = ({ scene }: Scope, view: ViewKind, other: ViewKind): boolean =>
    shows(scene, view) && !shows(scene, other);
  if (Math.min(a, b) < AT.world || from.setup.hasOwnViews || to.setup.hasOwnViews) return [];
  if (has(from, 'world', 'ndc') && has(to, 'ndc', 'world'))
    return [inCube(from, b > AT.eye ? AT.eye : Math.min(a, b), to.scene, topics)];
  return has(from, 'ndc', 'world') && has(to, 'world', 'ndc')
    ? [undefined, inCube(to, Math.min(a, AT.eye), from.scene, topics)]
    : [];
}
