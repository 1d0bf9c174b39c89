import { blendCameras, blendData } from '../../document/blend-camera';
import { cameraNamed, seenBy, viewerOf } from '../../document/cameras';
import { withCameraParent } from '../../document/editing/hierarchy';
import type { BoardItem, PlotItem } from '../../document/figure';
import { KEYFRAME_FIELDS, type Field } from '../../document/keyframe';
import { findObject } from '../../document/objects';
import { cameraOfPhoto, looksThroughPhoto } from '../../document/photo/matched';
import type { Scene, SceneObject, Show } from '../../document/schema';
import { sameData } from '../../maths/same-data';
import { lerp } from '../../maths/scalar';
import { length, mix } from '../../maths/vector';
import { isCoarse } from '../../pipeline/08-coverage';
import { FAMILIES } from '../../pipeline/photographs/calibrating';
import type { Segment } from '../../pipeline/photographs/vanishing';

/** A topic's say in a transition. */
export interface BlendHooks {
  /** Those of its switches that have a place in between two steps. The rest take their new setting as the move begins. */
  blend?(from: Scene, to: Scene, t: number): Partial<Show>;
}

/** Chains of different kinds have nothing in between, and a parent is never half there. */
function blendObject(earlier: SceneObject | undefined, object: SceneObject, t: number): SceneObject {
  if (earlier?.type !== object.type) return object;
  const kinds = ({ transforms = [] }: SceneObject): unknown =>
    transforms.map((step) => Object.keys(step).sort());
  const isAlike = sameData(kinds(earlier), kinds(object)) && earlier.parent === object.parent;
  // What is no number, such as a texture, is as it will be from the start.
  const numeric = Object.entries(earlier).filter(
    ([key, value]) => typeof value !== 'string' && typeof value !== 'boolean' && key in object,
  );
  const start = {
    ...object,
    ...Object.fromEntries(numeric),
    ...(!isAlike && { transforms: object.transforms }),
  };
  const blended = blendData(start, object, t);
  const hasDirections =
    blended.transforms?.every(
      (step) => length('axis' in step ? step.axis : 'mirror' in step ? step.mirror : [1]) > 0,
    ) ?? true;
  return hasDirections ? blended : object;
}

/** A plot that stays opens or narrows its ranges, where they are plain numbers. */
function blendPlot(before: readonly BoardItem[], item: BoardItem, t: number): BoardItem {
  const isPlot = (one: BoardItem): one is PlotItem => typeof one !== 'string' && one.type === 'plot';
  const old = isPlot(item) && before.filter(isPlot).find(({ of }) => sameData(of, item.of));
  if (!old) return item;
  const bounds = (['from', 'to', 'low', 'high'] as const).flatMap((key) => {
    const [a, b] = [old[key], item[key]];
    return typeof a === 'number' && typeof b === 'number' && a !== b ? [[key, lerp(a, b, t)] as const] : [];
  });
  return { ...item, ...Object.fromEntries(bounds) };
}

/** A sun that comes to be fitted goes to the box that it will have. A map changes its size by even ratios. */
function blendOthers(from: Scene, to: Scene, t: number): Scene['cameras'] {
  return to.cameras?.map((camera, index) => {
    const earlier =
      from.cameras?.[index]?.id === camera.id ? from.cameras[index] : cameraNamed(from, camera.id);
    const [a, b] = [cameraNamed(from, camera.id), cameraNamed(to, camera.id)];
    if (!a || a.role !== b?.role || sameData(earlier, camera)) return camera;
    const { eye, target, up, projection } = blendCameras(
      seenBy(to, b.id),
      viewerOf(a).camera,
      viewerOf(b).camera,
      t,
    );
    const side = (key: 'width' | 'height'): number =>
      Math.round(a.image[key] * (b.image[key] / a.image[key]) ** t);
    const moved = {
      ...b,
      eye,
      target,
      up,
      projection,
      image: { ...b.image, width: side('width'), height: side('height') },
    };
    if (a.role === 'projector' && b.role === 'projector')
      return {
        ...moved,
        dividesAtVertices: lerp(a.dividesAtVertices, b.dividesAtVertices, t),
        throwsBackwards: lerp(a.throwsBackwards, b.throwsBackwards, t),
      };
    if (a.role !== 'light' || b.role !== 'light') return moved;
    const between = (key: 'bias' | 'slopeBias' | 'shadows'): number => lerp(a[key], b[key], t);
    return {
      ...moved,
      bias: between('bias'),
      slopeBias: between('slopeBias'),
      shadows: between('shadows'),
    };
  });
}

