// Which camera each view looks through, and the scene as one view has it.
import { AT } from '../pipeline/stops';
import { cameraNamed, seenBy } from './cameras';
import { homeObserver, observerOf, withObserver } from './home-observers';
import type { Observer, Scene } from './schema';
import {
  beside,
  byView,
  isInSecondRow,
  kindOf,
  VIEW_IDS,
  VIEW_KINDS,
  type ViewId,
  type ViewKind,
} from './view-ids';

export const sizeOfView = ({ stage }: Scene, view: ViewId): number => stage.sizes[view] ?? 0;

export const shows = (scene: Scene, view: ViewId): boolean => sizeOfView(scene, view) > 0;

export const shownViews = (scene: Scene): ViewId[] => VIEW_IDS.filter((view) => shows(scene, view));

/** Undefined for the scene's own. The second row has the first of the others, unless it is told otherwise. */
export function cameraOfView(scene: Scene, view: ViewId): string | undefined {
  const usual = isInSecondRow(view) ? scene.cameras?.[0]?.id : undefined;
  return cameraNamed(scene, scene.views?.cameras?.[view] ?? usual)?.id;
}

/** Whether the timeline moves it. One that it does not shows its finished state. */
export function follows(scene: Scene, view: ViewId): boolean {
  const only = scene.views?.plays;
  return (
    only === undefined ||
    kindOf(view) === 'world' ||
    cameraNamed(scene, only)?.id === cameraOfView(scene, view)
  );
}

/** The views of a kind that show, and that the timeline moves. */
export const playingViews = (scene: Scene, kind: ViewKind): ViewId[] =>
  ([kind, `${kind}2`] as const).filter((view) => shows(scene, view) && follows(scene, view));

/** The camera whose numbers the strip shows: the one that plays, if only one does. */
export function cameraAtWork(scene: Scene): string | undefined {
  if (!scene.cameras) return undefined;
  const views = [...playingViews(scene, 'ndc'), ...playingViews(scene, 'image')];
  const [first, ...rest] = views.map((view) => cameraOfView(scene, view));
  return rest.every((other) => other === first) ? first : undefined;
}

export const withPosition = (scene: Scene, at: number): Scene =>
  at === scene.stage.at ? scene : { ...scene, stage: { ...scene.stage, at } };

/** What is keyed by view, or by `view.layer`, with the second row's keys in the place of the first's. */
const promoted = <T>(record: Partial<Record<string, T>> = {}): Record<string, T> =>
  Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) =>
      /^(world|ndc|image)\./.test(key) || value === undefined
        ? []
        : [[key.replace(/^(world|ndc|image)2\./, '$1.'), value]],
    ),
  );

function withSecondRowFirst(scene: Scene): Scene {
  const { stage, focus, annotations } = scene;
  const row = <T>(values: Partial<Record<ViewId, T>> = {}): Record<ViewKind, T | undefined> =>
    byView(VIEW_KINDS, (kind) => values[`${kind}2`]);
  const { world = 0, ndc = 0, image = 0 } = row(stage.sizes);
  return {
    ...scene,
    stage: {
      ...stage,
      sizes: { world: world || stage.sizes.world, ndc, image },
      observers: row(stage.observers),
    },
    focus: focus && { ...focus, layers: promoted(focus.layers), titles: row(focus.titles) },
    annotations:
      annotations &&
      Object.fromEntries(
        Object.entries(annotations).map(([id, one]) => [
          id,
          { ...one, in: (one.in ?? []).filter(isInSecondRow).map(kindOf) },
        ]),
      ),
  };
}

/** The scene that a view draws: its camera is the view's, and the view's id is its kind. */
export function inView(scene: Scene, view: ViewId): Scene {
  if (!scene.cameras && !isInSecondRow(view)) return scene;
  const camera = cameraOfView(scene, view);
  const placed = withPosition(
    isInSecondRow(view) ? withSecondRowFirst(scene) : scene,
    follows(scene, view) ? scene.stage.at : AT.image,
  );
  const own = seenBy(placed, camera);
  if (kindOf(view) !== 'ndc') return own;
  // The cube's view starts as a copy of the world's, whichever camera that has.
  const world = shows(scene, beside(view, 'world')) ? beside(view, 'world') : 'world';
  return own === scene && !cameraOfView(scene, world)
    ? own
    : withObserver(own, 'world', observerIn(scene, world));
}

export const observerIn = (scene: Scene, view: ViewId): Observer =>
  observerOf(inView(scene, view), kindOf(view));

export const homeIn = (scene: Scene, view: ViewId): Observer =>
  homeObserver(inView(scene, view), kindOf(view));

/** The second row is offered only to a scene that has a camera for it. */
export const offeredViews = (scene: Scene): readonly ViewId[] =>
  VIEW_IDS.filter((view) => !isInSecondRow(view) || scene.cameras || shows(scene, view));
