import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import { LIMITS } from '../../../input/limits';
import { tr } from '../../../language/phrases';
import type { ImageSize } from '../../../pipeline/cameras/camera';

/** What calibration files say by name, and not as a matrix. */
export interface Calibration {
  /** Its key, in a file of several cameras. */
  name?: string;
  image?: ImageSize;
  intrinsics?: Record<'fx' | 'fy' | 'cx' | 'cy', number>;
  /** COLMAP and NeRF count pixels from the image's corner, and OpenCV from the first pixel's centre. */
  countsFromCorner: boolean;
  /** In radians. */
  angleX?: number;
  angleY?: number;
  hasDistortion: boolean;
}

/** A key with its number, or with its list of them. */
type Field = [key: string, values: number[]];

/** A map of a YAML or JSON file, with the key that it stands under. */
interface Section {
  name: string;
  fields: Field[];
}

const numbersOf = (node: unknown): number[] =>
  (isSeq(node) ? node.items : [node]).map((item) =>
    isScalar(item) && item.value !== null && item.value !== '' ? Number(item.value) : NaN,
  );

/** The outermost first. JSON is YAML too, and text that is neither has no sections. */
function sectionsIn(text: string): Section[] {
  const queue: [string, unknown][] = [
    ['', parseDocument(text, { uniqueKeys: false, prettyErrors: false }).contents],
  ];
  const sections: Section[] = [];
  for (const [name, node] of queue) {
    if (isSeq(node)) for (const item of node.items) queue.push([name, item]);
    if (!isMap(node)) continue;
    const pairs = node.items.map(({ key, value }): [string, unknown] => [
      isScalar(key) ? String(key.value) : '',
      value,
    ]);
    for (const pair of pairs) queue.push(pair);
    const fields = pairs.map(([key, value]): Field => [key, numbersOf(value)]);
    sections.push({
      name,
      fields: fields.filter(([, values]) => values.length > 0 && values.every(Number.isFinite)),
    });
  }
  return sections;
}

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
/** `fx = 500` in code, `<fx>500` in XML, or a name with its number on the next line, as in ROS's .ini files. */
const ASSIGNMENT = new RegExp(
  String.raw`(?<![\w/])([a-z][\w.]{0,40})(?:["']?[^\S\n]*[:=>][^\S\n]*["']?|(?<=^[^\S\n]*\w+)[^\S\n]*\n[^\S\n]*(?=\S+[^\S\n]*$))(${NUMBER})`,
  'gim',
);

const assignmentsIn = (text: string): Field[] =>
  [...text.replace(/<!--[^]*?(-->|$)|(#|\/\/|^[^\S\n]*;).*/gm, '').matchAll(ASSIGNMENT)].map(
    ([, key, value]) => [key, [Number(value)]],
  );

function imageOf(width = NaN, height = NaN): ImageSize | undefined {
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 8 && side <= LIMITS.coordinate;
  return isSide(width) && isSide(height) ? { width, height } : undefined;
}

const COLMAP_LINE =
  /^[ \t]*(\d+)[ \t]+((?:SIMPLE_|FULL_|THIN_PRISM_)?(?:PINHOLE|RADIAL|OPENCV|FISHEYE|FOV)\w*)[ \t]+(.*)/gm;

const colmapCameras = (text: string): Calibration[] =>
  [...text.matchAll(COLMAP_LINE)].flatMap(([, id, model, rest]) => {
    const [width, height, ...values] = rest
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    const [fx, fy, cx, cy, ...distortion] = /^(SIMPLE|RADIAL)/.test(model) ? [values[0], ...values] : values;
    if (!(fx > 0 && fy > 0 && Number.isFinite(fx + fy + cx + cy))) return [];
    return {
      name: tr`camera ${id}`,
      image: imageOf(width, height),
      intrinsics: { fx, fy, cx, cy },
      countsFromCorner: true,
      hasDistortion: model.includes('FISHEYE') || distortion.some((value) => value !== 0),
    };
  });

function cameraOf(fields: readonly Field[], text: string): Calibration {
  const listed = (names: string, least: number, most = least): number[] | undefined => {
    const pattern = new RegExp(`(^|\\.)(${names})$`, 'i');
    return fields.find(([key, { length }]) => length >= least && length <= most && pattern.test(key))?.[1];
  };
  const named = (names: string): number | undefined => listed(names, 1)?.[0];
  const size = listed('resolution|(image_?)?size|image_dimension', 2) ?? [
    named('(image|camera|img)?_?width|w'),
    named('(image|camera|img)?_?height|h'),
  ];
  const image = imageOf(size[0], size[1]);
  // Kalibr lists a wide lens's own parameters first.
  const [
    fx = named('fl_x|f_?[xu]'),
    fy = named('fl_y|f_?[yv]') ?? fx,
    cx = named('c_?[xu]|ppx') ?? (image && image.width / 2),
    cy = named('c_?[yv]|ppy') ?? (image && image.height / 2),
  ] = listed('intrinsics', 4, 6)?.slice(-4) ?? [];
  const angle = (axis: string): number | undefined => {
    const value = named(`camera_angle_${axis}`);
    return value && value > 1e-6 && value < Math.PI ? value : undefined;
  };
  const isWhole = fx && fy && cx !== undefined && cy !== undefined && Number.isFinite(fx + fy + cx + cy);
  return {
    image,
    intrinsics: isWhole ? { fx, fy, cx, cy } : undefined,
    countsFromCorner: named('fl_x') !== undefined,
    angleX: angle('x'),
    angleY: angle('y'),
    hasDistortion: /distortion|dist_?coef/i.test(text) || !!named('k1'),
  };
}

const MOST_CAMERAS = 16;

/** COLMAP's `cameras.txt`, Kalibr's chains, NeRF's `transforms.json`, and the named fields of ROS, OpenCV and their like. There is always one. */
export function readCalibrations(text: string): Calibration[] {
  const sections = sectionsIn(text);
  const everywhere = [...sections.flatMap(({ fields }) => fields), ...assignmentsIn(text)];
  const chain = sections.filter(({ fields }) =>
    fields.some(([key, { length }]) => key === 'intrinsics' && length >= 4 && length <= 6),
  );
  const cameras = [
    ...colmapCameras(text),
    ...chain
      .slice(0, MOST_CAMERAS)
      .map(({ name, fields }) => ({ name, ...cameraOf([...fields, ...everywhere], text) })),
  ];
  return cameras.length > 0 ? cameras.slice(0, MOST_CAMERAS) : [cameraOf(everywhere, text)];
}
