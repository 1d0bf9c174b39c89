import { msg } from '../../shared/language/phrases';

const shader = (body: string, uniforms = ''): string => `#version 330 core
in vec3 position;
uniform mat4 model, view, projection;
${uniforms}
void main() {
  vec4 world = model * vec4(position, 1.0);
  vec4 eye = view * world;
  vec4 clip = projection * eye;
${body}
}
`;

/** `subdivide` gives a shader that is no matrix enough vertices to show it. */
export const SHADER_EXAMPLES = {
  matrices: { title: msg`The usual matrices`, subdivide: 0, source: shader('  gl_Position = clip;') },
  fisheye: {
    title: msg`A fisheye`,
    subdivide: 4,
    source: shader(`
  // The angle, in place of its tangent.
  float r = 2.0 * length(clip.xy / clip.w);
  clip.xy *= 1.4 * atan(r) / max(r, 1e-6);
  gl_Position = clip;`),
  },
  divided: { title: msg`Divided by hand`, subdivide: 0, source: shader('  gl_Position = clip / clip.w;') },
  linear: {
    title: msg`A linear depth`,
    subdivide: 0,
    source: shader(
      `
  // From 0 at near to 1 at far.
  float t = (abs(eye.z) - near) / (far - near);
  clip.z = (2.0 * t - 1.0) * clip.w;
  gl_Position = clip;`,
      'uniform float near, far;\n',
    ),
  },
};
