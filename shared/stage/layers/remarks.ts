import { isPrimitive } from '../../document/objects';
import { short } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import { isAffine } from '../../maths/matrix';
import { WORST_ERROR } from '../../models/mesh/look';
import { hasOneDepth } from '../../pipeline/view-volume';
import { oddityOf } from '../raster/oddities';
import { findPlaced } from '../setup/placed';
import type { Setup } from '../setup/setup';
import { nameText } from '../setup/subjects';
import type { Situation } from '../sketching/context';
import { isAllOnFarFace } from './picture';

/** What is wrong with the camera's matrix, if anything is. */
export function matrixRemark(setup: Setup): string | null {
  const { pipeline, volume, worldFromClip } = setup;
  if (pipeline.clipFromEye[3].every((entry) => entry === 0))
    return tr`The last row is zero, so $w = 0$ everywhere and nothing can be divided.`;
  if (!worldFromClip) {
    if (!hasOneDepth(pipeline))
      return tr`This matrix is singular. It flattens space, so the picture cannot be traced back to a frustum.`;
    const cause =
      !isAffine(pipeline.clipFromEye) && pipeline.camera.projection.type !== 'matrix'
        ? tr`With near = 0`
        : tr`This matrix is singular:`;
    return isAllOnFarFace(setup)
      ? tr`${cause} every point gets the far plane’s depth, and fails the depth test.`
      : tr`${cause} every point gets the same depth, so whatever is drawn first wins.`;
  }
  return volume.faces.length === 0
    ? tr`No point near the scene passes this matrix’s clip tests, so the picture is empty.`
    : null;
}

/** Null when the lens and the image have one shape, to within a pixel or half a percent, or the lens has none. */
export function aspectRemark({ pipeline: { lens, image }, volume }: Setup): string | null {
  const [own, wanted] = [
    Math.abs((lens.right - lens.left) / (lens.top - lens.bottom)),
    image.width / image.height,
  ];
  const differs = Math.abs(own / wanted - 1) > Math.max(0.005, 1 / image.height) && Number.isFinite(own);
  if (!differs || volume.faces.length === 0) return null;
  return own < wanted
    ? tr`The lens’s aspect is ${short(own, 3)} and the image’s ${short(wanted, 3)}, so the picture is stretched sideways.`
    : tr`The lens’s aspect is ${short(own, 3)} and the image’s ${short(wanted, 3)}, so the picture is squeezed sideways.`;
}

const ATTRIBUTE_KEYS = {
  color: null,
  uv: msg`Red is $u$ and green is $v$.`,
  normal: msg`Red, green and blue are the normal’s $x$, $y$ and $z$.`,
  position: msg`Red, green and blue are the world’s $x$, $y$ and $z$.`,
  depth: msg`Black is depth 0 and white is depth 1.`,
};

/** What the picture's colours mean, and why a tracked triangle is not in it. */
export function imageRemark({ scene, setup, scope: { viewer } }: Situation): string | null {
  if (viewer?.role === 'light') return tr(ATTRIBUTE_KEYS.depth);
  const { attribute, interpolation } = setup.state;
  // Under a singular matrix every triangle is odd, and the world view says why.
  const oddities = (setup.worldFromClip ? [scene.stage.selected, ...scene.tracked] : []).flatMap((target) => {
    const placed = findPlaced(setup, target);
    const oddity =
      placed && isPrimitive(placed.object) && oddityOf(setup.pipeline, placed.object, placed.worldFromObject);
    return oddity ? `${nameText(placed.object.id)} ${oddity}.` : [];
  });
  const key =
    interpolation === 'error'
      ? tr`The affine error: pale is none, and dark red is ${WORST_ERROR} or more.`
      : tr(ATTRIBUTE_KEYS[attribute]);
  return (
    oddities[0] ??
    key ??
    aspectRemark(setup) ??
    (setup.keepsZ ? tr`Depth is $z$ itself, taken as linear across the screen.` : null)
  );
}
