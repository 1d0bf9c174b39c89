// Edits to a photograph's lines. After each, the scene's camera is the picture's.
import { InputError } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { sameData } from '../../maths/same-data';
import { clamp, niceStep, roundTo } from '../../maths/scalar';
import { distance, length, mapVector, type Vec2 } from '../../maths/vector';
import { FAMILIES, type Family } from '../../pipeline/photographs/calibrating';
import { measured, pixelOfPoint } from '../../pipeline/photographs/standing';
import { endsOf, missOf, type Segment } from '../../pipeline/photographs/vanishing';
import { AT } from '../../pipeline/stops';
import { makeObject } from '../objects';
import { cameraOfPhoto, inScene, matchOf, sizeOfPhoto, throughPhoto } from '../photo/matched';
import { MOST_LINES, type Photo } from '../photo/schema';
import type { Scene, SceneObject } from '../schema';

/** What a line on the picture can be. */
export const LINE_KINDS = [...FAMILIES, 'known', 'heights'] as const;
export type LineKind = (typeof LINE_KINDS)[number];

export const isFamily = (kind: LineKind): kind is Family => kind !== 'known' && kind !== 'heights';

export const linesOf = (photo: Photo, kind: LineKind): readonly Segment[] =>
  kind === 'known'
    ? photo.known
      ? [photo.known.line]
      : []
    : ((isFamily(kind) ? photo.lines[kind] : photo.heights) ?? []);

/** What can be dragged: an end of a line, the origin or the centre. */
export const PHOTO_HANDLE = 'photo';
export const ORIGIN_HANDLE = `${PHOTO_HANDLE}:origin`;
export const CENTRE_HANDLE = `${PHOTO_HANDLE}:centre`;
export const endHandle = (kind: LineKind, index: number, end: number): string =>
  `${PHOTO_HANDLE}:${kind}:${index}:${end}`;

export function endNamed(
  handle: string | undefined,
): { kind: LineKind; index: number; end: number } | undefined {
  const [prefix, name, index, end] = handle?.split(':') ?? [];
  const kind = prefix === PHOTO_HANDLE && LINE_KINDS.find((one) => one === name);
  return kind ? { kind, index: Number(index), end: Number(end) } : undefined;
}

/** Where the world's origin is seen, whether or not it has been put there. */
export function originPixel(photo: Photo): Vec2 | undefined {
  const { station } = matchOf(photo);
  return photo.origin ?? (station && (pixelOfPoint(station, [0, 0, 0]) ?? undefined));
}

export function pixelOfHandle(photo: Photo, handle: string | undefined): Vec2 | undefined {
  if (handle === ORIGIN_HANDLE) return originPixel(photo);
  if (handle === CENTRE_HANDLE) return typeof photo.centre === 'string' ? undefined : photo.centre;
  const named = endNamed(handle);
  const line = named && linesOf(photo, named.kind).at(named.index);
  return line && endsOf(line)[named.end];
}

/** It stands on the floor with a corner at the origin, and is of a round size. */
function cubeFor(scene: Scene): SceneObject[] {
  const station = scene.photo && matchOf(scene.photo).station;
  if (!station) return [];
  const side = niceStep(
    length(station.eye) * Math.min(0.07, (0.06 * sizeOfPhoto(scene.photo as Photo)[1]) / station.focal),
  );
  return [
    makeObject({ type: 'cube', scale: side, translate: inScene(scene, [side / 2, side / 2, -side / 2]) }),
  ];
}

/** The camera follows the lines, and so do the cube and the planes unless somebody has changed them. */
export function withPhoto(scene: Scene, change: Partial<Photo>): Scene {
  if (!scene.photo) return scene;
  const [before, edited] = [
    cameraOfPhoto(scene)?.projection,
    throughPhoto({ ...scene, photo: { ...scene.photo, ...change } }),
  ];
  if (edited.camera === scene.camera) return edited;
  const [own, { projection }] = [scene.camera.projection, edited.camera];
  const hasOwnPlanes =
    before &&
    before.type !== 'matrix' &&
    own.type !== 'matrix' &&
    (own.near !== before.near || own.far !== before.far);
  const [first, ...rest] = scene.objects;
  const isPlainCube = ({ type, scale: [side], translate }: SceneObject): boolean =>
    type === 'cube' && sameData(translate, inScene(scene, [side / 2, side / 2, -side / 2]));
  const hasCube = before ? !!first && sameData([first], cubeFor(scene)) : !first || isPlainCube(first);
  return {
    ...edited,
    camera: {
      ...edited.camera,
      projection: {
        ...projection,
        reversedZ: own.reversedZ,
        ...(hasOwnPlanes && { near: own.near, far: own.far }),
      },
    },
    objects: hasCube
      ? [...cubeFor(edited).map((cube) => ({ ...first, ...cube, id: first?.id ?? cube.id })), ...rest]
      : scene.objects,
  };
}

