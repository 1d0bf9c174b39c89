// Runs users' vertex shaders, and reads back what they give. It has a context of its own, so the stage's is never at risk.
import { InputError } from '../../shared/input/input-error';
import { msg, tr } from '../../shared/language/phrases';
import { range } from '../../shared/maths/scalar';
import { faultsIn, MOST_ROUNDS, webGlSources, type ShaderFault } from '../../shared/tools/glsl/webgl';

export interface Compiled {
  /** A context that is lost takes its programs with it. */
  gl: WebGL2RenderingContext;
  program: WebGLProgram;
  /** In the order in which they are declared. */
  attributes: readonly { name: string; location: number; isInteger: boolean }[];
  uniforms: readonly { name: string; type: number; location: WebGLUniformLocation | null }[];
  /** How many floats one vertex gives. */
  size: number;
  /** With a loop, each vertex gives one more, which says whether that had to be stopped. */
  hasLoop: boolean;
}

export interface VertexData {
  values: Float32Array;
  size: number;
}

/** Some vertices to put through a shader. */
export interface Batch {
  count: number;
  attributeOf(name: string): VertexData | undefined;
  uniformOf?(name: string): readonly number[] | undefined;
}

export const ENDLESS = msg`a loop went round more than ${MOST_ROUNDS} times, and was stopped`;

let own: { gl: WebGL2RenderingContext; fragment: WebGLShader } | undefined;

function shaderOf(gl: WebGL2RenderingContext, kind: number, source: string): WebGLShader {
  const shader = gl.createShader(kind) as WebGLShader;
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  return shader;
}

function context(): NonNullable<typeof own> {
  if (own && !own.gl.isContextLost()) return own;
  const gl = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext('webgl2', {
    antialias: false,
    depth: false,
  });
  if (!gl) throw new InputError(tr`GLSL cannot be run here, since there is no WebGL 2.`);
  gl.enable(gl.RASTERIZER_DISCARD);
  return (own = { gl, fragment: shaderOf(gl, gl.FRAGMENT_SHADER, '#version 300 es\nvoid main() {}') });
}

/** `outputs` are vec4s. */
export function compile(source: string, outputs: readonly string[]): Compiled | ShaderFault[] {
  const [{ gl, fragment }, sources] = [context(), webGlSources(source)];
  if (!Array.isArray(sources)) return [sources];
  let log = '';
  for (const text of sources) {
    const [vertex, program] = [shaderOf(gl, gl.VERTEX_SHADER, text), gl.createProgram()];
    gl.attachShader(program, vertex);
    gl.attachShader(program, fragment);
    const hasLoop = /\b(for|while)\b/.test(text);
    gl.transformFeedbackVaryings(
      program,
      [...outputs, ...(hasLoop ? ['fl_isEndless'] : [])],
      gl.INTERLEAVED_ATTRIBS,
    );
    gl.linkProgram(program);
    const isLinked = gl.getProgramParameter(program, gl.LINK_STATUS) as boolean;
    if (!isLinked) log = gl.getShaderInfoLog(vertex) || gl.getProgramInfoLog(program) || '';
    gl.deleteShader(vertex);
    if (!isLinked) {
      gl.deleteProgram(program);
      continue;
    }
    const active = (count: number, at: (index: number) => WebGLActiveInfo | null): WebGLActiveInfo[] =>
      range(gl.getProgramParameter(program, count) as number)
        .flatMap((index) => at(index) ?? [])
        .filter(({ name }) => !name.startsWith('gl_'));
    const placeOf = (name: string): number => text.search(new RegExp(`\\b${name}\\b`));
    return {
      gl,
      program,
      size: 4 * outputs.length,
      hasLoop,
      attributes: active(gl.ACTIVE_ATTRIBUTES, (index) => gl.getActiveAttrib(program, index))
        .sort((a, b) => placeOf(a.name) - placeOf(b.name))
        .map(({ name, type }) => ({
          name,
          location: gl.getAttribLocation(program, name),
          isInteger: type === gl.INT || (type >= gl.INT_VEC2 && type <= gl.INT_VEC4),
        })),
      uniforms: active(gl.ACTIVE_UNIFORMS, (index) => gl.getActiveUniform(program, index)).map(
        ({ name, type }) => ({ name, type, location: gl.getUniformLocation(program, name) }),
      ),
    };
  }
  return faultsIn(
    /gl_Position/.test(log) && !/ERROR: \d/.test(log) ? tr`the shader never sets gl_Position` : log,
    source,
  );
}

