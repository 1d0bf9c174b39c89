// NeRF's and nerfstudio's transforms.json, and Gaussian splatting's cameras.json.
import { inPlace, InputError, isAboutMissingFile, quoted } from '../../input/input-error';
import { parseJson } from '../../input/json';
import { parseTypedNumber } from '../../input/numbers';
import { basename } from '../../input/paths';
import { decodeText } from '../../input/text';
import { tr } from '../../language/phrases';
import { column, IDENTITY, mapMatrix, type Mat4 } from '../../maths/matrix';
import { range } from '../../maths/scalar';
import { cross, distance, dot, normalize, xyz, type Vector } from '../../maths/vector';
import type { Pose } from '../../pipeline/02-view';
import type { ImageSize } from '../../pipeline/cameras/camera';
import { decodeBitmap } from '../mesh/bitmap';
import type { Mesh } from '../mesh/mesh';
import { readPly } from '../ply';
import { ModelSource } from '../source';
import type { ColmapLens } from './colmap';
import {
  checkCameraCount,
  checkPlace,
  lensFrom,
  poseOf,
  type CameraAxes,
  type FileCamera,
  type Found,
} from './file-camera';

type Fields = Record<string, unknown>;

function fieldsOf(value: unknown): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new InputError(tr`it must be an object in { }`);
  return value as Fields;
}

/** Some scripts write their numbers as text. */
function numberAt(fields: Fields, key: string): number | undefined {
  const value = fields[key] ?? undefined;
  const number = typeof value === 'string' ? parseTypedNumber(value) : value;
  if (number === undefined || typeof number === 'number') return number;
  throw new InputError(tr`${key} must be a number`);
}

function needed(fields: Fields, key: string): number {
  const value = numberAt(fields, key);
  if (value === undefined) throw new InputError(tr`${key} is missing`);
  return value;
}

const isRow = (row: unknown, size: number): row is number[] =>
  Array.isArray(row) && row.length === size && row.every(Number.isFinite);

const isTable = (rows: unknown, counts: readonly number[], size: number): rows is number[][] =>
  Array.isArray(rows) && counts.includes(rows.length) && rows.every((row) => isRow(row, size));

function checkedPose(matrix: Mat4, axes: CameraAxes, key: string, source: ModelSource): Pose {
  const [x, y, z] = range(3).map((axis) => normalize(xyz(column(matrix, axis))));
  const volume = dot(cross(x, y), z);
  if (!(Math.abs(volume) > 0.99))
    throw new InputError(tr`${key} is no rotation: its three axes are not at right angles`);
  if (volume < 0)
    source.warn(
      tr`some poses are mirrored, as when only one axis has been flipped; their x axes are turned round`,
    );
  checkPlace(xyz(column(matrix, 3)));
  return poseOf(matrix, axes);
}

function transformOf({ transform_matrix: rows }: Fields): Mat4 {
  if (!isTable(rows, [3, 4], 4))
    throw new InputError(
      rows === undefined ? tr`transform_matrix is missing` : tr`transform_matrix must be 4 rows of 4 numbers`,
    );
  if (rows[3] && distance<Vector>(rows[3], IDENTITY[3]) > 1e-4)
    throw new InputError(
      tr`transform_matrix must end in the row [0, 0, 0, 1]; if its translation is in that row, transpose it`,
    );
  return mapMatrix(IDENTITY, (entry, i, j) => (i < 3 ? rows[i][j] : entry));
}

const DISTORTIONS = ['k1', 'k2', 'k3', 'k4', 'p1', 'p2'];

/** `size` stands in where the file gives none. */
function nerfLens(own: Fields, size: ImageSize): ColmapLens {
  const model = String(own.camera_model ?? 'OPENCV');
  if (/EQUIRECTANGULAR|OMNI|VR180|ORTHO/i.test(model))
    throw new InputError(tr`its camera_model, ${quoted(model)}, has no frustum`);
  const [width, height] = [numberAt(own, 'w') ?? size.width, numberAt(own, 'h') ?? size.height].map(
    Math.round,
  );
  const focal = (axis: 'x' | 'y', pixels: number): number | undefined => {
    const [given, angle] = [numberAt(own, `fl_${axis}`), numberAt(own, `camera_angle_${axis}`)];
    if (given === undefined && angle !== undefined && !(angle > 0 && angle < Math.PI))
      throw new InputError(tr`camera_angle_${axis} is ${angle}, and must be in radians, between 0 and π`);
    return given ?? (angle && pixels / 2 / Math.tan(angle / 2));
  };
  const [fx, fy = fx] = [focal('x', width) ?? focal('y', height), focal('y', height)];
  if (fx === undefined || fy === undefined)
    throw new InputError(tr`it has no lens; give camera_angle_x, or fl_x with w and h`);
  const bends = /FISHEYE/i.test(model) || DISTORTIONS.some((key) => numberAt(own, key));
  const centre = { cx: numberAt(own, 'cx') ?? width / 2, cy: numberAt(own, 'cy') ?? height / 2 };
  return {
    ...lensFrom({ width, height, fx, fy, ...centre }),
    ...(bends && { distortion: model.slice(0, 40) }),
  };
}

