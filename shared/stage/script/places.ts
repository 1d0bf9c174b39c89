import { InputError } from '../../input/input-error';
import { invert, transform } from '../../maths/matrix';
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
import type { Setup } from '../setup';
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
  ...[...'XYZ'].flatMap((axis, i): [string, Finder][] => [
    [`world${axis}`, () => asDirection(AXES[i])],
    [`camera${axis}`, ({ pipeline }) => asDirection(xyz(pipeline.eyeFromWorld[i]))],
  ]),
  ...FRUSTUM_PLACES,
]);

/** Where the ray that projects a point is at a distance from the eye's plane. */
function onRay({ pipeline, worldFromEye }: Setup, place: Vec4, away: number): Vec4 {
  const point = transform(pipeline.eyeFromWorld, place);
  const z = pipeline.convention.forwardZ * away;
  const [across, upward] = pipeline.clipFromEye.map(xyz);
  const along = pipeline.lens.perspective ? xyz(point) : cross(across, upward);
  const found = add(xyz(point), scale(along, (z - point[2]) / along[2]));
  if (!isFiniteVector(found))
    throw new InputError('this point has no picture: its ray never meets the plane');
  return transform(worldFromEye, asPoint(found));
}

const pictureOfPlace = (setup: Setup, place: Vec4): Vec4 =>
  onRay(setup, place, setup.features.pictureDistance ?? setup.pipeline.lens.near);

function footOn(point: Vec4, from: Vec4, to: Vec4): Vec4 {
  const along = normalize(to[3] === 0 ? to : subtract(to, from));
  return add(from, scale(along, dot(subtract(point, from), along)));
}

const eyeOf = ({ pipeline }: Setup): Vec4 => asPoint(pipeline.camera.eye);

/** Functions that give a point. */
export const PLACE_FUNCTIONS: Readonly<Record<string, (setup: Setup, ...values: Value[]) => Vec4>> = {
  picture: (setup, point) => pictureOfPlace(setup, asPlace(point)),
  onNear: (setup, point) => onRay(setup, asPlace(point), setup.pipeline.lens.near),
  onFar: (setup, point) => onRay(setup, asPlace(point), setup.pipeline.lens.far),
  at: (setup, point, away) => onRay(setup, asPlace(point), asNumber(away)),
  axis: (setup, away) => add(eyeOf(setup), scale(forwardOf(setup), asNumber(away))),
  foot: (setup, point, from = eyeOf(setup), to = forwardOf(setup)) =>
    footOn(asPlace(point), asPlace(from), asPlace(to)),
  ground: (_, point) => mapVector(asPlace(point), (value, axis) => (axis === 1 ? 0 : value)),
  between: (_, from, to, share = 0.5) => mix(asPlace(from), asPlace(to), asNumber(share)),
  onScreen({ pipeline }, from, to, share = 0.5) {
    const [a, b] = [asPlace(from), asPlace(to)].map((end) =>
      scale(end, 1 / dot(pipeline.clipFromWorld[3], end)),
    );
    return mix(a, b, asNumber(share));
  },
  vanishing(setup, from, to) {
    if (!setup.pipeline.lens.perspective)
      throw new InputError('a parallel projection has no vanishing points');
    return pictureOfPlace(setup, subtract(asPlace(to), asPlace(from)));
  },
};

const armOf = (corner: Value, end: Value): Vec3 =>
  xyz(asPlace(end)[3] === 0 ? asPlace(end) : subtract(asPlace(end), asPlace(corner)));

const ofNumbers =
  (calculate: (...numbers: number[]) => number) =>
  (...values: Value[]): number =>
    calculate(asNumber(values[0]), ...values.slice(1).map(asNumber));

/** Functions that give a number. Angles are in degrees. */
export const NUMBER_FUNCTIONS: Readonly<Record<string, (...values: Value[]) => number>> = {
  length: (from, to) => length(to === undefined ? xyz(asPlace(from)) : armOf(from, to)),
  area: (a, b, c) => length(cross(armOf(a, b), armOf(a, c))) / 2,
  dot: (a, b) => dot(xyz(asPlace(a)), xyz(asPlace(b))),
  angle(from, corner, to) {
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
