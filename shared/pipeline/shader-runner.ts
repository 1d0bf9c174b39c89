import { IDENTITY, multiply, type Mat4 } from '../maths/matrix';
import type { Pipeline } from './07-vertex';

export interface Vertices {
  positions: ArrayLike<number>;
  normals?: ArrayLike<number>;
  colors?: ArrayLike<number>;
  uvs?: ArrayLike<number>;
}

export interface ShaderDraw {
  vertices: Vertices;
  /** A matrix is listed column by column. */
  uniformOf(name: string): readonly number[] | undefined;
}

/** Gives the `gl_Position` of each vertex of each draw. */
export type RunVertexShader = (source: string, draws: readonly ShaderDraw[]) => Float32Array[] | undefined;

/** Whoever has a GPU puts it here. Its results depend on its arguments alone, so a frame stays a pure function. */
export const shaderRunner: { run?: RunVertexShader } = {};

export const MOST_SHADER_CHARACTERS = 20_000;

/** By the names that tutorials give them. */
const UNIFORMS: [RegExp, (pipeline: Pipeline, model: Mat4) => Mat4 | readonly number[]][] = [
  [
    /mvp|pvm|wvp|(model|world)viewproj|^(transform|)$/,
    ({ clipFromWorld }, model) => multiply(clipFromWorld, model),
  ],
  [/viewproj|proj(ection)?view|^(vp|pv)$/, ({ clipFromWorld }) => clipFromWorld],
  [/(model|world)view|^mv$/, ({ eyeFromWorld }, model) => multiply(eyeFromWorld, model)],
  [/(eye|camera|view)pos|^eye$/, ({ camera }) => camera.eye],
  [/proj|persp|^p$/, ({ clipFromEye }) => clipFromEye],
  [/view(?!port)|camera|^v$/, ({ eyeFromWorld }) => eyeFromWorld],
  [/model|world|^m$/, (_, model) => model],
  [/normal/, () => IDENTITY],
  [/near/, ({ lens }) => [lens.near]],
  [/far/, ({ lens }) => [lens.far]],
  [/aspect/, ({ image }) => [image.width / image.height]],
  [/fov/, ({ lens }) => [2 * Math.atan((lens.top - lens.bottom) / 2)]],
  [/resolution|viewport/, ({ image }) => [image.width, image.height]],
];

export const uniformNamed = (name: string): (typeof UNIFORMS)[number][1] | undefined => {
  const plain = name
    .replace(/^.*\.|^(u_?|fl_)(?=\w)/, '')
    .toLowerCase()
    .replace(/_|mat(rix)?/g, '');
  return UNIFORMS.find(([pattern]) => pattern.test(plain))?.[1];
};

export const isKnownUniform = (name: string): boolean => !!uniformNamed(name);
