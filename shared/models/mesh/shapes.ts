import { range, sinCos } from '../../maths/scalar';
import { add, mix, type Vec2, type Vec3 } from '../../maths/vector';
import { assembleMesh } from './assemble';
import { boxCorners, type Mesh } from './mesh';

export const SHAPE_TYPES = ['cube', 'sphere', 'house', 'floor', 'track'] as const;

export type ShapeType = (typeof SHAPE_TYPES)[number];

/** A flat, convex, evenly coloured face, wound anticlockwise seen from outside. */
interface Face {
  corners: readonly Vec3[];
  color?: Vec3;
  uvs?: readonly Vec2[];
}

const squareUvs = (size: number): Vec2[] => [
  [0, 0],
  [size, 0],
  [size, size],
  [0, size],
  [0, size / 2],
];

/** Each face has its own vertices, so that colours and normals are flat. */
function fromFaces(faces: readonly Face[]): Mesh {
  const triangles: number[] = [];
  let first = 0;
  for (const { corners } of faces) {
    triangles.push(...range(corners.length - 2).flatMap((i) => [first, first + i + 1, first + i + 2]));
    first += corners.length;
  }
  const uvs = faces.flatMap(({ corners, uvs = squareUvs(0.5) }) => uvs.slice(0, corners.length).flat());
  return assembleMesh({
    positions: faces.flatMap(({ corners }) => corners.flat()),
    colors: faces[0].color && faces.flatMap(({ corners, color = [1, 1, 1] }) => corners.flatMap(() => color)),
    triangles,
    uvs: { values: uvs, indices: triangles },
  });
}

/** Front, right, back, left, top, bottom, as indices into `boxCorners`. */
const BOX_FACES = ['4576', '5137', '1023', '0462', '6732', '0154'];

function box(min: Vec3, max: Vec3, colors: readonly Vec3[]): Face[] {
  const corners = boxCorners({ min, max });
  return BOX_FACES.map((face, i) => ({
    corners: [...face].map((corner) => corners[Number(corner)]),
    color: colors[i % colors.length],
  }));
}

const CUBE_COLORS: Vec3[] = [
  [0.4, 0.72, 0.92],
  [0.95, 0.6, 0.35],
  [0.55, 0.52, 0.82],
  [0.35, 0.75, 0.6],
  [0.97, 0.88, 0.5],
  [0.7, 0.7, 0.72],
];

function sphere(): Mesh {
  const [rings, sectors] = [24, 48];
  const grid = range(rings + 1).flatMap((ring) => range(sectors + 1).map((sector) => [ring, sector]));
  const normals = grid.flatMap(([ring, sector]) => {
    const [radius, y] = sinCos((180 * ring) / rings);
    const [x, z] = sinCos((360 * sector) / sectors);
    return [radius * x, y, radius * z];
  });
  const triangles = grid.flatMap(([ring, sector], a) => {
    if (ring === rings || sector === sectors) return [];
    const below = a + sectors + 1;
    return [...(ring > 0 ? [a, below, a + 1] : []), ...(ring < rings - 1 ? [a + 1, below, below + 1] : [])];
  });
  const uvs = grid.flatMap(([ring, sector]) => [(2 * sector) / sectors, 1 - ring / rings]);
  return assembleMesh({
    positions: normals.map((value) => value / 2),
    triangles,
    normals: { values: normals, indices: triangles },
    uvs: { values: uvs, indices: triangles },
  });
}

/** The vertex at the front end of the house's roof ridge. */
export const HOUSE_PEAK = 0;

/** The door, the windows and the chimney are all off centre, so that a mirrored house is noticed. */
function house(): Mesh {
  const wall: Vec3 = [1, 0.94, 0.8];
  const tile: Vec3 = [0.84, 0.4, 0.27];
  const glass: Vec3 = [0.42, 0.66, 0.86];
  const turned = ({ corners, color }: Face): Face => ({
    corners: corners.map(([x, y, z]) => [-x, y, -z]),
    color,
  });
  // prettier-ignore
  const half: Face[] = [
    { corners: [[0, 1.25, 0.7], [0.62, 0.7, 0.7], [0.62, 0.7, -0.7], [0, 1.25, -0.7]], color: tile },
    { corners: [[-0.5, 0, 0.6], [0.5, 0, 0.6], [0.5, 0.79, 0.6], [0, 1.235, 0.6], [-0.5, 0.79, 0.6]], color: wall },
    { corners: [[0.5, 0, 0.6], [0.5, 0, -0.6], [0.5, 0.79, -0.6], [0.5, 0.79, 0.6]], color: wall },
  ];
  return fromFaces([
    ...half,
    ...half.map(turned),
    ...box([-0.34, 0, 0.59], [-0.06, 0.56, 0.615], [[0.22, 0.4, 0.5]]),
    ...box([0.1, 0.3, 0.59], [0.36, 0.56, 0.615], [glass]),
    ...box([0.49, 0.28, 0.08], [0.515, 0.56, 0.4], [glass]),
    ...box([0.49, 0.28, -0.4], [0.515, 0.56, -0.08], [glass]),
    ...box([0.2, 0.9, -0.42], [0.38, 1.35, -0.24], [[0.66, 0.6, 0.56]]),
  ]);
}

function floor(): Mesh {
  const { corners } = box([-2, 0, -2], [2, 0, 2], [])[4];
  return fromFaces([{ corners, uvs: squareUvs(1) }]);
}

function track(): Mesh {
  const rails = [-0.22, 0.22].flatMap((x) =>
    box([x - 0.02, 0.03, -2], [x + 0.02, 0.07, 2], [[0.33, 0.37, 0.44]]),
  );
  const sleepers = range(13).flatMap((i) => {
    const centre = mix<Vec3>([0, 0, 1.92], [0, 0, -1.92], i / 12);
    return box(add(centre, [-0.34, 0.002, -0.055]), add(centre, [0.34, 0.03, 0.055]), [[0.62, 0.45, 0.3]]);
  });
  return fromFaces([...rails, ...sleepers]);
}

const MAKERS: Record<ShapeType, () => Mesh> = {
  cube: () => fromFaces(box([-0.5, -0.5, -0.5], [0.5, 0.5, 0.5], CUBE_COLORS)),
  sphere,
  house,
  floor,
  track,
};

const made: Partial<Record<ShapeType, Mesh>> = {};

export const shapeMesh = (type: ShapeType): Mesh => (made[type] ??= MAKERS[type]());

function camera(): Mesh {
  const body: Vec3 = [0.42, 0.47, 0.56];
  const ring = (i: number, radius: number, z: number): Vec3 => {
    const [sin, cos] = sinCos(15 * i);
    return [radius * cos, radius * sin, z];
  };
  const barrel = range(24).flatMap((i): Face[] => [
    {
      corners: [ring(i, 0.36, 0), ring(i + 1, 0.36, 0), ring(i + 1, 0.26, 0.42), ring(i, 0.26, 0.42)],
      color: [0.27, 0.3, 0.37],
    },
    { corners: [[0, 0, 0], ring(i + 1, 0.36, 0), ring(i, 0.36, 0)], color: [0.4, 0.62, 0.8] },
  ]);
  return fromFaces([
    ...barrel,
    ...box([-0.4, -0.4, 0.42], [0.4, 0.4, 1.4], [body]),
    ...box([-0.12, 0.4, 0.6], [0.12, 0.56, 1.1], [body]),
  ]);
}

let cameraBody: Mesh | undefined;

/** The camera's housing, behind an eye that looks along −z. The ridge is on top. */
export const cameraMesh = (): Mesh => (cameraBody ??= camera());
