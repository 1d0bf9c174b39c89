import { CHECKER, LIGHT } from '../../../shared/geometry/shading';

export interface Shader {
  name: string;
  attributes: string[];
  uniforms: string[];
  samplers?: string[];
  vertex: string;
  fragment: string;
}

/** Marks travel as uniforms, four vectors each; every WebGL2 device has room for this many. */
export const MARKS_PER_BATCH = 60;

const float = (value: number): string => value.toFixed(9);

const BODY_UNIFORMS = ['panelFromObject', 'cameraFromObject', 'baseColor', 'tint', 'opacity', 'ghost'];

/** Shared by surfaces and wires: tells what the taught camera sees from what it does not, and blends. */
const BODY_FRAGMENT = /* glsl */ `
  uniform vec4 tint;
  uniform float opacity;
  uniform float ghost;
  varying vec3 vColor;
  #if defined(INSIDE) || defined(OUTSIDE)
    varying vec4 vCamera;
  #endif

  vec4 finish(vec3 color, float alpha) {
    #if defined(INSIDE) || defined(OUTSIDE)
      float farthest = max(abs(vCamera.x), max(abs(vCamera.y), abs(vCamera.z)));
    #endif
    #ifdef INSIDE
      if (farthest > 1.00001 * vCamera.w) discard;
    #endif
    #ifdef OUTSIDE
      if (farthest <= 1.00001 * vCamera.w) discard;
      // The divide throws what is near the eye a long way, so a ghost thins out with distance from the cube.
      float nearness = vCamera.w > 0.0 ? 1.0 - smoothstep(1.0, 2.4, farthest / vCamera.w) : 0.0;
      alpha *= mix(1.0, 0.26 * nearness, ghost);
    #endif
    alpha *= opacity;
    return vec4(mix(color, tint.rgb, tint.a) * alpha, alpha);
  }
`;

/** Never divides: the hardware does that last, so lines stay straight under any matrix. */
export const SURFACE: Shader = {
  name: 'surface',
  attributes: ['position', 'normal', 'color', 'uv'],
  uniforms: [...BODY_UNIFORMS, 'normalMatrix'],
  vertex: /* glsl */ `
    attribute vec3 position;
    uniform mat4 panelFromObject;
    varying vec3 vColor;
    #ifdef COLORS
      attribute vec3 color;
    #else
      uniform vec3 baseColor;
    #endif
    #ifdef LIT
      attribute vec3 normal;
      uniform mat4 normalMatrix;
    #endif
    #ifdef CHECKER
      attribute vec2 uv;
      varying vec2 vUv;
    #endif
    #if defined(INSIDE) || defined(OUTSIDE)
      uniform mat4 cameraFromObject;
      varying vec4 vCamera;
    #endif

    void main() {
      gl_Position = panelFromObject * vec4(position, 1.0);
      #ifdef COLORS
        vColor = color;
      #else
        vColor = baseColor;
      #endif
      #ifdef LIT
        vec3 facing = mat3(normalMatrix) * normal;
        float light = dot(facing, vec3(${LIGHT.direction.map(float).join(', ')})) / max(length(facing), 1e-20);
        vColor *= ${float(LIGHT.ambient)} + ${float(LIGHT.strength)} * light;
      #endif
      #ifdef CHECKER
        vUv = uv;
      #endif
      #if defined(INSIDE) || defined(OUTSIDE)
        vCamera = cameraFromObject * vec4(position, 1.0);
      #endif
    }
  `,
  fragment: /* glsl */ `
    ${BODY_FRAGMENT}
    #ifdef CHECKER
      varying vec2 vUv;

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
    #endif

    void main() {
      vec3 color = vColor;
      #ifdef CHECKER
        color *= checker(vUv);
      #endif
      gl_FragColor = finish(color, 1.0);
    }
  `,
};

/** How much of a pixel a round-ended line covers. `vLine` is along, across, length and half width. */
const LINE_COVERAGE = /* glsl */ `
  float coverage(vec4 line) {
    float beyond = max(0.0, max(-line.x, line.x - line.z));
    return clamp(line.w + 0.5 - length(vec2(beyond, line.y)), 0.0, 1.0);
  }
`;

