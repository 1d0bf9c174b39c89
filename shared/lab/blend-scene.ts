import { blendCameras, blendData } from '../document/blend-camera';
import { withCameraParent } from '../document/editing/hierarchy';
import { observerOf } from '../document/home-observers';
import { findObject } from '../document/objects';
import { VIEW_IDS, type Scene, type SceneObject, type Show } from '../document/schema';
import { sameData } from '../maths/same-data';
import { clamp, lerp, smoothstep } from '../maths/scalar';
import { centroid, length, scale } from '../maths/vector';
import { isCoarse } from '../pipeline/08-coverage';
import { mixObservers } from '../stage/observer';
import { TOPICS } from '../topics/list';

/** What an object grows from when it appears, and shrinks to when it leaves. */
function shrunk(object: SceneObject): SceneObject {
  if (object.type === 'line' || object.type === 'triangle')
    return { ...object, vertices: object.vertices.map(() => centroid(object.vertices)) };
  return object.type === 'point' ? object : { ...object, scale: scale(object.scale, 0) };
}

function blendObjects(a: Scene, b: Scene, t: number): SceneObject[] {
  if (a.objects === b.objects) return b.objects;
  const staying = b.objects.map((object) => {
    const earlier = findObject(a, object.id);
    if (earlier?.type !== object.type) return blendData(shrunk(object), object, t);
    // Chains of different kinds have nothing in between, and a parent is never half there.
    const kinds = ({ transforms = [] }: SceneObject): unknown =>
      transforms.map((step) => Object.keys(step).sort());
    const isAlike = sameData(kinds(earlier), kinds(object)) && earlier.parent === object.parent;
    const blended = blendData(
      isAlike ? earlier : { ...earlier, transforms: object.transforms, parent: object.parent },
      object,
      t,
    );
    const hasDirections =
      blended.transforms?.every(
        (step) => length('axis' in step ? step.axis : 'mirror' in step ? step.mirror : [1]) > 0,
      ) ?? true;
    return hasDirections ? blended : object;
  });
  const leaving = a.objects.filter(({ id, type }) => !findObject(b, id) && type !== 'point' && t < 0.5);
  return [...staying, ...leaving.map((object) => blendData(object, shrunk(object), 2 * t))];
}

const blendShow = (a: Scene, b: Scene, t: number): Show =>
  a.show === b.show
    ? b.show
    : TOPICS.reduce((show, topic) => ({ ...show, ...topic.blend?.(a, b, t) }), b.show);

function blendImages({ image: a }: Scene, { image: b }: Scene, t: number): Scene['image'] {
  if (sameData(a, b) || isCoarse(a) || isCoarse(b)) return b;
  return {
    ...blendData(a, b, t),
    width: Math.round(lerp(a.width, b.width, t)),
    height: Math.round(lerp(a.height, b.height, t)),
  };
}

const differ = (a: Scene, b: Scene, of: (scene: Scene) => unknown): boolean => !sameData(of(a), of(b));

/** The shares of a step's time: the views rearrange first, then the subject moves, then its labels appear. */
function phasesOf(
  a: Scene,
  b: Scene,
  progress: number,
): Record<'arranging' | 'moving' | 'labelling', number> {
  const isAnswering = a.attempt?.answer === undefined && b.attempt?.answer !== undefined;
  const arranges =
    isAnswering ||
    differ(a, b, ({ stage, board, show, focus, annotations }) => [
      stage.sizes,
      board && [board.place, board.width],
      show.equation,
      focus,
      annotations,
    ]);
  const moves =
    isAnswering ||
    differ(a, b, ({ camera, objects, image, show, stage, focus }) => [
      camera,
      objects,
      image,
      show,
      stage.at,
      stage.observers,
      focus,
    ]);
  const labels = isAnswering || differ(a, b, ({ annotations, board }) => [annotations, board]);
  const shares = [arranges ? 0.2 : 0, moves ? 0.55 : labels ? 0.2 : 0.01, labels ? (moves ? 0.25 : 0.6) : 0];
  let left = progress * shares.reduce((sum, share) => sum + share);
  const [arranging, moving, labelling] = shares.map((share) => {
    const done = share > 0 ? clamp(left / share, 0, 1) : progress;
    left -= share;
    return done;
  });
  return { arranging, moving, labelling };
}

/** The scene part of the way from one step to the next. `progress` is in time; the easing is done here. */
export function blendScenes(a: Scene, b: Scene, progress: number): Scene {
  if (progress >= 1) return b;
  const { arranging, moving, labelling } = phasesOf(a, b, progress);
  const [arranged, t, labelled] = [arranging, moving, labelling].map((phase) => smoothstep(0, 1, phase));
  // Until the views have made room, the scene is still the old one.
  const isWaiting = moving === 0;
  const observers = VIEW_IDS.map((view) => {
    const isHome = !a.stage.observers[view] && !b.stage.observers[view] && a.focus?.look === b.focus?.look;
    const follows = isHome || a.convention !== b.convention;
    return [
      view,
      follows
        ? (isWaiting ? a : b).stage.observers[view]
        : mixObservers(observerOf(a, view), observerOf(b, view), t),
    ];
  });
  // The timeline eases each of its own steps, so it is moved evenly.
  const stage = {
    ...b.stage,
    selected: (isWaiting ? a : b).stage.selected,
    at: lerp(a.stage.at, b.stage.at, moving),
    sizes: blendData(a.stage.sizes, b.stage.sizes, arranged),
    observers: Object.fromEntries(observers),
  };
  const [from, to] = [a, b].map((scene) => ({ ...scene, passage: undefined }));
  const blended = {
    ...b,
    stage,
    image: isWaiting ? a.image : blendImages(a, b, t),
    objects: isWaiting ? a.objects : blendObjects(a, b, t),
    tracked: isWaiting ? a.tracked : b.tracked,
    convention: isWaiting ? a.convention : b.convention,
    show: isWaiting ? a.show : blendShow(a, b, t),
    focus: isWaiting ? a.focus : b.focus,
    passage: { from, to, arranged, moved: t, labelled },
  };
  const cameras = [a, b].map(
    (scene) => (a.camera.parent === b.camera.parent ? scene : withCameraParent(scene, undefined)).camera,
  );
  return { ...blended, camera: blendCameras(blended, cameras[0], cameras[1], t) };
}
