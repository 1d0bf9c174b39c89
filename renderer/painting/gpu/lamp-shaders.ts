import { range } from '../../../shared/maths/scalar';
import { SHADE } from '../../../shared/models/mesh/lighting';
import { float } from './shaders';

/** What lights and projectors add to the surface shader. It makes the same sums as the reference rasteriser. */
export interface LampParts {
  uniforms: string[];
  samplers: string[];
  /** Defines `passLamps(point, normal)`. */
  vertex: string;
  /** Defines `thrownOn(color)`, which needs the pixel's neighbours and so comes before any discard, and then `lit(color)`. */
  fragment: string;
}

/** What float32 and a 24-bit map leave between two depths that are equal. */
const ROUNDING = 2e-6;

/** `test` holds the bias, the slope bias, the filter's width and the shadows' strength. */
const LIGHT_FROM = /* glsl */ `
vec3 inMap(vec2 size, vec4 clip, vec4 test) {
  vec3 window = (0.5 + clip.xyz * (0.5 / clip.w)) * vec3(size, 1.0);
  // A triangle is flat in the light's window too, so its neighbours on the screen give its slope there.
  vec3 normal = abs(cross(dFdx(window), dFdy(window)));
  float slope = min(1.0, max(normal.x, normal.y) / max(normal.z, 1e-30));
  return vec3(window.xy, window.z - test.x - test.y * slope - ${float(ROUNDING)});
}

float lightFrom(highp sampler2D map, vec2 size, vec3 window, vec4 clip, float facing, vec4 test) {
  float depth = window.z;
  vec2 first =  floor(window.xy - 0.5 * (test.z - 1.0));
  #ifdef FILTERED
    float passed = 0.0;
    for (float y = 0.0; y < test.z; y += 1.0)
      for (float x = 0.0; x < test.z; x += 1.0)
        passed += step(depth, textureLod(map, (first + vec2(x, y) + 0.5) / size, 0.0).r);
    passed /= test.z * test.z;
  #else
    // A loop costs a software driver more than the lookup that it holds.
    float passed = step(depth, textureLod(map, (first + 0.5) / size, 0.0).r);
  #endif
  float seen = all(lessThanEqual(abs(clip.xyz), vec3(clip.w))) ? passed : 0.0;
  float cosine = max(facing, twoSided * -facing) / abs(clip.w);
  return clamp(${float(SHADE.gain)} * cosine, 0.0, 1.0) * mix(1.0, seen, test.w);
}
`;

/** `place` is x and y, and the same divided at the vertices. */
const THROWN_BY = /* glsl */ `
  vec3 thrownBy(sampler2D slide, vec4 place, float w, vec2 faults) {
    vec2 ndc = mix(place.xy / w, place.zw, faults.x);
    vec3 color = texture2D(slide, 0.5 + vec2(0.5, -0.5) * ndc).rgb;
    return max(abs(ndc.x), abs(ndc.y)) < 1.0 ? mix(vec3(1.0), color, w > 0.0 ? 1.0 : faults.y) : vec3(1.0);
  }
`;

export function lampParts(lights: number, projectors: number): LampParts {
  const each = (count: number, text: (i: number) => string): string => range(count).map(text).join('\n');
  const names = (count: number, ...stems: string[]): string[] =>
    range(count).flatMap((i) => stems.map((stem) => stem + i));
  const varyings = `${each(lights, (i) => `varying vec4 vLight${i};\nvarying float vFacing${i};`)}
${each(projectors, (i) => `varying vec4 vThrown${i};\nvarying float vAhead${i};\nuniform vec2 faults${i};`)}`;
  return {
    uniforms: [
      'worldFromObject',
      'twoSided',
      ...names(lights, 'lightFromObject', 'lightPlace', 'mapSize', 'test'),
      ...names(projectors, 'projectorFromObject', 'faults'),
    ],
    samplers: [...names(lights, 'map'), ...names(projectors, 'slide')],
    vertex: /* glsl */ `
${varyings}
uniform mat4 worldFromObject;
${each(lights, (i) => `uniform mat4 lightFromObject${i};\nuniform vec4 lightPlace${i};`)}
${each(projectors, (i) => `uniform mat4 projectorFromObject${i};`)}

void passLamps(vec4 point, vec3 normal) {
  vec3 world = (worldFromObject * point).xyz;
  vec4 clip;
${each(lights, (i) => `vLight${i} = lightFromObject${i} * point;\nvFacing${i} = dot(normal, lightPlace${i}.xyz - lightPlace${i}.w * world);`)}
${each(projectors, (i) => `clip = projectorFromObject${i} * point;\nvThrown${i} = vec4(clip.xy, faults${i}.x > 0.0 ? clip.xy / clip.w : vec2(0.0));\nvAhead${i} = clip.w;`)}
}
`,
    fragment: /* glsl */ `
${varyings}
uniform float twoSided;
${each(lights, (i) => `uniform highp sampler2D map${i};\nuniform vec2 mapSize${i};\nuniform vec4 test${i};`)}
${each(projectors, (i) => `uniform sampler2D slide${i};`)}
${LIGHT_FROM}
${THROWN_BY}

${each(lights, (i) => `vec3 window${i};`)}

vec3 thrownOn(vec3 color) {
${each(lights, (i) => `window${i} = inMap(mapSize${i}, vLight${i}, test${i});`)}
${each(projectors, (i) => `color *= thrownBy(slide${i}, vThrown${i}, vAhead${i}, faults${i});`)}
  return color;
}

vec3 lit(vec3 color) {
  float light = ${float(Number(lights === 0))};
${each(lights, (i) => `light += lightFrom(map${i}, mapSize${i}, window${i}, vLight${i}, vFacing${i}, test${i}) / ${float(lights)};`)}
  return color * mix(${float(SHADE.dark)}, 1.0, light);
}
`,
  };
}
