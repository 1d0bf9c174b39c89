import type { Light } from '../../document/camera-schema';
import { transform } from '../../maths/matrix';
import { lerp } from '../../maths/scalar';
import {
  asPoint,
  cross,
  dot,
  mapVector,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec3,
  type Vector,
} from '../../maths/vector';
import { lightFrom, SHADE, thrownColor, type Lighting } from '../../models/mesh/lighting';
import { blend, type Attributes } from '../../models/mesh/shade';
import { isLight, lampOf } from '../setup/lighting';
import type { Other, Setup } from '../setup/setup';
import { unlitColor, type Fragment } from './fragments';
import { lookUp } from './shadow-map';

/** Of a triangle, and not of unit length. A line or a point has none. */
export function faceNormal([a, b, c]: readonly Attributes[]): Vec3 {
  return c ? cross(subtract(b.position, a.position), subtract(c.position, a.position)) : ORIGIN;
}

/** Lights and projectors fall on surfaces that show their own colours. */
export const lightingFor = ({ lighting, look }: Setup): Lighting | undefined =>
  !look || (look.attribute === 'color' && look.interpolation !== 'error') ? lighting : undefined;

function lightAt(light: Other<Light>, { placed, weights }: Fragment, corners: readonly Attributes[]): number {
  const lamp = lampOf(light);
  const point = blend(corners, 'position', weights);
  const facings = corners.map(({ normal, position }) =>
    dot(normal, subtract(xyz(lamp.position), scale(position, lamp.position[3]))),
  );
  // Over the distance along the light's axis, which stands in for the distance itself.
  const cosine = dot<Vector>(facings, weights) / Math.abs(dot(lamp.clipFromWorld[3], asPoint(point)));
  const seen = lamp.shadows > 0 ? lookUp(light, point, faceNormal(corners)).share : 1;
  // A loose triangle has no inside.
  return lightFrom(lamp, placed.material.lit ? cosine : Math.abs(cosine), seen) || 0;
}

/** The colour that a fragment is shown in. */
export function shownColor(
  setup: Setup,
  fragment: Fragment,
  corners: readonly Attributes[],
  depth: number,
): Vec3 {
  const [color, lighting] = [unlitColor(setup, fragment, corners, depth), lightingFor(setup)];
  if (!lighting || corners.length < 3 || setup.extras.includes(fragment.placed)) return color;
  const lights = setup.others.filter(isLight).map((light) => lightAt(light, fragment, corners));
  const brightness =
    lights.length > 0 ? lerp(SHADE.dark, 1, lights.reduce((sum, one) => sum + one) / lights.length) : 1;
  return lighting.projectors.reduce(
    (sofar, projector) => {
      const clips = corners.map(({ position }) => transform(projector.clipFromWorld, asPoint(position)));
      const thrown = thrownColor(projector, clips, fragment.weights);
      return thrown ? mapVector(sofar, (channel, i) => channel * thrown[i]) : sofar;
    },
    scale(color, brightness),
  );
}
