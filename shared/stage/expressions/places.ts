import { InputError, quoted } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { IDENTITY, invert, mapMatrix, transform, type Mat4 } from '../../maths/matrix';
import { degrees, sinCos } from '../../maths/scalar';
import {
  add,
  asDirection,
  asPoint,
  AXES,
  cross,
  dot,
  isFiniteVector,
  length,
  mapVector,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { normalMatrix } from '../../pipeline/01-model';
import { clearance, PLANE_NAMES, type ClipPlane } from '../../pipeline/05-clipping';
import { followVertex } from '../../pipeline/07-vertex';
import type { Setup } from '../setup/setup';
import { asNumber, asPlace, type Value } from './value';

const SIDES = {
  Centre: [0, 0],
  Top: [0, 1],
  Bottom: [0, -1],
  Left: [-1, 0],
  Right: [1, 0],
  TopLeft: [-1, 1],
  TopRight: [1, 1],
  BottomLeft: [-1, -1],
  BottomRight: [1, -1],
};

type Finder = (setup: Setup) => Vec4 | null;

/** The middles, edges and corners of the near and far planes. */
const FRUSTUM_PLACES = ['near', 'far'].flatMap((plane) =>
  Object.entries(SIDES).map(([side, [x, y]]): [string, Finder] => [
    plane + side,
    ({ uprightFromWorld }) => {
      const worldFromUpright = invert(uprightFromWorld);
      return worldFromUpright && transform(worldFromUpright, [x, y, plane === 'near' ? -1 : 1, 1]);
    },
  ]),
);

const forwardOf = ({ pipeline: { camera } }: Setup): Vec4 =>
  asDirection(normalize(subtract(camera.target, camera.eye)));

export const NAMED_PLACES: ReadonlyMap<string, Finder> = new Map<string, Finder>([
  ['origin', () => asPoint(ORIGIN)],
  ['up', ({ pipeline }) => asDirection(pipeline.camera.up)],
  ['forward', forwardOf],
  // The world's z as a right-handed world has it, so that a figure is the same in either.
  ['worldOut', ({ pipeline }) => [0, 0, -pipeline.convention.forwardZ, 0]],
  ...[...'XYZ'].flatMap((axis, i): [string, Finder][] => [
    [`world${axis}`, () => asDirection(AXES[i])],
    [`camera${axis}`, ({ pipeline }) => asDirection(xyz(pipeline.eyeFromWorld[i]))],
  ]),
  ...FRUSTUM_PLACES,
]);

/** Where the ray that projects a point is at a distance from the eye's plane. */
export function onRay({ pipeline, worldFromEye }: Setup, place: Vec4, away: number): Vec4 {
  const point = transform(pipeline.eyeFromWorld, place);
  const z = pipeline.convention.forwardZ * away;
  const [across, upward] = pipeline.clipFromEye.map(xyz);
  const along = pipeline.lens.perspective ? xyz(point) : cross(across, upward);
  const found = add(xyz(point), scale(along, (z - point[2]) / along[2]));
  if (!isFiniteVector(found))
    throw new InputError(tr`this point has no picture: its ray never meets the plane`);
  return transform(worldFromEye, asPoint(found));
}

function footOn(point: Vec4, from: Vec4, to: Vec4): Vec4 {
  const along = normalize(to[3] === 0 ? to : subtract(to, from));
  return add(from, scale(along, dot(subtract(point, from), along)));
}

const eyeOf = ({ pipeline }: Setup): Vec4 => asPoint(pipeline.camera.eye);

/** The point that the cube shows at these coordinates, each from −1 to 1: rightwards, upwards, and from near to far. */
function inCube({ uprightFromWorld }: Setup, [x, y, z]: Vec3): Vec4 {
  const worldFromUpright = invert(uprightFromWorld);
  if (!worldFromUpright) throw new InputError(tr`this camera has no frustum`);
  return transform(worldFromUpright, [x, y, z, 1]);
}

/** The point of the near plane that has these window coordinates. */
function inImage(setup: Setup, x: number, y: number): Vec4 {
  const { image, convention } = setup.pipeline;
  const upward = convention.windowOrigin === 'top left' ? -1 : 1;
  return inCube(setup, [(2 * x) / image.width - 1, upward * ((2 * y) / image.height - 1), -1]);
}

const FACES: Record<string, (u: number, v: number) => Vec3> = {
  near: (u, v) => [u, v, -1],
  far: (u, v) => [u, v, 1],
  left: (u, v) => [-1, v, u],
  right: (u, v) => [1, v, u],
  bottom: (u, v) => [u, -1, v],
  top: (u, v) => [u, 1, v],
};

function planeNamed({ pipeline }: Setup, name: Value): ClipPlane {
  const plane = pipeline.planes.find((one) => one.name === name);
  if (!plane) throw new InputError(tr`a plane is one of ${PLANE_NAMES.map(quoted).join(', ')}`);
  return plane;
}

/** The number whose sign the clipper tests: positive on the side that is kept. */
const inside = (setup: Setup, point: Value, plane: Value): number =>
  clearance(planeNamed(setup, plane), transform(setup.pipeline.clipFromWorld, asPlace(point)));

/** An object's model matrix, and some of its own coordinates. As in `inWorld`, the third points out of the page. */
function ofObject({ pipeline }: Setup, object: Value, own: readonly Value[]): [model: Mat4, own: Vec3] {
  const { model } = object as { model?: Record<string, number> };
  if (!model) throw new InputError(tr`an object is needed here`);
  return [
    mapMatrix(IDENTITY, (_, i, j) => model[`m${i + 1}${j + 1}`]),
    [asNumber(own[0]), asNumber(own[1]), -pipeline.convention.forwardZ * asNumber(own[2] ?? 0)],
  ];
}

/** Functions that give a point or a direction. */
export const PLACE_FUNCTIONS: Readonly<Record<string, (setup: Setup, ...values: Value[]) => Vec4>> = {
  picture: (setup, point) => onRay(setup, asPlace(point), setup.pipeline.lens.near),
  onNear: (setup, point) => onRay(setup, asPlace(point), setup.pipeline.lens.near),
  onFar: (setup, point) => onRay(setup, asPlace(point), setup.pipeline.lens.far),
  at: (setup, point, away) => onRay(setup, asPlace(point), asNumber(away)),
  axis: (setup, away) => add(eyeOf(setup), scale(forwardOf(setup), asNumber(away))),
  inEye: ({ worldFromEye, pipeline }, right, upward, ahead) =>
    transform(worldFromEye, [
      asNumber(right),
      asNumber(upward),
      pipeline.convention.forwardZ * asNumber(ahead),
      1,
    ]),
  inWorld: ({ pipeline }, x, y, out) => [
    asNumber(x),
    asNumber(y),
    -pipeline.convention.forwardZ * asNumber(out),
    1,
  ],
  inCube: (setup, x, y, z) => inCube(setup, [asNumber(x), asNumber(y), asNumber(z)]),
  inImage: (setup, x, y) => inImage(setup, asNumber(x), asNumber(y)),
  inPixel(setup, point, x = 0.5, y = 0.5) {
    const { window } = followVertex(setup.pipeline, IDENTITY, xyz(asPlace(point)));
    if (!window) throw new InputError(tr`this point has no picture: its ray never meets the plane`);
    return inImage(setup, Math.floor(window[0]) + asNumber(x), Math.floor(window[1]) + asNumber(y));
  },
  onFace(setup, face, u = 0, v = 0) {
    if (!Object.hasOwn(FACES, String(face)))
      throw new InputError(tr`a face is one of ${Object.keys(FACES).map(quoted).join(', ')}`);
    return inCube(setup, FACES[String(face)](asNumber(u), asNumber(v)));
  },
  inObject(setup, object, ...coordinates) {
    const [model, point] = ofObject(setup, object, coordinates);
    return transform(model, asPoint(point));
  },
  normalOf(setup, object, ...coordinates) {
    const [model, normal] = ofObject(setup, object, coordinates);
    const rows = normalMatrix(model);
    if (!rows) throw new InputError(tr`this object is flat, and has no matrix for normals`);
    return asDirection(mapVector(normal, (_, axis) => dot(rows[axis], normal)));
  },
  unit: (_, direction) => asDirection(normalize(xyz(asPlace(direction)))),
  cross: (_, a, b) => asDirection(cross(xyz(asPlace(a)), xyz(asPlace(b)))),
  cut(setup, from, to, plane) {
    const [a, b] = [from, to].map((end) => inside(setup, end, plane));
    if (a === b) throw new InputError(tr`this line never meets that plane`);
    return mix(asPlace(from), asPlace(to), a / (a - b));
  },
  foot: (setup, point, from = eyeOf(setup), to = forwardOf(setup)) =>
    footOn(asPlace(point), asPlace(from), asPlace(to)),
  ground: (_, point) => mapVector(asPlace(point), (value, axis) => (axis === 1 ? 0 : value)),
  onGround(_, from, to) {
    const [start, along] = [asPlace(from), asDirection(armOf(from, to))];
    if (along[1] === 0) throw new InputError(tr`this line never meets that plane`);
    return add(start, scale(along, -start[1] / along[1]));
  },
  between: (_, from, to, share = 0.5) => mix(asPlace(from), asPlace(to), asNumber(share)),
  onScreen({ pipeline }, from, to, share = 0.5) {
    const [a, b] = [asPlace(from), asPlace(to)].map((end) =>
      scale(end, 1 / dot(pipeline.clipFromWorld[3], end)),
    );
    return mix(a, b, asNumber(share));
  },
  vanishing(setup, from, to) {
    if (!setup.pipeline.lens.perspective)
      throw new InputError(tr`a parallel projection has no vanishing points`);
    return onRay(setup, subtract(asPlace(to), asPlace(from)), setup.pipeline.lens.near);
  },
};

const armOf = (corner: Value, end: Value): Vec3 =>
  xyz(asPlace(end)[3] === 0 ? asPlace(end) : subtract(asPlace(end), asPlace(corner)));

const ofNumbers =
  (calculate: (...numbers: number[]) => number) =>
  (_: Setup, ...values: Value[]): number =>
    calculate(asNumber(values[0]), ...values.slice(1).map(asNumber));

/** Functions that give a number. Angles are in degrees. */
export const NUMBER_FUNCTIONS: Readonly<Record<string, (setup: Setup, ...values: Value[]) => number>> = {
  inside,
  length: (_, from, to) => length(to === undefined ? xyz(asPlace(from)) : armOf(from, to)),
  area: (_, a, b, c) => length(cross(armOf(a, b), armOf(a, c))) / 2,
  signedArea: (_, a, b, c) => cross(armOf(a, b), armOf(a, c))[2] / 2,
  dot: (_, a, b) => dot(xyz(asPlace(a)), xyz(asPlace(b))),
  angle(_, from, corner, to) {
    const [a, b] = [armOf(corner, from), armOf(corner, to)];
    return degrees(Math.atan2(length(cross(a, b)), dot(a, b)));
  },
  sin: ofNumbers((angle) => sinCos(angle)[0]),
  cos: ofNumbers((angle) => sinCos(angle)[1]),
  tan: ofNumbers((angle) => sinCos(angle)[0] / sinCos(angle)[1]),
  atan: ofNumbers((slope) => degrees(Math.atan(slope))),
  ...Object.fromEntries(
    (['sqrt', 'abs', 'floor', 'round', 'min', 'max', 'pow', 'log2', 'log10'] as const).map((name) => [
      name,
      ofNumbers(Math[name]),
    ]),
  ),
};
