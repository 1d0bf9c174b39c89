import type { Frame, MeshDraw, Solid } from '../../shared/drawing/frame';
import { multiply, transpose, type Mat4 } from '../../shared/maths/matrix';
import type { Rect } from '../../shared/maths/rect';
import { CHECKER, LIGHT } from '../../shared/models/mesh/shading';

/** What a baseline draws in one viewport. It is worked out before the clock starts, which ours never is. */
export interface Viewport {
  /** With y up, as WebGL has it. */
  rect: Rect;
  draws: {
    mesh: MeshDraw['mesh'];
    matrix: Float32Array;
    normalMatrix: Float32Array;
    color: readonly number[] | null;
    isLit: boolean;
    hasChecker: boolean;
  }[];
}

export interface Baseline {
  canvas: HTMLCanvasElement;
  draw(viewports: readonly Viewport[]): void;
}

const columns = (matrix: Mat4): Float32Array => new Float32Array(transpose(matrix).flat());

/** A baseline draws the image view's meshes straight into its viewport, with no texture between. */
function meshesOf(id: string, { meshes, pictures }: Solid): MeshDraw[] {
  if (id !== 'image' || pictures.length === 0) return meshes;
  const [x, y, , w] = pictures[0].panelFromPicture;
  return pictures[0].picture.meshes.map((draw) => ({
    ...draw,
    panelFromObject: multiply([x, y, [0, 0, 1, 0], w], draw.panelFromObject),
  }));
}

export const drawOf = ({
  mesh,
  material,
  panelFromObject,
  normalMatrix,
}: MeshDraw): Viewport['draws'][number] => ({
  mesh,
  matrix: columns(panelFromObject),
  normalMatrix: columns(normalMatrix),
  color: material.color,
  isLit: material.lit,
  hasChecker: material.texture === 'checker',
});

export function viewportsOf({ panels, height }: Frame): Viewport[] {
  return panels.flatMap(({ id, rect, solid }) => {
    const draws = (solid ? meshesOf(id, solid) : []).map(drawOf);
    return solid
      ? [
          {
            rect: { ...rect, y: height - rect.y - rect.height },
            draws: draws.filter(({ mesh }) => mesh.triangles.length > 0),
          },
        ]
      : [];
  });
}

/** The app's own shading, in the least GLSL that gives it. */
export function baselineShaders({
  color,
  isLit,
  hasChecker,
}: Viewport['draws'][number]): [vertex: string, fragment: string] {
  const light = `${LIGHT.ambient} + ${LIGHT.strength} * dot(normalize(mat3(normals) * normal), vec3(${LIGHT.direction.join()}))`;
  const checker = `vec2 p = vUv * ${CHECKER.squares}.0, w = fwidth(p) + 1e-4;
    vec2 s = 2.0 * (abs(fract(0.5 * p - 0.25 * w) - 0.5) - abs(fract(0.5 * p + 0.25 * w) - 0.5)) / w;
    pixel.rgb *= mix(1.0, ${CHECKER.dark}, 0.5 - 0.5 * s.x * s.y);`;
  return [
    `in vec3 position, normal, color; in vec2 uv; uniform mat4 matrix, normals; out vec3 vColor; ${hasChecker ? 'out vec2 vUv;' : ''}
    void main() { gl_Position = matrix * vec4(position, 1.0); vColor = ${color ? `vec3(${color.join()})` : 'color'} ${isLit ? `* (${light})` : ''}; ${hasChecker ? 'vUv = uv;' : ''} }`,
    `precision highp float; in vec3 vColor; ${hasChecker ? 'in vec2 vUv;' : ''} out vec4 pixel; void main() { pixel = vec4(vColor, 1.0); ${hasChecker ? checker : ''} }`,
  ];
}

export const attributesOf = ({
  positions,
  normals,
  colors,
  uvs,
}: MeshDraw['mesh']): [name: string, values: Float32Array, size: number][] => [
  ['position', new Float32Array(positions), 3],
  ['normal', normals, 3],
  ['color', new Float32Array(colors ?? positions.length), 3],
  ['uv', uvs ?? new Float32Array((2 * positions.length) / 3), 2],
];

/** Returns once the GPU has finished all that was asked of a canvas. */
export function waitFor(canvas: HTMLCanvasElement): void {
  const gl = canvas.getContext('webgl2');
  if (gl) gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  else canvas.getContext('2d')?.getImageData(0, 0, 1, 1);
}
