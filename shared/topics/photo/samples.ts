// The lessons' own pictures. They are rendered here, as flat polygons, so that they need no file and stay sharp.
import { SAMPLE_SIZE, type SampleName } from '../../document/photo/schema';
import { transform } from '../../maths/matrix';
import { Memo } from '../../maths/remembering';
import { clamp, lerp, range } from '../../maths/scalar';
import { asPoint, distance, mix, scale, type Vec2, type Vec3 } from '../../maths/vector';
import { assembleMesh } from '../../models/mesh/assemble';
import type { Mesh } from '../../models/mesh/mesh';
import { eyeFromWorld } from '../../pipeline/02-view';
import { cut } from '../../pipeline/05-clipping';

/** A convex face, painted over those before it. */
interface Face {
  corners: readonly Vec3[];
  color: Vec3;
}

type Span = readonly [number, number];

const rectangle = ([a, b]: Span, [c, d]: Span, point: (u: number, v: number) => Vec3, color: Vec3): Face => ({
  corners: [point(a, c), point(b, c), point(b, d), point(a, d)],
  color,
});
const level = (x: Span, y: number, z: Span, color: Vec3): Face => rectangle(x, z, (u, v) => [u, y, v], color);
const front = (x: Span, y: Span, z: number, color: Vec3): Face => rectangle(x, y, (u, v) => [u, v, z], color);
const side = (x: number, y: Span, z: Span, color: Vec3): Face => rectangle(z, y, (u, v) => [x, v, u], color);

/** The three faces that an eye above it and towards +x and +z sees. */
const box = (x: Span, y: Span, z: Span, color: Vec3): Face[] => [
  side(x[1], y, z, scale(color, 0.86)),
  front(x, y, z[1], scale(color, 0.7)),
  level(x, y[1], z, color),
];

const pairs = (columns: number, rows: number): Vec2[] =>
  range(columns * rows).map((i) => [i % columns, Math.floor(i / columns)]);

const [WHITE, SKY, WOOD]: Vec3[] = [
  [0.99, 0.98, 0.96],
  [0.74, 0.87, 0.97],
  [0.76, 0.58, 0.4],
];

/** A corner, with walls along x = 0 and z = 0. Its tiles are half a metre wide, and its door is 2 high. */
function room(): Face[] {
  const [long, high]: Span[] = [
    [0, 8],
    [0, 2.8],
  ];
  const legs = pairs(2, 2).flatMap(([i, k]) =>
    box([1.56 + 1.3 * i, 1.64 + 1.3 * i], [0, 0.7], [0.56 + 0.8 * k, 0.64 + 0.8 * k], WOOD),
  );
  return [
    level(long, 2.8, long, [0.95, 0.95, 0.94]),
    ...pairs(16, 16).map(([i, k]) =>
      level(
        [i / 2, (i + 1) / 2],
        0,
        [k / 2, (k + 1) / 2],
        (i + k) % 2 ? [0.87, 0.85, 0.81] : [0.76, 0.74, 0.71],
      ),
    ),
    side(0, high, long, [0.9, 0.86, 0.78]),
    front(long, high, 0, [0.81, 0.79, 0.73]),
    ...(
      [
        [0, 0.1],
        [2.72, 2.8],
      ] as const
    ).flatMap((y) => [side(0, y, long, WHITE), front(long, y, 0, scale(WHITE, 0.93))]),
    side(0, [0, 2.08], [1.42, 2.48], WHITE),
    side(0, [0, 2], [1.5, 2.4], [0.62, 0.5, 0.42]),
    ...(
      [
        [0.2, 0.9],
        [1.05, 1.85],
      ] as const
    ).map((y) => side(0, y, [1.65, 2.25], [0.68, 0.56, 0.47])),
    side(0, [0.96, 1], [1.54, 1.68], [0.95, 0.85, 0.5]),
    side(0, [1.2, 2], [2.9, 3.7], [0.36, 0.33, 0.32]),
    side(0, [1.26, 1.94], [2.96, 3.64], [0.85, 0.8, 0.66]),
    front([0.9, 3.3], [1, 2.3], 0, WHITE),
    ...pairs(3, 2).map(([i, k]) =>
      front([0.97 + 0.77 * i, 1.69 + 0.77 * i], [1.07 + 0.6 * k, 1.63 + 0.6 * k], 0, SKY),
    ),
    ...legs,
    ...box([1.5, 3], [0.7, 0.75], [0.5, 1.5], WOOD),
  ];
}

interface Viewpoint {
  eye: Vec3;
  target: Vec3;
  /** In pixels. */
  focal: number;
  centre: Vec2;
}

const VIEWPOINTS: Record<Exclude<SampleName, 'hall'>, Viewpoint> = {
  room: { eye: [4.3, 1.5, 5.1], target: [1.3, 1.5, 1.1], focal: 1200, centre: [800, 600] },
  // It is cropped, so its centre is not its middle.
  'room-from-above': { eye: [3.9, 2.6, 4.1], target: [1.5, 0.3, 1.5], focal: 1000, centre: [960, 740] },
};

