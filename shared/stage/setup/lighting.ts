import type { Light, Projector } from '../../document/camera-schema';
import type { Assets } from '../../document/object-mesh';
import { multiply, scaleMatrix, type Mat4 } from '../../maths/matrix';
import { rememberFor } from '../../maths/remembering';
import { asDirection, asPoint, length, ORIGIN, scale, xyz, type Vec4 } from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import type { Lighting, LightLamp } from '../../models/mesh/lighting';
import { testCard } from '../../models/mesh/test-card';
import { rayThrough } from '../../pipeline/13-unprojection';
import type { Placed } from './placed';
import type { Other, Setup } from './setup';

export const isLight = (other: Other | undefined): other is Other<Light> => other?.camera.role === 'light';

export function bitmapAt(assets: Assets, path: string | undefined): Bitmap | undefined {
  const asset = path === undefined ? undefined : assets.get(path);
  return asset && 'pixels' in asset ? asset : undefined;
}

export const slideOf = (assets: Assets, { picture }: Projector): Bitmap =>
  bitmapAt(assets, picture) ?? testCard();

/** Scaled so that w is a distance, whatever multiple of a matrix was typed. */
function clipFromWorldOf({ uprightFromWorld: matrix }: Setup): Mat4 {
  return scaleMatrix(matrix, 1 / (length(xyz(matrix[3])) || Math.abs(matrix[3][3]) || 1));
}

/** A spot's place, or the direction to a sun. */
export function positionOfLight({ pipeline }: Setup): Vec4 {
  const { origin, direction } = rayThrough(pipeline, [0, 0]) ?? {
    origin: pipeline.camera.eye,
    direction: ORIGIN,
  };
  return pipeline.lens.perspective ? asPoint(origin) : asDirection(scale(direction, -1));
}

/** Only triangles cast shadows. */
export const castersOf = ({ placed }: Setup): Placed[] =>
  placed.filter(({ mesh }) => mesh.triangles.length > 0);

export const lampOf = rememberFor(({ camera, setup }: Other<Light>): LightLamp => {
  const {
    image: { width, height },
    bias,
    slopeBias,
    filter,
    shadows,
  } = camera;
  const clipFromWorld = clipFromWorldOf(setup);
  const casters = castersOf(setup).map(({ mesh, material, worldFromObject }) => ({
    mesh,
    material,
    clipFromObject: multiply(clipFromWorld, worldFromObject),
  }));
  return {
    clipFromWorld,
    position: positionOfLight(setup),
    map: { width, height, casters },
    bias,
    slopeBias,
    filter,
    shadows,
  };
});

/** Undefined for a scene with no light and no projector. */
export function lightingOf(others: readonly Other[]): Lighting | undefined {
  const lights = others.filter(isLight).map(lampOf);
  const projectors = others.flatMap(({ camera, setup }) =>
    camera.role === 'projector'
      ? {
          clipFromWorld: clipFromWorldOf(setup),
          picture: slideOf(setup.assets, camera),
          dividesAtVertices: camera.dividesAtVertices,
          throwsBackwards: camera.throwsBackwards,
        }
      : [],
  );
  return lights.length + projectors.length > 0 ? { lights, projectors } : undefined;
}