/** A mesh's lines and points, widened on the screen. A point is a line of no length. */
export const WIRE: Shader = {
  name: 'wire',
  attributes: ['position', 'other', 'color', 'otherColor', 'corner'],
  uniforms: [...BODY_UNIFORMS, 'panelSize', 'halfWidth', 'depthBias'],
  vertex: /* glsl */ `
    attribute vec3 position;
    attribute vec3 other;
    attribute vec2 corner;
    uniform mat4 panelFromObject;
    uniform vec2 panelSize;
    uniform float halfWidth;
    uniform float depthBias;
    varying vec3 vColor;
    varying vec4 vLine;
    varying float vW;
    #ifdef COLORS
      attribute vec3 color;
      attribute vec3 otherColor;
    #else
      uniform vec3 baseColor;
    #endif
    #if defined(INSIDE) || defined(OUTSIDE)
      uniform mat4 cameraFromObject;
      varying vec4 vCamera;
    #endif

    void keep(inout vec2 span, float atStart, float atEnd) {
      if (atStart < 0.0 && atEnd < 0.0) span = vec2(1.0, 0.0);
      else if (atStart < 0.0) span.x = max(span.x, atStart / (atStart - atEnd));
      else if (atEnd < 0.0) span.y = min(span.y, atStart / (atStart - atEnd));
    }

    void main() {
      vec4 a = panelFromObject * vec4(position, 1.0);
      vec4 b = panelFromObject * vec4(other, 1.0);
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
      #ifdef COLORS
        vColor = mix(color, otherColor, t);
      #else
        vColor = baseColor;
      #endif
      #if defined(INSIDE) || defined(OUTSIDE)
        vCamera = cameraFromObject * vec4(mix(position, other, t), 1.0);
      #endif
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
      if (covered < 0.05) discard;
      gl_FragColor = finish(vColor, covered);
    }
  `,
};

const MARK_VERTEX = /* glsl */ `
  attribute vec2 slot;
  uniform vec4 marks[${4 * MARKS_PER_BATCH}];
  uniform vec4 panel;
  varying vec4 vColor;

  vec4 place(vec2 pixel, float depth) {
    return vec4(vec2(2.0, -2.0) * ((pixel - panel.xy) / panel.zw - 0.5), clamp(depth, -1.0, 1.0), 1.0);
  }
`;

/** Lines are drawn this far in front of where they are, so that a line on a surface is not lost in it. */
export const LINE_DEPTH_BIAS = 0.0025;

/** Its vectors are: start and width; end and dash; the two colours. */
export const STROKE: Shader = {
  name: 'stroke',
  attributes: ['slot'],
  uniforms: ['marks', 'panel'],
  vertex: /* glsl */ `
    ${MARK_VERTEX}
    varying vec4 vLine;
    varying float vDash;

    void main() {
      int first = 4 * int(slot.x);
      vec4 a = marks[first];
      vec4 b = marks[first + 1];
      float end = step(1.5, slot.y);
      float size = distance(a.xy, b.xy);
      vec2 along = size > 1e-4 ? (b.xy - a.xy) / size : vec2(1.0, 0.0);
      float margin = 0.5 * a.w + 1.0;
      // Round ends would show as beads where translucent strokes meet.
      float cap = step(0.99, min(marks[first + 2].a, marks[first + 3].a));
      vec2 local = margin * vec2(cap * (2.0 * end - 1.0), 2.0 * mod(slot.y, 2.0) - 1.0);
      vec3 here = mix(a.xyz, b.xyz, end);
      gl_Position = place(here.xy + local.x * along + local.y * vec2(-along.y, along.x), here.z - ${float(LINE_DEPTH_BIAS)});
      vLine = vec4(local.x + end * size, local.y, size, 0.5 * a.w);
      vDash = b.w;
      vColor = mix(marks[first + 2], marks[first + 3], end);
    }
  `,
  fragment: /* glsl */ `
    ${LINE_COVERAGE}
    varying vec4 vColor;
    varying vec4 vLine;
    varying float vDash;

    void main() {
      float alpha = vColor.a * coverage(vLine);
      if (vDash > 0.0) alpha *= clamp(0.5 + 0.3 * vDash - abs(mod(vLine.x + 0.2 * vDash, vDash) - 0.5 * vDash), 0.0, 1.0);
      gl_FragColor = vec4(vColor.rgb * alpha, alpha);
    }
  `,
};

/** Its vectors are a triangle's corners and its colour. A slot's second triangle has no area. */
export const FILL: Shader = {
  name: 'fill',
  attributes: ['slot'],
  uniforms: ['marks', 'panel'],
  vertex: /* glsl */ `
    ${MARK_VERTEX}

    void main() {
      int first = 4 * int(slot.x);
      vec4 corner = marks[first + min(int(slot.y), 2)];
      gl_Position = place(corner.xy, corner.z);
      vColor = marks[first + 3];
    }
  `,
  fragment: /* glsl */ `
    varying vec4 vColor;

    void main() {
      gl_FragColor = vec4(vColor.rgb * vColor.a, vColor.a);
    }
  `,
};

export const PICTURE: Shader = {
  name: 'picture',
  attributes: ['slot'],
  uniforms: ['panelFromPicture', 'opacity'],
  samplers: ['picture'],
  vertex: /* glsl */ `
    attribute vec2 slot;
    uniform mat4 panelFromPicture;
    varying vec2 vUv;

    void main() {
      vUv = vec2(step(1.5, slot.y), mod(slot.y, 2.0));
      gl_Position = panelFromPicture * vec4(2.0 * vUv - 1.0, 0.0, 1.0);
    }
  `,
  fragment: /* glsl */ `
    uniform sampler2D picture;
    uniform float opacity;
    varying vec2 vUv;

    void main() {
      gl_FragColor = opacity * texture2D(picture, vUv);
    }
  `,
};
