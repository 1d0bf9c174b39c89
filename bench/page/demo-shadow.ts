import * as THREE from 'three';
import { plainDraw } from '../../shared/drawing/frame';
import { multiply, transpose, type Mat4 } from '../../shared/maths/matrix';
import { xyz } from '../../shared/maths/vector';
import { SHADE, type LightLamp } from '../../shared/models/mesh/lighting';
import { drawOf } from './baseline';
import { meshFor } from './three-baseline';

/** A shadow as a demo's author would add it: a map drawn once, with the hardware's bias and comparison. */
export function drawShadowMap(renderer: THREE.WebGLRenderer, { map, slopeBias }: LightLamp): THREE.Texture {
  const depthTexture = Object.assign(new THREE.DepthTexture(map.width, map.height), {
    compareFunction: THREE.LessEqualCompare,
  });
  const scene = new THREE.Scene();
  for (const { mesh, clipFromObject } of map.casters) {
    const caster = meshFor(drawOf(plainDraw(mesh, clipFromObject)));
    Object.assign(caster.material, {
      colorWrite: false,
      polygonOffset: true,
      polygonOffsetFactor: slopeBias,
    });
    scene.add(caster);
  }
  const target = new THREE.WebGLRenderTarget<THREE.Texture>(map.width, map.height, { depthTexture });
  renderer.setRenderTarget(target);
  renderer.clear();
  renderer.render(scene, new THREE.Camera());
  renderer.setRenderTarget(null);
  return depthTexture;
}

/** Adds the light's shading and its test to a baseline's own shaders. */
export function receiveShadow(
  material: THREE.RawShaderMaterial,
  light: LightLamp,
  worldFromObject: Mat4,
  map: THREE.Texture,
): void {
  const uniformOf = (matrix: Mat4): THREE.IUniform => ({ value: new Float32Array(transpose(matrix).flat()) });
  const extended = (source: string, declarations: string, statements: string): string =>
    source.replace('void main', `${declarations} void main`).replace(/\}\s*$/, `${statements} }`);
  Object.assign(material.uniforms, {
    map: { value: map },
    model: uniformOf(worldFromObject),
    toLight: uniformOf(multiply(light.clipFromWorld, worldFromObject)),
  });
  material.vertexShader = extended(
    material.vertexShader,
    'uniform mat4 model, toLight; out vec4 vLight; out float vFacing;',
    `vLight = toLight * vec4(position, 1.0);
    vFacing = dot(normalize(mat3(normals) * normal), vec3(${xyz(light.position).join()}) - (model * vec4(position, 1.0)).xyz);`,
  );
  material.fragmentShader = extended(
    material.fragmentShader,
    'uniform highp sampler2DShadow map; in vec4 vLight; in float vFacing;',
    `vec3 place = vLight.xyz / vLight.w;
    float seen = all(lessThan(abs(place), vec3(1.0))) ? texture(map, 0.5 + 0.5 * place - vec3(0, 0, ${light.bias})) : 0.0;
    pixel.rgb *= mix(${SHADE.dark}, 1.0, seen * clamp(${SHADE.gain} * vFacing / vLight.w, 0.0, 1.0));`,
  );
}
