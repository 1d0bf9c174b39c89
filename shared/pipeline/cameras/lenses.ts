import { degrees, radians, sinCos } from '../../maths/scalar';
import type { Edges, Lens } from '../04-projection';
import type { ImageSize, LensProjection } from './camera';

const centred = (halfWidth: number, halfHeight: number): Edges => ({
  left: -halfWidth,
  right: halfWidth,
  bottom: -halfHeight,
  top: halfHeight,
});

export const scaleEdges = ({ left, right, bottom, top }: Edges, factor: number): Edges => ({
  left: left * factor,
  right: right * factor,
  bottom: bottom * factor,
  top: top * factor,
});

function pictureEdges(projection: LensProjection, image: ImageSize): Edges {
  switch (projection.type) {
    case 'perspective': {
      const halfHeight = Math.tan(radians(projection.fovY / 2));
      return centred(halfHeight * (projection.aspect ?? image.width / image.height), halfHeight);
    }
    case 'minimum-fov': {
      const perPixel = Math.tan(radians(projection.fov / 2)) / Math.min(image.width, image.height);
      return centred(perPixel * image.width, perPixel * image.height);
    }
    case 'focal': {
      const {
        focalLength,
        sensorHeight,
        sensorWidth = (sensorHeight * image.width) / image.height,
      } = projection;
      return centred(sensorWidth / (2 * focalLength), sensorHeight / (2 * focalLength));
    }
    case 'scale-shift': {
      const { sx, sy, cx, cy } = projection;
      return { left: (-1 - cx) / sx, right: (1 - cx) / sx, bottom: (-1 - cy) / sy, top: (1 - cy) / sy };
    }
    case 'intrinsics': {
      // OpenCV has y down, and pixel centres on whole numbers.
      const { fx, fy, cx = (image.width - 1) / 2, cy = (image.height - 1) / 2 } = projection;
      return {
        left: -(cx + 0.5) / fx,
        right: (image.width - cx - 0.5) / fx,
        bottom: (cy + 0.5 - image.height) / fy,
        top: (cy + 0.5) / fy,
      };
    }
    case 'frustum':
      return scaleEdges(projection, 1 / projection.near);
    case 'orthographic':
    case 'oblique':
      return scaleEdges(projection, 1);
  }
}

function shearOf(projection: LensProjection): Lens['shear'] {
  if (projection.type !== 'oblique') return undefined;
  const [sin, cos] = sinCos(projection.angle);
  return { slope: [projection.recede * cos, projection.recede * sin], pivot: projection.pivot };
}

/** The angle in degrees that a centred picture of this size spans, at distance 1. */
export const fieldOfView = (size: number): number => 2 * degrees(Math.atan(size / 2));

export function intrinsicsOf(
  { left, right, bottom, top }: Edges,
  image: ImageSize,
): Record<'fx' | 'fy' | 'cx' | 'cy', number> {
  const [fx, fy] = [image.width / (right - left), image.height / (top - bottom)];
  return { fx, fy, cx: -left * fx - 0.5, cy: top * fy - 0.5 };
}

/** Reduces a camera, as a scene file describes it, to a lens. */
export function lensOf(projection: LensProjection, image: ImageSize): Lens {
  return {
    ...pictureEdges(projection, image),
    perspective: projection.type !== 'orthographic' && projection.type !== 'oblique',
    near: projection.near,
    far: projection.far === 'infinity' ? Infinity : projection.far,
    reversedZ: projection.reversedZ,
    shear: shearOf(projection),
  };
}