function withLines(scene: Scene, kind: LineKind, lines: readonly Segment[]): Scene {
  const { photo } = scene;
  const listed = lines.length > 0 ? lines : undefined;
  if (!photo || kind === 'heights') return withPhoto(scene, { heights: listed });
  if (kind === 'known')
    return withPhoto(scene, { known: listed && { along: 'y', length: 1, ...photo.known, line: lines[0] } });
  return withPhoto(scene, { lines: { ...photo.lines, [kind]: listed } });
}

/** To a tenth of a pixel, and no further out than the picture is wide. */
const tidied = (photo: Photo, pixel: Vec2): Vec2 =>
  mapVector(pixel, (value, axis) =>
    roundTo(clamp(value, -sizeOfPhoto(photo)[axis], 2 * sizeOfPhoto(photo)[axis]), 0.1),
  );

/** In degrees from the vertical. */
const UPRIGHT = 10;

/** A new known length starts at what it measures now, so that nothing jumps before it is typed. */
function withKnown(scene: Scene, photo: Photo, line: Segment): Scene {
  const { station, vanishing } = matchOf(photo);
  const along = missOf(line, vanishing.y ?? [0, 1, 0]) < UPRIGHT ? 'y' : 'floor';
  const ends = station && measured(station, line, along);
  return withPhoto(scene, {
    known: { line, along, length: ends ? Number(distance(...ends).toPrecision(3)) : 1 },
  });
}

export function addLine(scene: Scene, kind: LineKind, from: Vec2, to: Vec2): Scene {
  const { photo } = scene;
  if (!photo) return scene;
  const line: Segment = [...tidied(photo, from), ...tidied(photo, to)];
  if (kind === 'known') return withKnown(scene, photo, line);
  if (linesOf(photo, kind).length >= MOST_LINES)
    throw new InputError(tr`There can be at most ${MOST_LINES} lines of a kind.`);
  // In one-point perspective the centre is the vanishing point, wherever the painter put that.
  const isOnePoint = kind === 'diagonal' && photo.centre === 'middle' && !matchOf(photo).station;
  return withLines(isOnePoint ? withPhoto(scene, { centre: 'solve' }) : scene, kind, [
    ...linesOf(photo, kind),
    line,
  ]);
}

export const removeLine = (scene: Scene, kind: LineKind, index: number): Scene =>
  scene.photo
    ? withLines(
        scene,
        kind,
        linesOf(scene.photo, kind).filter((_, i) => i !== index),
      )
    : scene;

export function moveHandle(scene: Scene, handle: string, pixel: Vec2): Scene {
  const { photo } = scene;
  if (!photo) return scene;
  const [at, named] = [tidied(photo, pixel), endNamed(handle)];
  if (!named) return withPhoto(scene, handle === CENTRE_HANDLE ? { centre: at } : { origin: at });
  const moved = ([x1, y1, x2, y2]: Segment): Segment => (named.end === 0 ? [...at, x2, y2] : [x1, y1, ...at]);
  return withLines(
    scene,
    named.kind,
    linesOf(photo, named.kind).map((line, i) => (i === named.index ? moved(line) : line)),
  );
}

/** The picture is large, and the world has only what tells where it was taken. */
const LAYERS = { 'world.far': 0, 'world.sides': 0, 'world.plane-labels': 0, 'world.axes': 0 };

/** A scene's objects in a new picture, with the stage arranged for matching it. */
export function startMatching(scene: Scene, photo: Photo): Scene {
  const matched = throughPhoto({
    ...scene,
    photo,
    focus: { layers: LAYERS },
    show: { ...scene.show, equation: 'auto' },
    stage: {
      ...scene.stage,
      at: AT.image,
      sizes: { world: 1, ndc: 0, image: 2.2 },
      observers: {},
      up: undefined,
    },
  });
  return scene.objects.length > 0 ? matched : { ...matched, objects: cubeFor(matched) };
}

export function withoutPhoto(scene: Scene): Scene {
  const layers = Object.entries(scene.focus?.layers ?? {}).filter(([name]) => !Object.hasOwn(LAYERS, name));
  return {
    ...scene,
    photo: undefined,
    focus: scene.focus && { ...scene.focus, layers: Object.fromEntries(layers) },
  };
}
