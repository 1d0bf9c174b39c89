// The camera that a scene's photograph asks for.
import { LIMITS } from '../../input/limits';
import { rememberFor } from '../../maths/remembering';
import { sameData } from '../../maths/same-data';
import { clamp } from '../../maths/scalar';
import { add, dot, length, mapVector, scale, type Vec2, type Vec3 } from '../../maths/vector';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import type { Camera, ImageSize } from '../../pipeline/cameras/camera';
import { fovYOf, match, type Match } from '../../pipeline/photographs/matching';
import { inWorld, onFloor, type Station } from '../../pipeline/photographs/standing';
import type { Scene } from '../schema';
import { SAMPLE_SIZE, type Photo } from './schema';

export const sizeOfPhoto = (photo: Photo): Vec2 => photo.size ?? SAMPLE_SIZE;

export const matchOf = rememberFor((photo: Photo): Match => match({ ...photo, size: sizeOfPhoto(photo) }));

/** The solver's world is right-handed. */
export const inScene = ({ convention }: Pick<Scene, 'convention'>, [x, y, z]: Vec3): Vec3 => [
  x,
  y,
  0 - CONVENTIONS[convention].forwardZ * z,
];

/** The picture's own size, or the largest of its shape that an image may have. */
export function imageSizeFor(photo: Photo): ImageSize {
  const size = sizeOfPhoto(photo);
  const [width, height] = mapVector(size, (side) =>
    Math.max(1, Math.round(side * Math.min(1, LIMITS.pictureSide / Math.max(...size)))),
  );
  return { width, height };
}

export const forwardOf = (station: Station): Vec3 => inWorld(station, [0, 0, -1]);

/** The near plane holds the picture. It is far enough out to be seen, and leaves the floor that is in sight beyond it. */
function depthsOf(station: Station, [width, height]: Vec2): { near: number; away: number } {
  const [forward, reach] = [forwardOf(station), length(station.eye)];
  const floor = [0, width].flatMap((x) => {
    const point = onFloor(station, [x, height]);
    return point ? dot(add(point, scale(station.eye, -1)), forward) : [];
  });
  const away = Math.max(-dot(station.eye, forward), 0.2 * reach);
  return { near: clamp(0.9 * Math.min(...floor), 0.15 * away, 0.36 * away), away };
}

const figures = (value: number, count: number): number => Number(value.toPrecision(count)) + 0;

/** Undefined while its lines fit none. */
export function cameraOfPhoto(scene: Pick<Scene, 'convention' | 'photo'>): Camera | undefined {
  const { photo } = scene;
  const station = photo && matchOf(photo).station;
  if (!photo || !station) return undefined;
  const [size, image] = [sizeOfPhoto(photo), imageSizeFor(photo)];
  const { eye, focal, centre } = station;
  const { near, away } = depthsOf(station, size);
  const placed = (point: Vec3): Vec3 =>
    mapVector(inScene(scene, point), (value) => figures(Math.abs(value) < 1e-12 * away ? 0 : value, 12));
  const depths = { near: figures(near, 3), far: figures(5 * away, 3), reversedZ: false };
  const [across, down] = [image.width / size[0], image.height / size[1]];
  return {
    eye: placed(eye),
    target: placed(add(eye, scale(forwardOf(station), away))),
    up: mapVector(inScene(scene, inWorld(station, [0, 1, 0])), (value) => Number(value.toFixed(12)) + 0),
    dolly: 0,
    projection:
      photo.centre === 'middle'
        ? {
            type: 'perspective',
            fovY: figures(fovYOf(station, size), 12),
            ...(across !== down && { aspect: size[0] / size[1] }),
            ...depths,
          }
        : {
            type: 'intrinsics',
            fx: figures(across * focal, 12),
            fy: figures(down * focal, 12),
            cx: figures(across * centre[0] - 0.5, 12),
            cy: figures(down * centre[1] - 0.5, 12),
            ...depths,
          },
  };
}

const withoutDepths = ({ projection, ...camera }: Camera): unknown => ({
  ...camera,
  projection: { ...projection, near: 0, far: 0, reversedZ: false },
});

/** Whether the scene's camera is the picture's, whatever its near and far. */
export function looksThroughPhoto(scene: Scene): boolean {
  const own = cameraOfPhoto(scene);
  return own !== undefined && sameData(withoutDepths(own), withoutDepths(scene.camera));
}

/** The scene through its picture's camera, if there is one, and in any case with an image of the picture's shape. */
export function throughPhoto(scene: Scene): Scene {
  if (!scene.photo) return scene;
  const image = { ...scene.image, ...imageSizeFor(scene.photo) };
  return {
    ...scene,
    image: sameData(image, scene.image) ? scene.image : image,
    camera: cameraOfPhoto(scene) ?? scene.camera,
  };
}
