import { tr } from '../../shared/language/phrases';
import type { Reply } from '../../shared/tools/check/signature';
import { ARGUMENT_VECTORS, RESULT_COLUMNS, type ShaderJob } from '../../shared/tools/glsl/calling';
import { compile, ENDLESS, release, runShader, type VertexData } from './feedback';

/** Calls a GLSL function on all of its arguments at once. */
export function callFunction({ source, inputs }: ShaderJob): Reply[] {
  const compiled = compile(source, RESULT_COLUMNS);
  if (Array.isArray(compiled))
    return inputs.map(() => ({
      error: tr`it could not be built: line ${compiled[0].line}: ${compiled[0].message}`,
    }));
  const attributeOf = (name: string): VertexData | undefined => {
    const first = 4 * ARGUMENT_VECTORS.indexOf(name);
    return first < 0
      ? undefined
      : { values: Float32Array.from(inputs.flatMap((input) => input.slice(first, first + 4))), size: 4 };
  };
  const results = runShader(compiled, [{ count: inputs.length, attributeOf }])?.[0];
  release(compiled);
  return inputs.map((_, i) =>
    results
      ? { entries: [...results.subarray(16 * i, 16 * i + 16)], listing: 'columns' }
      : { error: tr(ENDLESS) },
  );
}
