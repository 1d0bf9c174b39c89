import type { Vec3 } from '../maths/vector';
import type { FileField } from '../models/load';
import type { MediaKind } from '../models/media/media';
import type { OtherCamera } from './camera-schema';
import { objectSchema } from './object-schema';
import type { LessonStep, ObjectType, Primitive, Scene, SceneObject, Target } from './schema';

export const isPrimitive = (object: SceneObject): object is Primitive =>
  object.type === 'point' || object.type === 'line' || object.type === 'triangle';

export const verticesOf = (object: Primitive): readonly Vec3[] =>
  object.type === 'point' ? [object.position] : object.vertices;

const PLAIN_COLORS: Record<Primitive['type'], Vec3> = {
  point: [0.45, 0.5, 0.58],
  line: [0.45, 0.5, 0.58],
  triangle: [0.45, 0.66, 0.82],
};

export const colorsOf = (object: Primitive): readonly Vec3[] =>
  object.colors ?? verticesOf(object).map(() => object.color ?? PLAIN_COLORS[object.type]);

export const findObject = (scene: Scene, id: string | undefined): SceneObject | undefined =>
  scene.objects.find((object) => object.id === id);

export const sameTarget = (a: Target | undefined, b: Target | undefined): boolean =>
  a?.object === b?.object && a?.vertex === b?.vertex;

/** `wanted`, or the same with the lowest number from `first` on that makes it new. */
export function freshId(wanted: string, taken: ReadonlySet<string>, first = 2): string {
  if (!taken.has(wanted)) return wanted;
  const stem = wanted.replace(/ \d+$/, '').slice(0, 190);
  let count = first;
  while (taken.has(`${stem} ${count}`)) count++;
  return `${stem} ${count}`;
}

/** The files that an object needs, each with the field that names it. */
export function filesOf(object: SceneObject): { field: 'path' | 'picture'; path: string }[] {
  return [
    ...(object.type === 'model' ? [{ field: 'path', path: object.path } as const] : []),
    ...('picture' in object && object.picture ? [{ field: 'picture', path: object.picture } as const] : []),
  ];
}

export const pictureOfCamera = (camera: OtherCamera): string | undefined =>
  camera.role === 'light' ? undefined : camera.picture;

/** A step's picture, PDF and sound, each with its key in the file. */
export const mediaOf = ({
  slide,
  narration,
}: LessonStep): { field: MediaKind; path: string; key: string }[] =>
  (
    [
      ['photo', slide?.picture, 'slide.picture'],
      ['pdf', slide?.pdf, 'slide.pdf'],
      ['sound', narration, 'narration'],
    ] as const
  ).flatMap(([field, path, key]) => (path === undefined ? [] : { field, path, key }));

export function mapMediaPaths(step: LessonStep, change: (path: string) => string): LessonStep {
  const { slide, narration } = step;
  return {
    ...step,
    ...(slide?.picture && { slide: { ...slide, picture: change(slide.picture) } }),
    ...(slide?.pdf && { slide: { ...slide, pdf: change(slide.pdf) } }),
    ...(narration && { narration: change(narration) }),
  };
}

/** Changes every scene that a step holds. */
export const mapScenes = (
  { beats, from, ...step }: LessonStep,
  change: (scene: Scene) => Scene,
): LessonStep => ({
  ...step,
  ...(from && { from: change(from) }),
  scene: change(step.scene),
  ...(beats && { beats: beats.map((beat) => ({ ...beat, scene: change(beat.scene) })) }),
});

export const mapFilePaths = (scene: Scene, change: (path: string) => string): Scene => ({
  ...scene,
  steps: scene.steps.map((step) =>
    mapScenes(mapMediaPaths(step, change), (own) => mapFilePaths(own, change)),
  ),
  ...(scene.photo?.path && { photo: { ...scene.photo, path: change(scene.photo.path) } }),
  ...(scene.cameras?.some(pictureOfCamera) && {
    cameras: scene.cameras.map((camera) => {
      const path = pictureOfCamera(camera);
      return path ? { ...camera, picture: change(path) } : camera;
    }),
  }),
  objects: scene.objects.every((object) => filesOf(object).length === 0)
    ? scene.objects
    : scene.objects.map((object) =>
        filesOf(object).reduce((changed, { field, path }) => ({ ...changed, [field]: change(path) }), object),
      ),
});

export const isGround = (object: SceneObject | undefined): boolean =>
  object?.type === 'floor' || object?.type === 'track';

/** The scene itself and those of its steps, each with its place in the file. */
export const statesOf = (scene: Scene): { place: string; state: Scene }[] => [
  { place: '', state: scene },
  ...scene.steps.flatMap((step, index) => [
    { place: `steps[${index}]: `, state: step.scene },
    ...(step.from ? [{ place: `steps[${index}]: from: `, state: step.from }] : []),
    ...(step.beats ?? []).map((beat, i) => ({ place: `steps[${index}]: beats[${i}]: `, state: beat.scene })),
  ]),
];

/** Every file that a scene or its steps need, each with its place in the scene's own file. */
export const filesIn = (scene: Scene): { field: FileField; path: string; place: string }[] => [
  ...statesOf(scene).flatMap(({ place, state }) =>
    state.objects.flatMap((object, index) =>
      filesOf(object).map((file) => ({ ...file, place: `${place}objects[${index}].${file.field}` })),
    ),
  ),
  ...statesOf(scene).flatMap(({ place, state }) =>
    (state.cameras ?? []).flatMap((camera, index) => {
      const path = pictureOfCamera(camera);
      return path ? { field: 'picture' as const, path, place: `${place}cameras[${index}].picture` } : [];
    }),
  ),
  ...statesOf(scene).flatMap(({ place, state: { photo } }) =>
    photo?.path ? { field: 'backdrop' as const, path: photo.path, place: `${place}photo.path` } : [],
  ),
  ...scene.steps.flatMap((step, index) =>
    mediaOf(step).map(({ field, path, key }) => ({ field, path, place: `steps[${index}]: ${key}` })),
  ),
];

/** An object from code, with everything that is left out at its default. */
export function makeObject(fields: { type: ObjectType } & Record<string, unknown>): SceneObject {
  const object = objectSchema.parse(fields);
  return { ...object, id: object.id || object.type };
}
