import { tr } from '../../language/phrases';
import type { Convention } from '../../pipeline/03-conventions';
import type { Stop } from '../../pipeline/stops';

/** A line of code, and the stop that the point reaches by it. A comment reaches none. */
export type Line = readonly [code: string, reaches?: Exclude<Stop, 'image'>];

interface Language {
  /** Declares a vector of four numbers. */
  declare: string;
  point: string;
  output: string;
  product(matrix: string, vector: string): string;
}

const GLSL: Language = {
  declare: 'vec4',
  point: 'vec4(position, 1.0)',
  output: 'gl_Position',
  product: (matrix, vector) => `${matrix} * ${vector}`,
};

/** Shirley's negative w would be clipped away by a GPU, so courses that follow the book write the pipeline in C++. */
const LANGUAGES: Partial<Record<Convention['name'], Language>> = {
  webgpu: { ...GLSL, declare: 'let', point: 'vec4f(position, 1.0)', output: 'out.position' },
  direct3d: {
    declare: 'float4',
    point: 'float4(position, 1)',
    output: 'output.position',
    product: (matrix, vector) => `mul(${vector}, ${matrix})`,
  },
  shirley: { ...GLSL, declare: 'Vector4f', point: 'v.homogeneous()', output: 'clip' },
};

/** The pipeline in the language that a convention's users write. */
export function listingFor({ name }: Convention): Line[] {
  const { declare, point, output, product } = LANGUAGES[name] ?? GLSL;
  const [vertex, after] =
    name === 'shirley'
      ? [tr`for each vertex`, tr`then the rasteriser`]
      : [tr`the vertex shader`, tr`then the hardware`];
  return [
    [`// ${vertex}`],
    [`${declare} p = ${point};`, 'object'],
    [`${declare} world = ${product('model', 'p')};`, 'world'],
    [`${declare} eye = ${product('view', 'world')};`, 'eye'],
    [`${output} = ${product('projection', 'eye')};`, 'clip'],
    [`// ${after}`],
    [tr`clip to the six planes`, 'clipped'],
    [tr`divide x, y and z by w`, 'ndc'],
    [tr`stretch to the viewport`, 'window'],
  ];
}
