import type { Lighting } from '../../../shared/models/mesh/lighting';
import { HEAT, WORST_ERROR } from '../../../shared/models/mesh/look';
import { CHECKER } from '../../../shared/models/mesh/shading';
import { lampParts, type LampParts } from './lamp-shaders';
import { float, LINE_COVERAGE, type Shader } from './shaders';

const vec3 = (values: readonly number[]): string => `vec3(${values.map(float).join(', ')})`;

const UNIFORMS =
  'panelFromObject cameraFromObject panelFromShift cameraFromShift unitFromObject baseColor tint opacity ghost lowCuts highCuts push bendLine wipe depthEnds'.split(
    ' ',
  );

/** An attribute times the taught camera's w, over that w, is its affine interpolation on the taught screen. */
const VARYINGS = /* glsl */ `
  varying vec3 vColor;
  #ifdef UVS
    varying vec2 vUv;
  #endif
  #ifdef CAMERA
    varying vec4 vCamera;
  #endif
  #ifdef AFFINE
    varying vec3 vColorTimesW;
    varying vec2 vUvTimesW;
  #endif
`;

/** It never divides: the hardware does that last, so lines stay straight under any matrix. */
const BODY_VERTEX = /* glsl */ `
  ${VARYINGS}
  uniform mat4 panelFromObject;
  uniform mat4 cameraFromObject;
  uniform mat4 unitFromObject;
  // Its fourth part is 1 where the vertices' own colours are used.
  uniform vec4 baseColor;
  uniform vec4 push;
  uniform vec2 bendLine;

    #ifdef SHIFTED
    uniform mat4 panelFromShift;
    uniform mat4 cameraFromShift;
    attribute vec4 shift;
    attribute vec4 otherShift;
  #else
    const vec4 shift = vec4(0.0);
    const vec4 otherShift = vec4(0.0);
  #endif

  vec4 project(vec3 point, vec4 moved) {
    vec4 clip = panelFromObject * vec4(point, 1.0);
    #ifdef SHIFTED
      clip += panelFromShift * moved;
    #endif
    #ifdef BENT
      vec4 seen = cameraFromObject * vec4(point, 1.0);
      clip += push * ((bendLine.x * seen.w + bendLine.y) * seen.w - seen.z);
    #endif
    return clip;
  }

    void pass(vec3 point, vec4 moved, vec3 shade, vec2 coordinates) {
    #ifdef SHOW_POSITION
      shade = (unitFromObject * vec4(point, 1.0)).xyz;
    #endif
    vColor = shade;
    #ifdef UVS
      vUv = coordinates;
    #endif
    #ifdef CAMERA
            vCamera = cameraFromObject * vec4(point, 1.0);
      #ifdef SHIFTED
        vCamera += cameraFromShift * moved;
      #endif
    #endif
    #ifdef AFFINE
      vColorTimesW = shade * vCamera.w;
      vUvTimesW = coordinates * vCamera.w;
    #endif
  }
`;