interface Painted {
  /** In pixels, with how much light falls there. */
  corners: readonly Vec3[];
  color: Vec3;
}

function photographed({ eye, target, focal, centre }: Viewpoint): Painted[] {
  const view = eyeFromWorld({ eye, target, up: [0, 1, 0] }, -1);
  const inEye = (point: Vec3): readonly number[] => transform(view, asPoint(point));
  return room().map(({ corners, color }) => ({
    color,
    corners: cut(corners, (point) => -inEye(point)[2] - 0.2, mix).map((point) => {
      const [x, y, z] = inEye(point);
      return [
        centre[0] - (focal * x) / z,
        centre[1] + (focal * y) / z,
        clamp(0.88 + 0.03 * distance(point, [0, 0, 0]), 0, 1.03),
      ];
    }),
  }));
}

/** The hall is 4 wide and 3 high, and opens on the picture itself. The eye is 3 in front of that, and 1.5 up. */
const HALL = { away: 3, rows: 8, tile: 0.5, pixels: 400 };

/**
 * By rule, a row of depth d has come d / (3 + d) of the way to the centre. By eye, each is a fixed share of the one before,
 * and an edge near the middle leans in more, on the ceiling, or less, on the floor.
 */
function inHall([x, y, depth]: Vec3, byEye: number): Vec3 {
  const { away, rows, tile, pixels } = HALL;
  const last = (rows * tile) / (away + rows * tile);
  const share = lerp(
    depth / (away + depth),
    (last * (1 - (2 / 3) ** (depth / tile))) / (1 - (2 / 3) ** rows),
    Math.min(1, 2 * byEye),
  );
  const leaning =
    0.75 * Math.max(0, 2 * byEye - 1) * (1 - Math.abs(x) / 2) * (y / 1.5 - 1) * (y > 1.5 ? 0.8 : 1);
  const [width, height] = SAMPLE_SIZE;
  return [
    width / 2 + pixels * x * (1 - share * (1 + leaning)),
    height / 2 + pixels * (1.5 - y) * (1 - share),
    1.02 - 0.035 * depth,
  ];
}

function hall(byEye: number): Painted[] {
  const { rows, tile } = HALL;
  const deep: Span = [0, rows * tile];
  const arch = range(13).map((i): Vec3 => [
    0.5 * Math.cos((Math.PI * i) / 12),
    1.75 + 0.5 * Math.sin((Math.PI * i) / 12),
    deep[1],
  ]);
  const faces: Face[] = [
    ...range(8).map((i) =>
      level([i / 2 - 2, i / 2 - 1.5], 3, deep, i % 2 ? [0.82, 0.7, 0.56] : [0.72, 0.58, 0.45]),
    ),
    ...pairs(8, rows).map(([i, k]) =>
      level(
        [i / 2 - 2, i / 2 - 1.5],
        0,
        [k * tile, (k + 1) * tile],
        (i + k) % 2 ? [0.95, 0.91, 0.82] : [0.78, 0.66, 0.58],
      ),
    ),
    ...[-2, 2].flatMap((x) => [
      side(x, [0, 3], deep, x < 0 ? [0.93, 0.86, 0.74] : [0.85, 0.78, 0.68]),
      ...[0.5, 2].map((start) =>
        side(x, [0.9, 2.3], [start, start + 1], x < 0 ? [0.7, 0.78, 0.8] : [0.63, 0.7, 0.73]),
      ),
    ]),
    front([-2, 2], [0, 3], deep[1], [1, 0.95, 0.85]),
  ];
  const flat = (face: Face, amount: number): Painted => ({
    ...face,
    corners: face.corners.map((corner) => inHall(corner, amount)),
  });
  return [
    ...faces.map((face) => flat(face, byEye)),
    flat({ corners: [...arch, [-0.5, 0, deep[1]], [0.5, 0, deep[1]]], color: [0.84, 0.93, 1] }, 0),
  ];
}

/** On the picture's square. The first of equal depths wins there, so the last to be painted comes first. */
function meshOf(faces: readonly Painted[]): Mesh {
  const [positions, colors, triangles]: number[][] = [[], [], []];
  for (const { corners, color } of faces.toReversed()) {
    const first = positions.length / 3;
    for (let i = 2; i < corners.length; i++) triangles.push(first, first + i - 1, first + i);
    for (const [x, y, light] of corners) {
      positions.push((2 * x) / SAMPLE_SIZE[0] - 1, 1 - (2 * y) / SAMPLE_SIZE[1], 0);
      colors.push(...color.map((channel) => Math.min(1, channel * light)));
    }
  }
  return assembleMesh({ positions, colors, triangles });
}

const made = new Memo<Mesh>(5);

export const sampleMesh = (name: SampleName, byEye: number): Mesh =>
  made.of([name, name === 'hall' && byEye], null, () =>
    meshOf(name === 'hall' ? hall(byEye) : photographed(VIEWPOINTS[name])),
  );
