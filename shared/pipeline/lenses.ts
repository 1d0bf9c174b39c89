import { radians } from '../maths/scalar';
import type { ImageSize, Projection } from '../scene/schema';
import type { Lens } from './projection';

type Edges = Pick<Lens, 'left' | 'right' | 'bottom' | 'top'>;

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

function pictureEdges(projection: Projection, image: ImageSize): Edges {
  switch (projection.type) {
    case 'perspective': {
      const halfHeight = Math.tan(radians(projection.fovY / 2));
      return centred(halfHeight * (projection.aspect ?? image.width / image.height), halfHeight);
    }
    case 'frustum':
      return scaleEdges(projection, 1 / projection.near);
    case 'orthographic':
      return scaleEdges(projection, 1);
  }
}

/** Reduces a camera, as a scene file describes it, to a lens. */
export function lensOf(projection: Projection, image: ImageSize): Lens {
  return {
    ...pictureEdges(projection, image),
    perspective: projection.type !== 'orthographic',
    near: projection.near,
    far: projection.far === 'infinity' ? Infinity : projection.far,
    reversedZ: projection.reversedZ,
  };
}
