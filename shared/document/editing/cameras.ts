// Edits to the cameras beside the scene's own, and to which of them the views look through.
import { msg } from '../../language/phrases';
import { transform } from '../../maths/matrix';
import { axisRotation } from '../../maths/rotation';
import { roundTo } from '../../maths/scalar';
import {
  add,
  asDirection,
  AXES,
  cross,
  distance,
  length,
  mapVector,
  normalize,
  scale,
  subtract,
  weightedSum,
  xyz,
  type Vec3,
} from '../../maths/vector';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import { worldPose } from '../../pipeline/07-vertex';
import { otherCameraSchema, type OtherCamera } from '../camera-schema';
import { cameraNamed, MAIN_CAMERA, seenBy } from '../cameras';
import { withObserver } from '../home-observers';
import { freshId } from '../objects';
import type { Scene } from '../schema';
import { byView, isInSecondRow, kindOf, VIEW_IDS, VIEW_KINDS, type ViewId } from '../view-ids';
import { cameraOfView, observerIn, shows, sizeOfView } from '../views';
import type { Sizes } from './enlarging';
import { unlessEmpty } from './figure';

export const changeCamera = (scene: Scene, id: string, change: Partial<OtherCamera>): Scene => ({
  ...scene,
  cameras: scene.cameras?.map((camera) =>
    camera.id === id ? ({ ...camera, ...change } as OtherCamera) : camera,
  ),
});

/** Makes to any camera an edit that is written for the scene's own. A sun whose lens is edited is no longer fitted. */
export function throughCamera(scene: Scene, id: string | undefined, edit: (scene: Scene) => Scene): Scene {
  const before = cameraNamed(scene, id);
  if (!before) return edit(scene);
  const {
    camera: { eye, target, up, projection },
    image,
  } = edit(seenBy(scene, id));
  const lens =
    projection === before.projection
      ? {}
      : { projection, ...(before.role === 'light' && { fit: undefined }) };
  // A world view's home depends on its camera, so it is pinned before that moves.
  const pinned = (['world', 'world2'] as const)
    .filter((view) => cameraOfView(scene, view) === id)
    .reduce((own, view) => withObserver(own, view, observerIn(scene, view)), scene);
  return changeCamera(pinned, before.id, { eye, target, up, image, ...lens });
}

export const NEW_CAMERAS = {
  spot: msg`Spot light`,
  sun: msg`Sun`,
  projector: msg`Projector`,
  camera: msg`Second camera`,
};
export type NewCamera = keyof typeof NEW_CAMERAS;

/** From the target, in the eye's distances from it: to the eye's right, up, and towards the eye. */
const PLACES: Record<NewCamera, Vec3> = {
  spot: [-0.7, 0.7, 0.4],
  sun: [0.45, 0.85, 0.35],
  projector: [-0.5, 0.45, 0.7],
  camera: [0.85, 0.25, 0.45],
};

/** Aimed at what the eye looks at, from another side. */
export function addCamera(scene: Scene, kind: NewCamera): Scene {
  const { cameras = [] } = scene;
  const { eye, target } = worldPose(scene);
  const away = distance(eye, target);
  const level = normalize(mapVector(subtract(eye, target), (value, axis) => (axis === 1 ? 0 : value)));
  const back = length(level) > 0 ? level : AXES[2];
  const right = scale(cross(AXES[1], back), -CONVENTIONS[scene.convention].forwardZ);
  const turn = axisRotation(AXES[1], 0.7 * cameras.filter(({ id }) => id.startsWith(kind)).length);
  const offset = xyz(transform(turn, asDirection(weightedSum([right, AXES[1], back], PLACES[kind]))));
  const rounded = (value: number): number => roundTo(value, away / 50);
  const [near, far, half] = [0.4, 1.7, 0.7].map((share) => rounded(share * away));
  const lens =
    kind === 'sun'
      ? { type: 'orthographic', left: -half, right: half, bottom: -half, top: half }
      : { fovY: { spot: 64, projector: 26, camera: 38 }[kind] };
  const isLight = kind === 'spot' || kind === 'sun';
  const camera = otherCameraSchema.parse({
    id: freshId(kind, new Set(cameras.map(({ id }) => id))).replace(' ', ''),
    role: isLight ? 'light' : kind,
    eye: mapVector(add(target, scale(offset, away)), rounded),
    target,
    projection: { ...lens, near, far },
    ...(isLight && { bias: 0.002, slopeBias: 1 }),
  });
  return { ...scene, cameras: [...cameras, camera] };
}

/** Undefined in place of a record with nothing in it. */
function withViews(scene: Scene, change: Scene['views']): Scene {
  const views = { ...scene.views, ...change };
  return { ...scene, views: unlessEmpty({ ...views, cameras: unlessEmpty({ ...views.cameras }) }) };
}

export const playingOnly = (scene: Scene, id: string | undefined): Scene => withViews(scene, { plays: id });

export const inOneRow = (scene: Scene, isOn: boolean): Scene =>
  withViews(scene, { oneRow: isOn || undefined });

/** `eye` is the scene's own camera. */
export const withViewThrough = (scene: Scene, view: ViewId, id: string): Scene =>
  withViews(scene, {
    cameras: { ...scene.views?.cameras, [view]: id === MAIN_CAMERA && !isInSecondRow(view) ? undefined : id },
  });

export const withSizes = (scene: Scene, sizes: Partial<Sizes>): Scene => ({
  ...scene,
  stage: { ...scene.stage, sizes: { ...scene.stage.sizes, ...sizes } },
});

const SECOND_ROW = VIEW_IDS.filter(isInSecondRow);

export const hasSecondRow = (scene: Scene): boolean => SECOND_ROW.some((view) => shows(scene, view));

/** A camera's views under those that the first row has; with none, no second row. */
export function withSecondRow(scene: Scene, id: string | undefined): Scene {
  const first = VIEW_KINDS.some((kind) => shows(scene, kind))
    ? scene
    : withSizes(scene, { world: 1, ndc: 1, image: 1 });
  const sized = withSizes(
    first,
    byView(SECOND_ROW, (view) => (id === undefined ? undefined : sizeOfView(first, kindOf(view)))),
  );
  const cameras = { ...scene.views?.cameras, ...byView(SECOND_ROW, () => id) };
  return withViews(sized, { cameras, plays: undefined, oneRow: undefined });
}

/** The views follow a camera to its new id. If it has none, they go back to the scene's own. */
export function withCameraRenamed(scene: Scene, id: string, next: string | undefined): Scene {
  const losesRow =
    next === undefined && SECOND_ROW.some((view) => shows(scene, view) && cameraOfView(scene, view) === id);
  const own = losesRow ? withSecondRow(scene, undefined) : scene;
  const follow = (name: string | undefined): string | undefined => (name === id ? next : name);
  const cameras = (own.cameras ?? []).flatMap((camera) =>
    camera.id !== id ? camera : next === undefined ? [] : { ...camera, id: next },
  );
  return withViews(
    { ...own, cameras: cameras.length > 0 ? cameras : undefined },
    {
      cameras: byView(VIEW_IDS, (view) => follow(own.views?.cameras?.[view])),
      plays: follow(own.views?.plays),
    },
  );
}
