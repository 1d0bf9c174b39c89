// What an expression can say of a camera. Any but the scene's own goes by its id: `L.near`, `L.farTopLeft`, `L.picture(P)` and `L.sees(P).window`.
import type { Light } from '../../document/camera-schema';
import { InputError, quoted } from '../../input/input-error';
import { didYouMean } from '../../input/suggestion';
import { tr } from '../../language/phrases';
import type { Mat4 } from '../../maths/matrix';
import { asPoint, distance, divideByW, xyz, type Vec3 } from '../../maths/vector';
import { unproject } from '../../pipeline/13-unprojection';
import { fieldOfView } from '../../pipeline/cameras/lenses';
import { lookUp, type Lookup } from '../raster/shadow-map';
import { isLight } from '../setup/lighting';
import type { Other, Setup } from '../setup/setup';
import { NAMED_PLACES, PLACE_FUNCTIONS } from './places';
import { asPlace, placeValue, pointValues, type Value } from './value';

export const entriesOf = (m: Mat4): Value =>
  Object.fromEntries(m.flatMap((row, i) => row.map((entry, j) => [`m${i + 1}${j + 1}`, entry])));

export function cameraValues({ pipeline }: Setup): Record<string, Value> {
  const { lens, camera, image, clipFromEye } = pipeline;
  const spanning = (low: number, high: number): number =>
    lens.perspective ? (fieldOfView(2 * high) - fieldOfView(2 * low)) / 2 : 0;
  return {
    near: lens.near,
    far: lens.far,
    fovX: spanning(lens.left, lens.right),
    fovY: spanning(lens.bottom, lens.top),
    aspect: image.width / image.height,
    width: image.width,
    height: image.height,
    eye: camera.eye,
    target: camera.target,
    distance: lens.perspective ? distance(camera.eye, camera.target) : Infinity,
    infinity: clipFromEye[2][2] / clipFromEye[3][2],
    view: entriesOf(pipeline.eyeFromWorld),
    projection: entriesOf(clipFromEye),
    camera: Object.fromEntries(
      Object.entries(camera.projection).filter((entry) => typeof entry[1] === 'number'),
    ) as Value,
  };
}

/** As a point, a camera is its eye. */
export function otherValue(main: Setup, { camera, setup }: Other): Value {
  const places = [...NAMED_PLACES].map(([name, find]) => {
    const place = find(setup);
    return [name, place && placeValue(main, place)];
  });
  const own = camera.role === 'light' && {
    bias: camera.bias,
    slopeBias: camera.slopeBias,
    filter: camera.filter,
  };
  return { ...Object.fromEntries(places), ...cameraValues(setup), ...own, world: camera.eye } as Value;
}

/** The point of the light's ray through `window` that has this depth. */
export const atDepth = ({ setup }: Other, [x, y]: Vec3, depth: number): Vec3 | null =>
  unproject(setup.pipeline, [x, y, depth]);

/** A point in the light's spaces, with what the shadow map says of it. */
export function lookupValues(
  main: Setup,
  light: Other<Light>,
  { journey, test, isLit, share }: Lookup,
): Record<string, Value | null | undefined> {
  const blocker = test && journey.window && atDepth(light, journey.window, test.stored);
  return {
    ...pointValues(light.setup, journey),
    ...(test && { texel: test.texel, depth: test.depth, stored: test.stored, bias: test.bias }),
    blocker: blocker && placeValue(main, asPoint(blocker)),
    passed: test?.taps.filter(({ passes }) => passes).length ?? 0,
    isLit: Number(isLit),
    share,
  };
}

export function callOn(main: Setup, other: Other, name: string, values: readonly Value[]): Value {
  if (Object.hasOwn(PLACE_FUNCTIONS, name))
    return placeValue(main, PLACE_FUNCTIONS[name](other.setup, ...values));
  if (name !== 'sees')
    throw new InputError(
      tr`a camera has no function ${quoted(name)}${didYouMean(name, ['sees', ...Object.keys(PLACE_FUNCTIONS)])}`,
    );
  const point = divideByW(asPlace(values[0]));
  if (!point) throw new InputError(tr`a point is needed here`);
  const normal = values[1] === undefined ? undefined : xyz(asPlace(values[1]));
  return isLight(other)
    ? lookupValues(main, other, lookUp(other, point, normal))
    : placeValue(other.setup, asPoint(point));
}
