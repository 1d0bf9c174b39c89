import { range } from '../../maths/scalar';
import type { CallRequest, Reply, Shape } from '../check/signature';

/** A GLSL function to be called once for each list of numbers, which fill the attributes `arguments0` to `arguments2`. */
export interface ShaderJob {
  source: string;
  inputs: readonly (readonly number[])[];
}

export type RunShaders = (jobs: readonly ShaderJob[]) => Promise<Reply[][]>;

/** Its outputs. */
export const RESULT_COLUMNS = range(4).map((column) => `resultColumn${column}`);
export const ARGUMENT_VECTORS = range(3).map((i) => `arguments${i}`);

/** The user's functions, and a main() that calls one. `types` are those of its parameters. */
export function shaderJobOf(
  functions: string,
  name: string,
  types: readonly string[],
  shapes: readonly Shape[],
  requests: readonly CallRequest[],
  isVoid = false,
): ShaderJob {
  let used = 0;
  const next = (): string => `${ARGUMENT_VECTORS[used >> 2]}[${used++ & 3}]`;
  const locals = shapes.map((shape, i) => {
    const parts =
      shape === 'out'
        ? [`${ARGUMENT_VECTORS[2]}.w`]
        : shape === 'vector'
          ? [next(), next(), next(), ...(types[i] === 'vec4' ? ['0.0'] : [])]
          : [next()];
    return `${types[i]} argument${i} = ${types[i]}(${parts.join(', ')});`;
  });
  const call = `${name}(${shapes.map((_, i) => `argument${i}`).join(', ')})`;
  return {
    source: `${functions}
in vec4 ${ARGUMENT_VECTORS.join(', ')};
out vec4 ${RESULT_COLUMNS.join(', ')};
void main() { ${locals.join(' ')} ${isVoid ? `${call};` : ''} mat4 resultMatrix = mat4(${isVoid ? `argument${shapes.indexOf('out')}` : call});
${RESULT_COLUMNS.map((column, i) => `${column} = resultMatrix[${i}];`).join(' ')} gl_Position = vec4(0.0); }`,
    inputs: requests.map(({ numbers, startsAsIdentity }) =>
      range(12).map((i) => (i === 11 ? Number(startsAsIdentity) : (numbers[i] ?? 0))),
    ),
  };
}
