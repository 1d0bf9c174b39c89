import { isAffine } from '../maths/matrix';
import { dot, length } from '../maths/vector';
import type { Setup } from './setup';

/** What is wrong with the camera's matrix, if anything is. */
export function matrixRemark({ pipeline, volume, worldFromClip }: Setup): string | null {
  const [, , z, w] = pipeline.clipFromEye;
  if (w.every((entry) => entry === 0))
    return 'The last row is zero, so $w = 0$ everywhere and nothing can be divided.';
  if (!worldFromClip) {
    const hasOneDepth = Math.abs(dot(z, w)) >= (1 - 1e-12) * length(z) * length(w);
    if (!hasOneDepth)
      return 'This matrix is singular. It flattens space, so the picture cannot be traced back to a frustum.';
    const cause =
      !isAffine(pipeline.clipFromEye) && pipeline.camera.projection.type !== 'matrix'
        ? 'With near = 0 the matrix'
        : 'This matrix';
    return `${cause} is singular: every point gets the same depth, so whatever is drawn first wins.`;
  }
  return volume.faces.length === 0
    ? 'No point near the scene passes this matrix’s clip tests, so the picture is empty.'
    : null;
}