/** The same sums as the reference rasteriser's shading. */
const BODY_FRAGMENT = /* glsl */ `
  ${VARYINGS}
  uniform vec4 tint;
  uniform float opacity;
  uniform float ghost;
  uniform vec3 lowCuts;
  uniform vec3 highCuts;
  uniform float wipe;
  uniform vec2 depthEnds;
  #if defined(PICTURE) || defined(HOLES)
    uniform sampler2D picture;
  #endif

      float checker(vec2 uv) {
        vec2 p = uv * ${float(CHECKER.squares)};
        #ifdef SMOOTH
          // The square wave, averaged over the pixel.
          vec2 width = fwidth(p) + 1e-4;
          vec2 wave = 2.0 * (abs(fract(0.5 * p - 0.25 * width) - 0.5) - abs(fract(0.5 * p + 0.25 * width) - 0.5)) / width;
        #else
          vec2 wave = 1.0 - 2.0 * mod(floor(p), 2.0);
        #endif
        return mix(1.0, ${float(CHECKER.dark)}, 0.5 - 0.5 * wave.x * wave.y);
      }

  vec3 shade() {
    vec3 color = vColor;
    vec2 uv = vec2(0.0);
    #ifdef UVS
      uv = vUv;
    #endif
    #ifdef AFFINE
      vec3 affineColor = vColorTimesW / vCamera.w;
      vec2 affineUv = vUvTimesW / vCamera.w;
      #ifdef ERROR
        float error = min(1.0, max(distance(color, affineColor), distance(uv, affineUv)) / ${float(WORST_ERROR)});
        return error < 0.5 ? mix(${vec3(HEAT[0])}, ${vec3(HEAT[1])}, 2.0 * error) : mix(${vec3(HEAT[1])}, ${vec3(HEAT[2])}, 2.0 * error - 1.0);
      #endif
      float isAffine = step(wipe * vCamera.w, vCamera.x) * step(0.0, vCamera.w);
      color = mix(color, affineColor, isAffine);
      uv = mix(uv, affineUv, isAffine);
    #endif
    #ifdef SHOW_UV
      color = vec3(clamp(uv, 0.0, 1.0), 0.35);
    #endif
    #ifdef SHOW_DEPTH
      color = vec3(mix(depthEnds.x, depthEnds.y, 0.5 + 0.5 * vCamera.z / vCamera.w));
    #endif
    #ifdef CHECKER
      color *= checker(uv);
    #endif
    #ifdef PICTURE
      color *= texture2D(picture, vec2(uv.x, 1.0 - uv.y)).rgb;
    #endif
    return clamp(color, 0.0, 1.0);
  }

  vec4 finish(float alpha) {
    vec3 color = shade();
#ifdef LAMPS
  color = thrownOn(color);
#endif
    #ifdef CULL_CLOCKWISE
      if (!gl_FrontFacing) discard;
    #endif
    #ifdef CULL_ANTICLOCKWISE
      if (gl_FrontFacing) discard;
    #endif
    #ifdef HOLES
      if (texture2D(picture, vec2(vUv.x, 1.0 - vUv.y)).a < 0.5) discard;
    #endif
    #if defined(INSIDE) || defined(OUTSIDE)
      vec3 bound = vec3(1.00001 * vCamera.w);
      vec3 cuts = max(lowCuts * step(vCamera.xyz, -bound), highCuts * step(bound, vCamera.xyz));
      float cut = max(cuts.x, max(cuts.y, cuts.z));
    #endif
    #ifdef INSIDE
      if (cut > 0.0) discard;
    #endif
    #ifdef OUTSIDE
      if (cut == 0.0) discard;
      // The divide throws what is near the eye a long way, so a ghost thins out with distance from the cube.
      float farthest = max(abs(vCamera.x), max(abs(vCamera.y), abs(vCamera.z)));
      float nearness = vCamera.w > 0.0 ? 1.0 - smoothstep(1.0, 2.4, farthest / vCamera.w) : 0.0;
      alpha *= mix(1.0, 0.26 * nearness, ghost * cut);
    #endif
    #ifdef LAMPS
      color = lit(color);
    #endif
    alpha *= opacity;
    return vec4(mix(color, tint.rgb, tint.a) * alpha, alpha);
  }
`;

const NO_LAMPS: LampParts = { uniforms: [], samplers: [], vertex: '', fragment: '' };

const surfaceWith = (name: string, lamps: LampParts): Shader => ({
  name,
  attributes: ['position', 'normal', 'color', 'uv', 'shift'],
  uniforms: [...UNIFORMS, 'normalMatrix', 'light', ...lamps.uniforms],
  samplers: ['picture', ...lamps.samplers],
  vertex: /* glsl */ `
${BODY_VERTEX}
${lamps.vertex}
    attribute vec3 position;
    attribute vec3 normal;
    attribute vec3 color;
    attribute vec2 uv;
    uniform mat4 normalMatrix;
    // Its direction times its strength, and the ambient part.
    uniform vec4 light;

    void main() {
            gl_Position = project(position, shift);
      // Uniforms choose these, since each further program delays the first frame.
      vec3 shade = mix(baseColor.rgb, color, baseColor.a);
      vec2 coordinates = vec2(0.0);
      #ifdef UVS
        coordinates = uv;
      #endif
      vec3 facing = mat3(normalMatrix) * normal;
      facing /= max(length(facing), 1e-20);
      shade *= light.w + dot(facing, light.xyz);
      #ifdef SHOW_NORMAL
        shade = 0.5 + 0.5 * facing;
      #endif
      pass(position, shift, shade, coordinates);
#ifdef LAMPS
  passLamps(vec4(position, 1.0), facing);
#endif
}
`,
  fragment: /* glsl */ `
${lamps.fragment}
    ${BODY_FRAGMENT}

    void main() {
      gl_FragColor = finish(1.0);
}
`,
});

