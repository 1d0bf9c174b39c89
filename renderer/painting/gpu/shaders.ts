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

export const float = (value: number): string => value.toFixed(9);

/** How much of a pixel a round-ended line covers. `vLine` is along, across, length and half width. */
export const LINE_COVERAGE = /* glsl */ `
  float coverage(vec4 line) {
    float beyond = max(0.0, max(-line.x, line.x - line.z));
    return clamp(line.w + 0.5 - length(vec2(beyond, line.y)), 0.0, 1.0);
  }
`;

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
  uniforms: ['panelFromPicture', 'opacity', 'topDown'],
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
    uniform float topDown;
    varying vec2 vUv;

    void main() {
      gl_FragColor = opacity * texture2D(picture, vec2(vUv.x, mix(vUv.y, 1.0 - vUv.y, topDown)));
    }
  `,
};
