import { newCanvas } from '../../renderer/painting/canvas';
import type { Mesh } from '../../shared/models/mesh/mesh';
import { attributesOf, baselineShaders, type Baseline, type Viewport } from './baseline';

interface Prepared {
  program: WebGLProgram;
  binding: WebGLVertexArrayObject;
  matrix: WebGLUniformLocation | null;
  normals: WebGLUniformLocation | null;
}

type Draw = Viewport['draws'][number];

function linked(gl: WebGL2RenderingContext, sources: readonly string[]): Omit<Prepared, 'binding'> {
  const program = gl.createProgram();
  sources.forEach((source, i) => {
    const shader = gl.createShader(i ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER) as WebGLShader;
    gl.shaderSource(shader, `#version 300 es\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS))
    throw new Error(`The baseline's shader failed: ${gl.getProgramInfoLog(program)}`);
  return {
    program,
    matrix: gl.getUniformLocation(program, 'matrix'),
    normals: gl.getUniformLocation(program, 'normals'),
  };
}

function prepare(gl: WebGL2RenderingContext, draw: Draw): Prepared {
  const { program, ...uniforms } = linked(gl, baselineShaders(draw));
  const binding = gl.createVertexArray();
  gl.bindVertexArray(binding);
  for (const [name, values, size] of attributesOf(draw.mesh)) {
    const location = gl.getAttribLocation(program, name);
    if (location < 0) continue;
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, values, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  }
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, draw.mesh.triangles, gl.STATIC_DRAW);
  return { program, binding, ...uniforms };
}

export function webglBaseline(
  width: number,
  height: number,
): Baseline & { edit(draw: Draw, factor: number): void } {
  const canvas = newCanvas(width, height);
  const gl = canvas.getContext('webgl2', { antialias: true }) as WebGL2RenderingContext;
  const prepared = new Map<Mesh, Prepared>();
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(1, 1, 1, 1);
  return {
    canvas,
    edit(draw, factor) {
      const sources = baselineShaders(draw).map((source) =>
        source.replace('gl_Position =', `gl_Position = ${factor} *`),
      );
      Object.assign(prepared.get(draw.mesh) ?? {}, linked(gl, sources));
    },
    draw(viewports) {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      for (const { rect, draws } of viewports) {
        gl.viewport(rect.x, rect.y, rect.width, rect.height);
        for (const draw of draws) {
          const own = prepared.get(draw.mesh) ?? prepare(gl, draw);
          prepared.set(draw.mesh, own);
          gl.useProgram(own.program);
          gl.bindVertexArray(own.binding);
          gl.uniformMatrix4fv(own.matrix, false, draw.matrix);
          gl.uniformMatrix4fv(own.normals, false, draw.normalMatrix);
          gl.drawElements(gl.TRIANGLES, draw.mesh.triangles.length, gl.UNSIGNED_INT, 0);
        }
      }
    },
  };
}
