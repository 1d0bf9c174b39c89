import * as THREE from 'three';
import { rememberFor } from '../../shared/maths/remembering';
import type { Mesh } from '../../shared/models/mesh/mesh';
import { attributesOf, baselineShaders, type Baseline, type Viewport } from './baseline';

type Drawn = THREE.Mesh<THREE.BufferGeometry, THREE.RawShaderMaterial>;

const geometryOf = rememberFor((mesh: Mesh): THREE.BufferGeometry => {
  const geometry = new THREE.BufferGeometry().setIndex(new THREE.BufferAttribute(mesh.triangles, 1));
  for (const [name, values, size] of attributesOf(mesh))
    geometry.setAttribute(name, new THREE.BufferAttribute(values, size));
  return geometry;
});

export function meshFor(draw: Viewport['draws'][number]): Drawn {
  const geometry = geometryOf(draw.mesh);
  const [vertexShader, fragmentShader] = baselineShaders(draw);
  const uniforms = { matrix: { value: draw.matrix }, normals: { value: draw.normalMatrix } };
  const material = new THREE.RawShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms,
    glslVersion: THREE.GLSL3,
    side: THREE.DoubleSide,
  });
  return Object.assign(new THREE.Mesh(geometry, material), { frustumCulled: false, matrixAutoUpdate: false });
}

/** Three viewports in three.js, tuned: raw shaders, no sorting, one clear. It draws no lines, labels or formulas. */
export function threeBaseline(width: number, height: number): Baseline {
  const renderer = Object.assign(new THREE.WebGLRenderer({ antialias: true }), {
    autoClear: false,
    sortObjects: false,
  });
  renderer.setSize(width, height, false);
  renderer.setClearColor(0xffffff);
  const [scene, camera] = [new THREE.Scene(), new THREE.Camera()];
  const prepared = new Map<Mesh, Drawn>();
  return {
    canvas: renderer.domElement,
    draw(viewports) {
      renderer.clear();
      for (const { rect, draws } of viewports) {
        for (const drawn of prepared.values()) drawn.visible = false;
        for (const draw of draws) {
          const drawn = prepared.get(draw.mesh) ?? meshFor(draw);
          if (!drawn.parent) scene.add(drawn);
          prepared.set(draw.mesh, Object.assign(drawn, { visible: true }));
          drawn.material.uniforms.matrix.value = draw.matrix;
          drawn.material.uniforms.normals.value = draw.normalMatrix;
          drawn.material.uniformsNeedUpdate = true;
        }
        renderer.setViewport(rect.x, rect.y, rect.width, rect.height);
        renderer.render(scene, camera);
      }
    },
  };
}
