import type { Light } from '../../document/camera-schema';
import type { Scene } from '../../document/schema';
import { range } from '../../maths/scalar';
import { asPoint, distance, dot, subtract, type Vec2, type Vec3 } from '../../maths/vector';
import { flipRow } from '../../pipeline/10-fragments';
import { AT } from '../../pipeline/stops';
import { atDepth } from '../../stage/expressions/camera-values';
import { tracePixel, type PixelTrace } from '../../stage/raster/pixel';
import { lookUp, type Lookup } from '../../stage/raster/shadow-map';
import { isLight } from '../../stage/setup/lighting';
import type { Other, Setup } from '../../stage/setup/setup';
import type { Situation } from '../../stage/sketching/context';
import { switches } from './switches';

type Seen = Pick<Situation, 'scene' | 'setup'>;

export function studiedLight({ scene, setup }: Seen): Other<Light> | undefined {
  const { shadowLight } = switches.of(scene);
  return setup.others.filter(isLight).find(({ camera }) => camera.id === (shadowLight ?? camera.id));
}

/** A pixel of the eye's image, followed to the light. */
export interface Picked {
  light: Other<Light>;
  pixel: PixelTrace;
  /** Absent where the pixel shows only the background. */
  hit?: Lookup & {
    point: Vec3;
    normal: Vec3;
    /** Where the light's ray to the point has the stored depth. */
    blocker: Vec3 | null;
  };
}

export function follow({ scene, setup }: Seen, light: Other<Light>, [x, y]: Vec2): Picked {
  const pixel = tracePixel(scene, setup, [
    Math.min(x, scene.image.width - 1),
    Math.min(y, scene.image.height - 1),
  ]);
  const winner = pixel.fragments.find(({ wins }) => wins);
  if (!winner) return { light, pixel };
  const { position: point, faceNormal: normal } = winner;
  const found = lookUp(light, point, normal);
  const {
    test,
    journey: { window },
  } = found;
  return {
    light,
    pixel,
    hit: { ...found, point, normal, blocker: test && window ? atDepth(light, window, test.stored) : null },
  };
}

const known = new WeakMap<Setup, Picked | undefined>();

export function pickedIn(seen: Seen): Picked | undefined {
  const { shadowPixel } = switches.of(seen.scene);
  if (!shadowPixel) return undefined;
  if (!known.has(seen.setup)) {
    const light = studiedLight(seen);
    known.set(seen.setup, light && follow(seen, light, shadowPixel));
  }
  return known.get(seen.setup);
}

/** How far along the timeline the point has been carried. */
export const journeyAt = (scene: Scene): number =>
  switches.of(scene).shadowJourney ? scene.stage.at : AT.image;

/** The side of one texel, in the world, at a point's distance from the light. */
export function texelSize({ setup: { pipeline } }: Other, point: Vec3): number {
  const { lens, image } = pipeline;
  const away = lens.perspective ? Math.abs(dot(pipeline.eyeFromWorld[2], asPoint(point))) : 1;
  return Math.abs((away * (lens.right - lens.left)) / image.width);
}

/** Where to look for a shadow, from the middle of the picture outwards. */
const TRIED = range(99)
  .map((i): Vec2 => [((i % 11) + 0.5) / 11, (Math.floor(i / 11) + 0.5) / 9])
  .sort((a, b) => distance(a, [0.5, 0.5]) - distance(b, [0.5, 0.5]));

/** A pixel in the shadow of something else, on a face that the light would reach; or else any that has a texel. */
export function shadowedPixel(seen: Seen, light: Other<Light>): Vec2 {
  const { width, height } = seen.scene.image;
  let best: Vec2 | undefined;
  for (const [across, down] of TRIED) {
    const pixel: Vec2 = [Math.floor(across * width), flipRow(seen.setup.pipeline, Math.floor(down * height))];
    const { hit } = follow(seen, light, pixel);
    if (!hit?.blocker) continue;
    best ??= pixel;
    const sideOf = (eye: Vec3): number => Math.sign(dot(hit.normal, subtract(eye, hit.point)));
    const facesLight = sideOf(light.camera.eye) === sideOf(seen.setup.pipeline.camera.eye);
    if (facesLight && !hit.isLit && distance(hit.blocker, hit.point) > 0.05 * seen.setup.reach) return pixel;
  }
  return best ?? [width >> 1, height >> 1];
}
