import { msg } from '../../../language/phrases';
import type { ConventionName } from '../../../pipeline/03-conventions';

/** What a parameter is. `out` is the matrix that is filled, and takes no value. */
export type Parameter =
  | 'out'
  | 'radians'
  | 'degrees'
  | 'aspect'
  | 'width'
  | 'height'
  | 'left'
  | 'right'
  | 'bottom'
  | 'top'
  | 'near'
  | 'far'
  | 'eye'
  | 'target'
  | 'direction'
  | 'up';

export interface Signature {
  /** Matches the function's name. Its last part may say the hand and the depth range. */
  name: RegExp;
  builds: 'perspective' | 'orthographic' | 'view';
  parameters: Parameter[];
  /** When its name does not say. */
  convention: ConventionName;
  dividesIntegers: boolean;
  defaults?: Partial<Record<Parameter, number>>;
}

const FOV: Parameter[] = ['radians', 'aspect', 'near', 'far'];
const FOV_IN_DEGREES: Parameter[] = ['degrees', 'aspect', 'near', 'far'];
const BOX: Parameter[] = ['left', 'right', 'bottom', 'top', 'near', 'far'];
const TOP_FIRST: Parameter[] = ['left', 'right', 'top', 'bottom', 'near', 'far'];
const SIZE: Parameter[] = ['width', 'height', 'near', 'far'];
const LOOK_AT: Parameter[] = ['eye', 'target', 'up'];
const LOOK_TO: Parameter[] = ['eye', 'direction', 'up'];
const FLAT = { near: -1, far: 1 };
const ENDLESS = { far: Infinity };

type Row = [
  name: string,
  builds: Signature['builds'],
  parameters: Parameter[],
  defaults?: Signature['defaults'],
];

const library = (
  prefix: string,
  suffix: string,
  convention: ConventionName,
  dividesIntegers: boolean,
  rows: Row[],
): Signature[] =>
  rows.map(([name, builds, parameters, defaults]) => ({
    name: new RegExp(`(?:^|[.:])${prefix}(?:${name})${suffix}$`),
    builds,
    parameters,
    convention,
    dividesIntegers,
    defaults,
  }));

/** The first whose name and arguments fit is taken. */
export const SIGNATURES: readonly Signature[] = [
  ...library('glm(?:::|\\.)', '(?:[RL]H)?_?(?:ZO|NO)?', 'opengl', true, [
    ['perspective', 'perspective', FOV],
    ['perspectiveFov', 'perspective', ['radians', ...SIZE]],
    ['infinitePerspective', 'perspective', FOV, ENDLESS],
    ['frustum', 'perspective', BOX],
    ['ortho', 'orthographic', BOX, FLAT],
    ['lookAt', 'view', LOOK_AT],
  ]),
  ...library('glu?', 'f?', 'opengl', true, [
    ['Perspective', 'perspective', FOV_IN_DEGREES],
    ['Frustum', 'perspective', BOX],
    ['Ortho|Ortho2D', 'orthographic', BOX, FLAT],
    ['LookAt', 'view', LOOK_AT],
  ]),
  // three.js
  ...library('', '', 'opengl', false, [
    ['PerspectiveCamera', 'perspective', FOV_IN_DEGREES, { aspect: 1, near: 0.1, far: 2000 }],
    ['OrthographicCamera', 'orthographic', TOP_FIRST, { near: 0.1, far: 2000 }],
    ['makePerspective', 'perspective', TOP_FIRST],
    ['makeOrthographic', 'orthographic', TOP_FIRST],
  ]),
  // gl-matrix, and wgpu-matrix, which has the same names and takes no matrix to fill.
  ...library('mat4\\.', '(?:ZO|NO)?', 'opengl', false, [
    ['perspective', 'perspective', ['out', ...FOV]],
    ['frustum', 'perspective', ['out', ...BOX]],
    ['ortho', 'orthographic', ['out', ...BOX]],
    ['lookAt', 'view', ['out', ...LOOK_AT]],
  ]),
  ...library('mat4\\.', '', 'webgpu', false, [
    ['perspective', 'perspective', FOV],
    ['ortho', 'orthographic', BOX],
    ['lookAt', 'view', LOOK_AT],
  ]),
  ...library('XMMatrix', '[RL]H', 'direct3d', true, [
    ['PerspectiveFov', 'perspective', FOV],
    ['Perspective', 'perspective', SIZE],
    ['PerspectiveOffCenter', 'perspective', BOX],
    [msg`Orthographic`, 'orthographic', SIZE],
    ['OrthographicOffCenter', 'orthographic', BOX],
    ['LookAt', 'view', LOOK_AT],
    ['LookTo', 'view', LOOK_TO],
  ]),
  // Unity
  ...library('Matrix4x4\\.', '', 'opengl', true, [
    ['Perspective', 'perspective', FOV_IN_DEGREES],
    ['Frustum', 'perspective', BOX],
    ['Ortho', 'orthographic', BOX],
  ]),
  // glam
  ...library('D?Mat4::', '_[rl]h(?:_gl)?', 'webgpu', true, [
    ['perspective', 'perspective', FOV],
    ['perspective_infinite(?:_reverse)?', 'perspective', FOV, ENDLESS],
    ['frustum', 'perspective', BOX],
    ['orthographic', 'orthographic', BOX],
    ['look_at', 'view', LOOK_AT],
    ['look_to', 'view', LOOK_TO],
  ]),
];
