// What COLMAP's text and binary files have in common.
import { inPlace, InputError, isAboutMissingFile, quoted, withPlace } from '../../input/input-error';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { multiply, translation, type Mat4 } from '../../maths/matrix';
import { range } from '../../maths/scalar';
import { length } from '../../maths/vector';
import { flatMesh } from '../mesh/mesh';
import { checkCoordinates, ModelSource } from '../source';
import { checkPlace, lensFrom, poseOf, type FileCamera, type Found } from './file-camera';

/** By the number that the binary files give each: its name, whether it has two focal lengths, and its count of parameters. */
export const LENS_MODELS: readonly [name: string, hasTwoFocals: boolean, count: number][] = [
  ['SIMPLE_PINHOLE', false, 3],
  ['PINHOLE', true, 4],
  ['SIMPLE_RADIAL', false, 4],
  ['RADIAL', false, 5],
  ['OPENCV', true, 8],
  ['OPENCV_FISHEYE', true, 8],
  ['FULL_OPENCV', true, 12],
  ['FOV', true, 5],
  ['SIMPLE_RADIAL_FISHEYE', false, 4],
  ['RADIAL_FISHEYE', false, 5],
  ['THIN_PRISM_FISHEYE', true, 12],
  ['RAD_TAN_THIN_PRISM_FISHEYE', true, 16],
];

export type ColmapLens = Pick<FileCamera, 'projection' | 'image' | 'distortion'>;

export function colmapLens(
  [name, hasTwoFocals]: (typeof LENS_MODELS)[number],
  width: number,
  height: number,
  parameters: readonly number[],
): ColmapLens {
  const [fx, fy, cx, cy, ...bending] = hasTwoFocals ? parameters : [parameters[0], ...parameters];
  const bends = name.includes('FISHEYE') || bending.some((value) => value !== 0);
  return { ...lensFrom({ width, height, fx, fy, cx, cy }), ...(bends && { distortion: name }) };
}

export interface ColmapImage {
  id: number;
  camera: FileCamera;
}

/** `numbers` are a quaternion w, x, y, z and a translation, which together lead from the world to the camera. */
export function colmapCamera(
  name: string,
  numbers: readonly number[],
  lensId: number,
  lenses: ReadonlyMap<number, ColmapLens>,
): FileCamera {
  const size = length(numbers.slice(0, 4));
  if (!(Math.abs(size - 1) < 0.1))
    throw new InputError(
      tr`the quaternion of ${quoted(name)} has the length ${short(size)}, and a rotation’s is 1`,
    );
  checkPlace(numbers.slice(4));
  const lens = lenses.get(lensId);
  if (!lens)
    throw new InputError(
      tr`${quoted(name)} was taken by camera ${lensId}, which the file of cameras does not have`,
    );
  const [w, x, y, z] = numbers.map((value) => value / size);
  const worldFromCamera: Mat4 = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y), 0],
    [2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x), 0],
    [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y), 0],
    [0, 0, 0, 1],
  ];
  const pose = multiply(worldFromCamera, translation([-numbers[4], -numbers[5], -numbers[6]]));
  return { name, photo: name, ...poseOf(pose, 'opencv'), ...lens };
}

/** One format's three readers. */
export interface ColmapFormat {
  lenses(bytes: Uint8Array, warn: Warn): Map<number, ColmapLens>;
  images(bytes: Uint8Array, lenses: ReadonlyMap<number, ColmapLens>, warn: Warn): ColmapImage[];
  points(bytes: Uint8Array, warn: Warn): { positions: ArrayLike<number>; colors: ArrayLike<number> };
}

export type Warn = (warning: string) => void;

export async function readColmap(
  source: ModelSource,
  format: ColmapFormat,
  extension: string,
): Promise<Found> {
  const part = async <T>(stem: string, read: (bytes: Uint8Array, warn: Warn) => T): Promise<T> => {
    const name = `${stem}.${extension}`;
    return source
      .readPart(name)
      .then((bytes) => read(bytes, (warning) => source.warn(`${name}: ${warning}`)))
      .catch((error: unknown) => Promise.reject(withPlace(name, error)));
  };
  const lenses = await part('cameras', format.lenses).catch((error: unknown) =>
    Promise.reject(
      isAboutMissingFile(error)
        ? new InputError(
            tr`cameras.${extension}, which holds the lenses, must be beside it, or be chosen with it`,
          )
        : error,
    ),
  );
  const images = format
    .images(source.bytes, lenses, (warning) => source.warn(warning))
    .sort((a, b) => a.id - b.id);
  const twice = images.find(({ id }, index) => id === images[index - 1]?.id);
  if (twice)
    throw new InputError(tr`two images have the id ${twice.id}; one is ${quoted(twice.camera.name)}`);
  const cloud = await part('points3D', format.points).catch((error: unknown) =>
    isAboutMissingFile(error)
      ? source.warn(tr`points3D.${extension} is not beside it, so there are no points`)
      : Promise.reject(error),
  );
  if (cloud?.positions.length) inPlace(`points3D.${extension}`, () => checkCoordinates(cloud.positions));
  return {
    axes: 'opencv',
    cameras: images.map(({ camera }) => camera),
    photoPlaces: ['*', 'images/*', '../images/*', '../../images/*'],
    points: cloud ? flatMesh({ ...cloud, points: range(cloud.positions.length / 3) }) : undefined,
  };
}
