import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import * as THREE from 'three';
import { OBJExporter } from 'three/examples/jsm/exporters/OBJExporter.js';
import { PLYExporter } from 'three/examples/jsm/exporters/PLYExporter.js';
import { STLExporter } from 'three/examples/jsm/exporters/STLExporter.js';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { PLYLoader } from 'three/examples/jsm/loaders/PLYLoader.js';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { XYZLoader } from 'three/examples/jsm/loaders/XYZLoader.js';
import { describe, expect, test, vi } from 'vitest';
import { readLimited } from '../../main/files/read';
import { openInput } from '../lab/open';
import { expectClose, memoryDisk } from '../testing/expectations';
import { traceScene } from '../tools/trace/trace';
import { loadAsset } from './load';
import { triangleCount, vec3At, vertexAt } from './mesh/mesh';

const FOLDER = join(__dirname, '../testing/small-files');
const textOf = (name) => readFileSync(join(FOLDER, name), 'utf8');
const small = (name) => loadAsset('path', join(FOLDER, name), readLimited);
const load = (name, content) => loadAsset('path', `/${name}`, memoryDisk({ [`/${name}`]: content }));
const cornersOf = (mesh) => [...mesh.triangles].flatMap((vertex) => vertexAt(mesh, vertex));

test.each(JSON.parse(textOf('expected.json')).filter(({ right }) => !right))(
  '$file',
  async ({ file, triangles, bounds }) => {
    const model = await small(file);
    if (bounds) expectClose(model.bounds, bounds, 1e-6);
    if (triangles) expect(triangleCount(model)).toBe(triangles);
  },
);

/** The fragments on the middle pixel, with the model's own coordinates in front of the default camera. */
async function fragmentsOf(name, files = {}) {
  const scene = { format: 'frustum-lab', version: 1, objects: [{ type: 'model', path: name }] };
  const path = join(FOLDER, 'scene.frustum');
  const own = { [path]: JSON.stringify(scene), ...files };
  const read = (wanted, limit) => (wanted in own ? memoryDisk(own)(wanted) : readLimited(wanted, limit));
  const opened = await openInput(path, { read, load: loadAsset });
  return traceScene(opened.scene, opened.assets, [[320, 240]]).pixels[0].fragments;
}

test.each(['face-colours.ply', 'face-texcoord.ply'])('the face of %s is red', async (name) => {
  const [{ color }] = await fragmentsOf(name);
  expect([color[0] > 0.4, color[1], color[2]]).toEqual([true, 0, 0]);
});

test('MASK cuts what is under its cutoff, and OPAQUE ignores alpha', async () => {
  expect(await fragmentsOf('alpha-mask.gltf')).toEqual([]);
  const clearRed = PNG.sync.write(
    Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from([255, 0, 0, 0]) }),
  );
  const json = JSON.parse(textOf('alpha-mask.gltf'));
  json.images[0].uri = `data:image/png;base64,${clearRed.toString('base64')}`;
  json.materials[0].alphaMode = 'OPAQUE';
  const [{ color }] = await fragmentsOf('a.gltf', { [join(FOLDER, 'a.gltf')]: JSON.stringify(json) });
  expect([color[0] > 0.4, color[1], color[2]]).toEqual([true, 0, 0]);
});

test('a w divides', async () => {
  expect(vertexAt(await small('homogeneous-w.csv'), 0)).toEqual([1, 2, 3]);
  expect((await small('homogeneous-w.obj')).bounds.max).toEqual([1, 1, 0]);
  expect((await load('a.off', '4OFF\n1 0 0\n2 4 6 2')).bounds.max).toEqual([1, 2, 3]);
  await expect(load('a.csv', 'x,y,z,w\n1,2,3,0')).rejects.toThrow(/line 2: w must be/);
});

test('Excel’s habits open, and what is left out is named', async () => {
  expect(await small('total-row.csv')).toMatchObject({
    names: ['A', 'B'],
    warnings: [expect.stringContaining('line 4, "Total"')],
  });
  expect((await small('excel-ansi.csv')).names[0]).toBe('Sommet é');
  expect(vertexAt(await load('a.csv', Buffer.from('x;y;z\n\x961,5;2;3', 'latin1')), 0)).toEqual([-1.5, 2, 3]);
  expect((await load('a.csv', 'name,x,y,z\nmin,0,0,0\nmax,1,1,1')).names).toEqual(['min', 'max']);
});

test('text rows that disagree with a PLY’s header are named', async () => {
  expect(await small('extra-column.ply')).toMatchObject({
    bounds: { max: [1, 1, 0] },
    warnings: [expect.stringContaining('line 8 has 4 values')],
  });
  await expect(load('a.ply', textOf('extra-column.ply').replace('1 0 0 255', '1 0'))).rejects.toThrow(
    'line 9 has 2 values',
  );
  const flowing = textOf('extra-column.ply').replaceAll(' 255\n', ' ');
  expect(await load('a.ply', flowing)).toMatchObject({ bounds: { max: [1, 1, 0] }, warnings: [] });
});

test.each(['\n', '\r\n', '\r'])(
  'a binary PLY whose lines end in %j may begin its body with a line feed',
  async (end) => {
    const header = [
      'ply',
      'format binary_little_endian 1.0',
      'element vertex 1',
      ...[...'xyz'].map((axis) => `property uchar ${axis}`),
      'end_header',
      '',
    ];
    expect(vertexAt(await load('a.ply', Buffer.from(`${header.join(end)}\n\x02\x03`)), 0)).toEqual([
      10, 2, 3,
    ]);
  },
);

