// What a scene's lights and projectors do to a surface. The GPU's shaders make the same sums.
import type { Mat4 } from '../../maths/matrix';
import { clamp, lerp } from '../../maths/scalar';
import { mapVector, mix, ORIGIN, weightedSum, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { texelAt, type Bitmap } from './bitmap';
import type { Material } from './material';
import type { Mesh } from './mesh';

/** What is drawn into a shadow map. */
export interface ShadowMap {
  width: number;
  height: number;
  casters: readonly { mesh: Mesh; material: Material; clipFromObject: Mat4 }[];
}

export interface Lamp {
  /** To its clip space, made upright, with w the distance in front of it. */
  clipFromWorld: Mat4;
}

export interface LightLamp extends Lamp {
  /** With w = 0 for a sun, towards which it then points. */
  position: Vec4;
  map: ShadowMap;
  bias: number;
  slopeBias: number;
  filter: number;
  shadows: number;
}

export interface ProjectorLamp extends Lamp {
  picture: Bitmap;
  dividesAtVertices: number;
  throwsBackwards: number;
}

export interface Lighting {
  lights: readonly LightLamp[];
  projectors: readonly ProjectorLamp[];
}

/** What is left of a colour in shadow, and how soon a surface that turns towards a light has all of it. */
export const SHADE = { dark: 0.5, gain: 2.2 } as const;

/** `seen` is the share of the light's tests that pass. */
export const lightFrom = ({ shadows }: LightLamp, cosine: number, seen: number): number =>
  clamp(SHADE.gain * cosine, 0, 1) * lerp(1, seen, shadows);

/** What a projector throws on a point of a triangle, whose corners are `clips` in its clip space; null if nothing. */
export function thrownColor(
  { picture, dividesAtVertices, throwsBackwards }: ProjectorLamp,
  clips: readonly Vec4[],
  weights: Vec3,
): Vec3 | null {
  const divided = ([x, y, , w]: Vec4): Vec2 => [x / w, y / w];
  const clip = weightedSum(clips, weights);
  const [x, y] =
    dividesAtVertices > 0
      ? mix(divided(clip), weightedSum(clips.map(divided), weights), dividesAtVertices)
      : divided(clip);
  if (!(Math.abs(x) < 1 && Math.abs(y) < 1)) return null;
  const first = texelAt(picture, [(x + 1) / 2, (y + 1) / 2]);
  return mapVector(ORIGIN, (_, channel) =>
    lerp(1, picture.pixels[first + channel] / 255, clip[3] > 0 ? 1 : throwsBackwards),
  );
}