const surfaces = new Map<string, Shader>();

/** There is one for each count of lights and of projectors. */
export function surfaceShader(lighting?: Lighting): Shader {
  const name = lighting ? `surface${lighting.lights.length}${lighting.projectors.length}` : 'surface';
  const shader =
    surfaces.get(name) ??
    surfaceWith(name, lighting ? lampParts(lighting.lights.length, lighting.projectors.length) : NO_LAMPS);
  surfaces.set(name, shader);
  return shader;
}

/** A mesh's lines and points, widened on the screen. A point is a line of no length. */
export const WIRE: Shader = {
  name: 'wire',
  attributes: ['position', 'other', 'color', 'otherColor', 'corner', 'shift', 'otherShift'],
  uniforms: [...UNIFORMS, 'panelSize', 'halfWidth', 'depthBias'],
  vertex: /* glsl */ `
    ${BODY_VERTEX}
    attribute vec3 position;
    attribute vec3 other;
    attribute vec3 color;
    attribute vec3 otherColor;
    attribute vec2 corner;
    uniform vec2 panelSize;
    uniform float halfWidth;
    uniform float depthBias;
    varying vec4 vLine;
    varying float vW;

    void keep(inout vec2 span, float atStart, float atEnd) {
      if (atStart < 0.0 && atEnd < 0.0) span = vec2(1.0, 0.0);
      else if (atStart < 0.0) span.x = max(span.x, atStart / (atStart - atEnd));
      else if (atEnd < 0.0) span.y = min(span.y, atStart / (atStart - atEnd));
    }

    void main() {
      vec4 a = project(position, shift);
      vec4 b = project(other, otherShift);
      // Widening needs the divided ends, so the line is clipped first.
      vec2 span = vec2(0.0, 1.0);
      keep(span, a.w + a.z, b.w + b.z);
      keep(span, a.w - a.z, b.w - b.z);
      keep(span, 2.0 * a.w + a.x, 2.0 * b.w + b.x);
      keep(span, 2.0 * a.w - a.x, 2.0 * b.w - b.x);
      keep(span, 2.0 * a.w + a.y, 2.0 * b.w + b.y);
      keep(span, 2.0 * a.w - a.y, 2.0 * b.w - b.y);
      vec4 start = mix(a, b, span.x);
      vec4 end = mix(a, b, span.y);
      vec2 delta = 0.5 * panelSize * (end.xy / end.w - start.xy / start.w);
      float size = length(delta);
      vec2 along = size > 1e-4 ? delta / size : vec2(1.0, 0.0);
      float t = mix(span.x, span.y, corner.x);
      float margin = halfWidth + 1.0;
      vec2 local = margin * vec2(2.0 * corner.x - 1.0, corner.y);
      vec4 here = mix(a, b, t);
      here.xy += 2.0 * here.w * (local.x * along + local.y * vec2(-along.y, along.x)) / panelSize;
      here.z = clamp(here.z - depthBias * here.w, -here.w, here.w);
      gl_Position = span.x <= span.y ? here : vec4(2.0, 2.0, 2.0, 1.0);
      // Times w, so that dividing by the interpolated w leaves it linear on the screen.
      vLine = here.w * vec4(local.x + corner.x * size, local.y, size, halfWidth);
      vW = here.w;
      vec3 shade = mix(baseColor.rgb, mix(color, otherColor, t), baseColor.a);
      pass(mix(position, other, t), mix(shift, otherShift, t), shade, vec2(0.0));
    }
  `,
  fragment: /* glsl */ `
    ${BODY_FRAGMENT}
    ${LINE_COVERAGE}
    varying vec4 vLine;
    varying float vW;

    void main() {
      float covered = coverage(vLine / vW);
      #ifndef SMOOTH
        covered = step(0.5, covered);
      #endif
      vec4 color = finish(covered);
      if (covered < 0.05) discard;
      gl_FragColor = color;
    }
  `,
};