test('a strip keeps one winding', async () =>
  expect([...(await small('tristrips.ply')).normals].filter((_, i) => i % 3 === 2)).toEqual([1, 1, 1, 1]));

test('OFF and XYZ come in their usual dialects', async () => {
  const quad = await load('a.off', '# quad\nOFF4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3 255 0 0\n');
  expect([triangleCount(quad), vec3At(quad.colors, 0)]).toEqual([2, [1, 0, 0]]);
  for (const text of [
    '2\nwater at 300 K\nO 0 0 0\nH 1.5 2 3',
    'X,Y,Z\n0,0,0\n1.5,2,3',
    '0 0 0 9 9 9\n1,5 2 3 9 9 9',
  ])
    expect(await load('a.xyz', text)).toMatchObject({ vertexCount: 2, bounds: { max: [1.5, 2, 3] } });
});

test('a glTF says what it drops, and a camera with no zfar is infinite', async () => {
  const json = JSON.parse(textOf('alpha-mask.gltf'));
  json.textures = [{ extensions: { EXT_texture_webp: { source: 0 } } }];
  json.materials = [
    {
      extensions: {
        KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [1, 0, 0, 1], diffuseTexture: { index: 0 } },
      },
    },
  ];
  json.extensionsUsed = ['EXT_texture_webp', 'KHR_materials_pbrSpecularGlossiness', 'KHR_lights_punctual'];
  json.cameras = [{ type: 'perspective', perspective: { yfov: 1, znear: 0.1 } }];
  json.nodes[0].camera = 0;
  const { warnings, cameras, colors } = await load('a.gltf', JSON.stringify(json));
  expect(warnings.join()).toMatch(/specular-glossiness.*WebP.*KHR_lights_punctual/);
  expect(cameras[0].projection.far).toBe('infinity');
  expectClose(vec3At(colors, 0), [1, 0, 0]);
});

test.each([
  ['a.FBX', /an FBX file.*\.obj, \.gltf.*Blender/],
  ['a.dae', /a Collada file/],
  ['a.3mf', /a 3MF file/],
  ['a.what', /neither a scene nor a known kind of model/],
])('%s is named, not parsed as a scene', (name, message) =>
  expect(
    openInput(`/${name}`, { read: async () => Uint8Array.of(75, 0xe9, 0, 1), load: loadAsset }),
  ).rejects.toThrow(message),
);

describe('three.js’s loaders read the same', () => {
  const knot = new THREE.Mesh(new THREE.TorusKnotGeometry(1, 0.3, 12, 5));
  const bufferOf = (file) =>
    typeof file === 'string' ? new TextEncoder().encode(file).buffer : (file.buffer ?? file);
  const flat = (geometry, name = 'position') => [
    ...(geometry.index ? geometry.toNonIndexed() : geometry).getAttribute(name).array,
  ];
  const ply = (options) => new PLYExporter().parse(knot, null, options);
  const plyLoader = (file) => new PLYLoader().parse(bufferOf(file));
  const stlLoader = (file) => new STLLoader().parse(bufferOf(file));

  test.each([
    [
      'a.obj',
      () => new OBJExporter().parse(knot),
      (file) => new OBJLoader().parse(file).children[0].geometry,
    ],
    ['text.stl', () => new STLExporter().parse(knot), stlLoader],
    ['binary.stl', () => new STLExporter().parse(knot, { binary: true }), stlLoader],
    ['text.ply', () => ply({}), plyLoader],
    ['big.ply', () => ply({ binary: true }), plyLoader],
    ['little.ply', () => ply({ binary: true, littleEndian: true }), plyLoader],
    ['face.ply', () => textOf('face-texcoord.ply'), plyLoader],
  ])('%s', async (name, write, read) => {
    const file = write();
    const [ours, theirs] = [await load(name, new Uint8Array(bufferOf(file))), read(file)];
    expect(3 * ours.triangles.length).toBe(flat(theirs).length);
    expectClose(cornersOf(ours), flat(theirs), 1e-6);
    if (!name.endsWith('stl'))
      expectClose(
        [...ours.triangles].flatMap((vertex) => [...ours.uvs.subarray(2 * vertex, 2 * vertex + 2)]),
        flat(theirs, 'uv'),
        1e-6,
      );
  });

  test('XYZ', async () =>
    expectClose((await small('points.xyz')).positions, flat(new XYZLoader().parse(textOf('points.xyz')))));

  test.each(['skin-posed', 'skin-under-scaled-armature', 'morph-weights', 'instanced'])(
    '%s.gltf',
    async (name) => {
      vi.stubGlobal('ProgressEvent', Event);
      const { scene } = await new GLTFLoader().parseAsync(textOf(`${name}.gltf`), '');
      vi.unstubAllGlobals();
      scene.updateMatrixWorld(true);
      const corners = [];
      scene.traverse((mesh) => {
        for (let copy = 0; mesh.isMesh && copy < (mesh.isInstancedMesh ? mesh.count : 1); copy++) {
          const own = new THREE.Matrix4();
          if (mesh.isInstancedMesh) mesh.getMatrixAt(copy, own);
          for (const vertex of [0, 1, 2])
            corners.push(
              ...mesh
                .getVertexPosition(vertex, new THREE.Vector3())
                .applyMatrix4(own)
                .applyMatrix4(mesh.matrixWorld),
            );
        }
      });
      expect(corners.length).toBeGreaterThan(0);
      expectClose(cornersOf(await small(`${name}.gltf`)), corners, 1e-6);
    },
  );
});
