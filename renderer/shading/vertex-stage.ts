import type { RunVertexShader, Vertices } from '../../shared/pipeline/shader-runner';
import type { ShaderFault } from '../../shared/tools/glsl/webgl';
import { compile, isLive, release, runShader, type Compiled, type VertexData } from './feedback';

const MOST_KEPT = 4;
const kept = new Map<string, Compiled | ShaderFault[]>();

export function compiledShader(source: string): Compiled | ShaderFault[] {
  const known = kept.get(source);
  const compiled =
    known && (Array.isArray(known) || isLive(known)) ? known : compile(source, ['gl_Position']);
  kept.delete(source);
  kept.set(source, compiled);
  for (const [old, program] of [...kept].slice(0, -MOST_KEPT)) {
    if (!Array.isArray(program)) release(program);
    kept.delete(old);
  }
  return compiled;
}

const ATTRIBUTES: [RegExp, keyof Vertices, number][] = [
  [/norm/i, 'normals', 3],
  [/colou?r/i, 'colors', 3],
  [/uv|tex/i, 'uvs', 2],
];

function attributeIn(vertices: Vertices, name: string): VertexData | undefined {
  const [, field, size] = ATTRIBUTES.find(([pattern]) => pattern.test(name.replace(/vertex/gi, ''))) ?? [
    0,
    'positions',
    3,
  ];
  const values = vertices[field];
  return values && { values: new Float32Array(values), size };
}

export const runVertexShader: RunVertexShader = (source, draws) => {
  const compiled = compiledShader(source);
  if (Array.isArray(compiled)) return undefined;
  return runShader(
    compiled,
    draws.map(({ vertices, uniformOf }) => ({
      count: vertices.positions.length / 3,
      attributeOf: (name) => attributeIn(vertices, name),
      uniformOf,
    })),
  );
};
