// One camera as vision writes it, and as OpenGL does.
import { unlessEmpty } from '../../document/editing/figure';
import { faded } from '../../drawing/color';
import { heightOf, row, stack, widened, type Box } from '../../drawing/type/box';
import { digitsBox } from '../../drawing/type/lettering';
import { cellDigits, matrixBox, type Cell } from '../../drawing/type/matrix-box';
import { richBox } from '../../drawing/type/paragraph';
import { plainText } from '../../drawing/type/rich-text';
import { fixed } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { IDENTITY, multiply, scaling } from '../../maths/matrix';
import { xyz, type Vector } from '../../maths/vector';
import { OTHER_AXES, poseMatrix, type CameraAxes } from '../../models/cameras/file-camera';
import { eyeFromWorld } from '../../pipeline/02-view';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import { clipFromEye } from '../../pipeline/04-projection';
import { pipelineOf } from '../../pipeline/07-vertex';
import { intrinsicsOf } from '../../pipeline/cameras/lenses';
import type { Block, StripHooks } from '../../stage/equations/block';
import type { Context, Situation } from '../../stage/sketching/context';
import { setIn } from './chosen';

export const MATRIX_NAMES = ['K', 'R', 't', 'pose', 'view', 'projection'] as const;
type MatrixName = (typeof MATRIX_NAMES)[number];

type Table = readonly Vector[];

export interface Calibration {
  /** A parallel camera has no K. */
  matrices: Partial<Record<MatrixName, Table>>;
  /** The camera's own axes, in the pose. */
  axes: CameraAxes;
  hasHalfCentres: boolean;
}

/** Of the chosen camera, in its file's own numbers; or else of the scene's. */
export function calibrationOf({ scene, setup }: Pick<Situation, 'scene' | 'setup'>): Calibration {
  const { chosen, model } = setIn(scene, setup.assets) ?? {};
  const { camera, image, lens } = chosen
    ? pipelineOf({
        convention: 'opengl',
        camera: { ...chosen, dolly: 0 },
        image: chosen.image ?? scene.image,
      })
    : setup.pipeline;
  const view = eyeFromWorld(camera, -1);
  // In a left-handed world the camera's right is on the other side, and R is a mirror.
  const hand = chosen ? IDENTITY : scaling([-setup.pipeline.convention.forwardZ, 1, 1]);
  const extrinsic = multiply(OTHER_AXES, hand, view).slice(0, 3);
  const [axes, hasHalfCentres] = [chosen ? (model?.set?.axes ?? 'opengl') : 'opencv', !!chosen?.image];
  const { projection } = camera;
  const { fx, fy, cx, cy } = {
    ...intrinsicsOf(lens, image),
    ...(projection.type === 'intrinsics' && unlessEmpty(projection)),
  };
  const half = hasHalfCentres ? 0.5 : 0;
  return {
    axes,
    hasHalfCentres,
    matrices: {
      K: lens.perspective
        ? [
            [fx, 0, cx + half],
            [0, fy, cy + half],
            [0, 0, 1],
          ]
        : undefined,
      R: extrinsic.map(xyz),
      t: extrinsic.map((row) => [row[3]]),
      pose: multiply(poseMatrix(camera, axes), hand),
      view: multiply(hand, view),
      projection: clipFromEye(lens, CONVENTIONS.opengl),
    },
  };
}

/** As NumPy and JSON both read it. */
export function textOf(table: Table): string {
  const list = (values: Vector): string =>
    `[${values.map((value) => Number(value.toPrecision(12)) + 0).join(', ')}]`;
  return table[0].length === 1 ? list(table.flat()) : `[${table.map(list).join(',\n ')}]`;
}

function matrixIn({ style, theme, unit }: Context, { matrices, axes }: Calibration, name: MatrixName): Box[] {
  const title = {
    K: '$K$',
    R: '$R$',
    t: '$\\mathbf{t}$',
    pose: tr`pose, looking along $${axes === 'opencv' ? '+' : '-'}z$`,
    view: tr`OpenGL’s view matrix`,
    projection: tr`OpenGL’s projection matrix`,
  }[name];
  const cell = (value: number): Cell => {
    const isWhole = Math.abs(value - Math.round(value)) < 1e-9;
    const text = isWhole ? fixed(value, 0) : name === 'K' ? fixed(value, 1) : cellDigits(value);
    const box = digitsBox(text, {
      ...style,
      color: Math.abs(value) < 1e-9 ? faded(theme.muted, 0.75) : style.color,
    });
    // A cell keeps its width as a camera turns.
    const least = digitsBox(name === 'K' ? '000.0' : cellDigits(-0.5), style).width;
    return { box: widened(box, Math.max(box.width, least) + 0.15 * style.size, 0.5) };
  };
  const table = matrices[name];
  return table
    ? [
        stack(
          [
            matrixBox(
              table.map((line) => line.map(cell)),
              style,
            ),
            richBox(title, { ...style, color: theme.muted }),
          ],
          12 * unit,
          0.5,
        ),
      ]
    : [];
}

/** Of the ways to set these matrices in lines, the one that can be drawn largest. */
function blockOf(context: Context, ...layouts: MatrixName[][][]): Block {
  const calibration = calibrationOf(context);
  const { chosen, index = 0, cameras = [] } = setIn(context.scene, context.setup.assets) ?? {};
  const centres = calibration.hasHalfCentres
    ? tr` Pixel centres are at halves, as in the file; OpenCV’s $c_x$ and $c_y$ are 0.5 less.`
    : '';
  return {
    title: chosen
      ? tr`${plainText(chosen.name.slice(-40))}, camera ${index + 1} of ${cameras.length}`
      : tr`The camera, as vision writes it`,
    caption: tr`$R$ and $\\mathbf{t}$ take a point of the world to the camera, which looks along $+z$ with $y$ down. $K$ takes it on to pixels.${centres}`,
    share: 0.55,
    equation(sized, _, room) {
      const boxes = layouts.map((lines) =>
        stack(
          lines.map((names) =>
            row(
              names.flatMap((name) => matrixIn(sized, calibration, name)),
              34 * sized.unit,
            ),
          ),
          30 * sized.unit,
          0.5,
        ),
      );
      const fit = (box: Box): number => Math.min(room.width / box.width, room.height / heightOf(box));
      return { box: boxes.reduce((best, box) => (fit(box) > fit(best) ? box : best)) };
    },
  };
}

const asked =
  (...layouts: MatrixName[][][]) =>
  (context: Context, isAskedFor: boolean): Block | null =>
    isAskedFor ? blockOf(context, ...layouts) : null;

export const MATRIX_BLOCKS: StripHooks['blocks'] = {
  calibration: (context, isAskedFor) =>
    isAskedFor || setIn(context.scene, context.setup.assets)?.chosen
      ? blockOf(context, [['K', 'R', 't']], [['K'], ['R', 't']])
      : null,
  intrinsics: asked([['K']]),
  extrinsics: asked([['R', 't']]),
  pose: asked([['pose']]),
  'camera-matrices': asked(
    [
      ['K', 'R', 't'],
      ['pose', 'view', 'projection'],
    ],
    [['K', 'R', 't'], ['pose', 'view'], ['projection']],
    [['K', 'projection'], ['R', 't', 'view'], ['pose']],
  ),
};