const NERF_PLACES = ['*', '*.png', '*.jpg'];

/** NeRF's own files leave the size to the photographs. */
async function impliedSize(source: ModelSource, first: Fields): Promise<ImageSize> {
  for (const place of typeof first.file_path === 'string' ? NERF_PLACES : []) {
    const bytes = await source
      .readPart(place.replace('*', () => String(first.file_path)))
      .catch(() => undefined);
    const bitmap =
      bytes && (await source.optional(tr`the first photograph’s size`, () => decodeBitmap(bytes)));
    if (bitmap) return { width: bitmap.width, height: bitmap.height };
  }
  const [across, upward] = ['x', 'y'].map((axis) =>
    Math.tan((numberAt(first, `camera_angle_${axis}`) ?? NaN) / 2),
  );
  const [cx, cy] = [numberAt(first, 'cx'), numberAt(first, 'cy')];
  const size =
    cx && cy
      ? { width: Math.round(2 * cx), height: Math.round(2 * cy) }
      : { width: 800, height: Math.round((800 * upward) / across) || 800 };
  source.warn(
    tr`it gives no image size, and no photograph is beside it, so ${size.width} × ${size.height} is assumed`,
  );
  return size;
}

/** A cloud that may be beside the file. Its absence is worth a word only if the file `names` it. */
async function cloudAt(source: ModelSource, path: string, names: boolean): Promise<Mesh | undefined> {
  const read = async (): Promise<Mesh> => readPly(await source.partAt(path));
  return source.optional(tr`the cloud ${quoted(path)}`, () =>
    read().catch((error: unknown) =>
      isAboutMissingFile(error) && !names ? undefined : Promise.reject(error),
    ),
  );
}

const textAt = (fields: Fields, key: string): string | undefined =>
  typeof fields[key] === 'string' ? fields[key].replaceAll('\\', '/') : undefined;

async function readNerf(source: ModelSource, top: Fields): Promise<Found> {
  const { frames, ...common } = top;
  if (!Array.isArray(frames))
    throw new InputError(tr`it has no list of "frames", so it is not NeRF’s or nerfstudio’s file of cameras`);
  checkCameraCount(frames.length);
  const all = frames.map((frame, index) =>
    inPlace(`frames[${index}]`, () => ({ ...common, ...fieldsOf(frame) })),
  );
  const unsized = all.find(({ w, h }) => w === undefined || h === undefined);
  const size = unsized ? await impliedSize(source, unsized) : { width: 0, height: 0 };
  const cameras = all.map((own, index) =>
    inPlace(`frames[${index}]`, (): FileCamera => {
      const photo = textAt(own, 'file_path');
      return {
        name: basename(photo ?? '') || tr`frame ${index}`,
        photo,
        ...checkedPose(transformOf(own), 'opengl', 'transform_matrix', source),
        ...nerfLens(own, size),
      };
    }),
  );
  const cloud = textAt(top, 'ply_file_path');
  return {
    axes: 'opengl',
    cameras,
    photoPlaces: NERF_PLACES,
    points: cloud === undefined ? undefined : await cloudAt(source, cloud, true),
  };
}

async function readSplats(source: ModelSource, entries: readonly unknown[]): Promise<Found> {
  checkCameraCount(entries.length);
  const cameras = entries.map((entry, index) =>
    inPlace(`camera [${index}]`, (): FileCamera => {
      const own = fieldsOf(entry);
      const { position, rotation } = own;
      if (!isRow(position, 3))
        throw new InputError(
          position === undefined ? tr`position is missing` : tr`position must be 3 numbers`,
        );
      if (!isTable(rotation, [3], 3))
        throw new InputError(
          rotation === undefined ? tr`rotation is missing` : tr`rotation must be 3 rows of 3 numbers`,
        );
      const matrix = mapMatrix(IDENTITY, (one, i, j) =>
        i === 3 ? one : j === 3 ? position[i] : rotation[i][j],
      );
      const [width, height, fx, fy] = ['width', 'height', 'fx', 'fy'].map((key) => needed(own, key));
      const photo = textAt(own, 'img_name');
      const lens = lensFrom({
        width,
        height,
        fx,
        fy,
        cx: numberAt(own, 'cx') ?? width / 2,
        cy: numberAt(own, 'cy') ?? height / 2,
      });
      return {
        name: photo || tr`camera ${index}`,
        photo,
        ...checkedPose(matrix, 'opencv', 'rotation', source),
        ...lens,
      };
    }),
  );
  const photoPlaces = ['images/', ''].flatMap((folder) =>
    ['', '.jpg', '.png', '.jpeg'].map((suffix) => `${folder}*${suffix}`),
  );
  return { axes: 'opencv', cameras, photoPlaces, points: await cloudAt(source, 'input.ply', false) };
}

export function readJsonPoses(source: ModelSource): Promise<Found> {
  const { value, warnings } = parseJson(decodeText(source.bytes, { exact: false }));
  for (const warning of warnings) source.warn(warning);
  return Array.isArray(value) ? readSplats(source, value) : readNerf(source, fieldsOf(value));
}