/** Lines that stay slide to their new places, and a new one is drawn from its first end. */
function blendPhoto({ photo: a }: Scene, { photo: b }: Scene, t: number): Scene['photo'] {
  if (!a || !b || a.path !== b.path || a.sample !== b.sample) return b;
  const blend = (before: readonly Segment[] = [], after?: readonly Segment[]): Segment[] | undefined =>
    after?.map((line, i) => mix(before[i] ?? [line[0], line[1], line[0], line[1]], line, t));
  return {
    ...b,
    lines: Object.fromEntries(FAMILIES.map((family) => [family, blend(a.lines[family], b.lines[family])])),
    heights: blend(a.heights, b.heights),
    known: a.known && b.known ? blendData(a.known, b.known, t) : b.known,
    origin: a.origin && b.origin ? mix(a.origin, b.origin, t) : b.origin,
  };
}

type Blender<F extends Field> = (
  from: Scene,
  to: Scene,
  t: number,
  topics: readonly BlendHooks[],
) => Scene[F];

/**
 * How each field of a keyframe goes from one value to another as the subject moves. `null` says that it has its new
 * value from the start, under the opening cross-fade, or else has tracks of its own.
 */
const BLENDERS: { [F in Field]: Blender<F> | null } = {
  convention: null,
  anyConvention: null,
  cameras: blendOthers,
  views: null,
  photo: blendPhoto,
  tracked: null,
  stage: null,
  annotations: null,
  board: ({ board: a }, { board: b }, t) =>
    a && b ? { ...b, items: b.items.map((item) => blendPlot(a.items, item, t)) } : b,
  focus: null,
  objects: (from, to, t) => to.objects.map((object) => blendObject(findObject(from, object.id), object, t)),
  show: (from, to, t, topics) =>
    topics.reduce((show, topic) => ({ ...show, ...topic.blend?.(from, to, t) }), to.show),
  image({ image: a }, { image: b }, t) {
    if (isCoarse(a) || isCoarse(b)) return b;
    return {
      ...blendData(a, b, t),
      width: Math.round(lerp(a.width, b.width, t)),
      height: Math.round(lerp(a.height, b.height, t)),
    };
  },
  camera(from, to, t) {
    const photo =
      t > 0 && looksThroughPhoto(from) && looksThroughPhoto(to) ? blendPhoto(from, to, t) : undefined;
    const matched = photo !== to.photo && cameraOfPhoto({ ...to, photo });
    if (matched) return matched;
    const [a, b] = [from, to].map(
      (scene) =>
        (from.camera.parent === to.camera.parent ? scene : withCameraParent(scene, undefined)).camera,
    );
    return blendCameras(to, a, b, t);
  },
};

/** The second scene, with its subject only `t` of the way from the first's. A field that is then as it will be is the same object. */
export function blendFields(
  from: Scene,
  to: Scene,
  t: number,
  topics: readonly BlendHooks[],
  fields = KEYFRAME_FIELDS,
): Scene {
  return fields.reduce((scene, field) => {
    if (field !== 'show' && sameData(from[field], to[field])) return scene;
    const blended = BLENDERS[field]?.(from, to, t, topics) ?? to[field];
    return sameData(blended, to[field]) ? scene : { ...scene, [field]: blended };
  }, to);
}
