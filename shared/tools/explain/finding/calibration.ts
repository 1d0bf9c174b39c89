import { LIMITS } from '../../../input/limits';
import type { ImageSize } from '../../../pipeline/cameras/camera';

/** What calibration files say by name, and not as a matrix. */
export interface Calibration {
  image?: ImageSize;
  intrinsics?: Record<'fx' | 'fy' | 'cx' | 'cy', number>;
  /** COLMAP and NeRF count pixels from the image's corner, and OpenCV from the first pixel's centre. */
  countsFromCorner: boolean;
  /** In radians. */
  angleX?: number;
  angleY?: number;
  hasDistortion: boolean;
}

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;

function named(text: string, names: string): number | undefined {
  const found = new RegExp(
    String.raw`(?<![\w/])(?:${names})["']?[^\S\n]*[:=>][^\S\n]*["']?(${NUMBER})`,
    'i',
  ).exec(text);
  return found ? Number(found[1]) : undefined;
}

function imageOf(width = NaN, height = NaN): ImageSize | undefined {
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 8 && side <= LIMITS.coordinate;
  return isSide(width) && isSide(height) ? { width, height } : undefined;
}

const COLMAP_LINE =
  /^[ \t]*\d+[ \t]+((?:SIMPLE_|FULL_|THIN_PRISM_)?(?:PINHOLE|RADIAL|OPENCV|FISHEYE|FOV)\w*)[ \t]+(.*)/m;

function colmapCamera(text: string): Calibration | undefined {
  const [, model, rest] = COLMAP_LINE.exec(text) ?? [];
  if (!model) return undefined;
  const [width, height, ...values] = rest
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [fx, fy, cx, cy, ...distortion] = /^(SIMPLE|RADIAL)/.test(model) ? [values[0], ...values] : values;
  if (!(fx > 0 && fy > 0 && Number.isFinite(fx + fy + cx + cy))) return undefined;
  return {
    image: imageOf(width, height),
    intrinsics: { fx, fy, cx, cy },
    countsFromCorner: true,
    hasDistortion: model.includes('FISHEYE') || distortion.some((value) => value !== 0),
  };
}

/** COLMAP's `cameras.txt`, NeRF's `transforms.json`, and the named fields of ROS, OpenCV and their like. */
export function readCalibration(text: string): Calibration {
  const image = imageOf(
    named(text, '(?:image|camera)?[._]?width|w'),
    named(text, '(?:image|camera)?[._]?height|h'),
  );
  const fx = named(text, 'fl_x|f_?x');
  const [fy, cx, cy] = [
    named(text, 'fl_y|f_?y') ?? fx,
    named(text, 'c_?x|ppx') ?? (image && image.width / 2),
    named(text, 'c_?y|ppy') ?? (image && image.height / 2),
  ];
  const angle = (axis: string): number | undefined => {
    const value = named(text, `camera_angle_${axis}`);
    return value && value > 1e-6 && value < Math.PI ? value : undefined;
  };
  const isWhole = fx && fy && fx > 0 && fy > 0 && cx !== undefined && cy !== undefined;
  return (
    colmapCamera(text) ?? {
      image,
      intrinsics: isWhole && Number.isFinite(fx + fy + cx + cy) ? { fx, fy, cx, cy } : undefined,
      countsFromCorner: text.includes('fl_x'),
      angleX: angle('x'),
      angleY: angle('y'),
      hasDistortion: /distortion|dist_?coef/i.test(text) || !!named(text, 'k1'),
    }
  );
}