export const release = ({ gl, program }: Compiled): void => gl.deleteProgram(program);

export const isLive = ({ gl }: Compiled): boolean => !gl.isContextLost();

/** A matrix is 16 numbers, column by column, of which a mat3 takes its corner. */
function setUniform(
  gl: WebGL2RenderingContext,
  { type, location }: Compiled['uniforms'][number],
  values: readonly number[],
): void {
  const padded = (count: number): number[] => range(count).map((i) => values[i] ?? 1);
  if (type === gl.FLOAT_MAT4) gl.uniformMatrix4fv(location, false, padded(16));
  if (type === gl.FLOAT_MAT3)
    gl.uniformMatrix3fv(
      location,
      false,
      padded(11).filter((_, i) => i % 4 < 3),
    );
  if (type === gl.FLOAT) gl.uniform1f(location, values[0]);
  if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, padded(2));
  if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, padded(3));
  if (type === gl.FLOAT_VEC4) gl.uniform4fv(location, padded(4));
}

/** Returns the buffers that it made. */
function drawBatch(
  { gl, attributes, uniforms }: Compiled,
  { count, attributeOf, uniformOf }: Batch,
): WebGLBuffer[] {
  const buffers = attributes.flatMap(({ name, location, isInteger }) => {
    const data = isInteger ? undefined : attributeOf(name);
    if (isInteger) gl.vertexAttribI4i(location, 0, 0, 0, 1);
    else gl.vertexAttrib4f(location, 0, 0, 0, 1);
    gl.disableVertexAttribArray(location);
    if (!data) return [];
    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ARRAY_BUFFER, data.values, gl.STREAM_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, data.size, gl.FLOAT, false, 0, 0);
    return buffer;
  });
  for (const uniform of uniforms) {
    const values = uniformOf?.(uniform.name);
    if (values) setUniform(gl, uniform, values);
  }
  gl.drawArrays(gl.POINTS, 0, count);
  return buffers;
}

/** For each batch, the outputs of its vertices, end to end. All are read back at once. Undefined if a loop had to be stopped. */
export function runShader(compiled: Compiled, batches: readonly Batch[]): Float32Array[] | undefined {
  const { gl, program, size, hasLoop } = compiled;
  const [layout, results] = [gl.createVertexArray(), gl.createBuffer()];
  const [stride, count] = [size + Number(hasLoop), batches.reduce((sum, batch) => sum + batch.count, 0)];
  const all = new Float32Array(stride * count);
  gl.useProgram(program);
  gl.bindVertexArray(layout);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, results);
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, all.byteLength, gl.STATIC_COPY);
  gl.beginTransformFeedback(gl.POINTS);
  const buffers = batches.flatMap((batch) => drawBatch(compiled, batch));
  gl.endTransformFeedback();
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, all);
  gl.deleteVertexArray(layout);
  for (const buffer of [results, ...buffers]) gl.deleteBuffer(buffer);

  for (let vertex = 0; hasLoop && vertex < count; vertex++) {
    if (all[stride * vertex + size] !== 0) return undefined;
    all.copyWithin(size * vertex, stride * vertex, stride * vertex + size);
  }
  let end = 0;
  return batches.map((batch) => all.subarray(end, (end += size * batch.count)));
}
