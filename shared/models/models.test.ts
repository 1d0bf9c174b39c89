import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { MeshoptEncoder } from 'meshoptimizer';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { readLimited } from '../../main/files/read';
import { writeScene } from '../lab/write';
import { InputError } from '../input/input-error';
import { writeEmbedding } from '../lab/embedding';
import { openInput } from '../lab/open';
import { checkScene } from '../lab/read';
import { defaultScene } from '../lab/starters';
import { bytesOf, expectClose, hasPublicModels, memoryDisk, PUBLIC_MODELS } from '../testing/expectations';
import { brokenNumbers } from '../testing/stage';
import { explainMatrix } from '../tools/explain/explain';
import { traceScene } from '../tools/trace/trace';
import { loadAsset } from './load';
import { triangleCount, vec3At } from './mesh/mesh';

const load = (name, content, others = {}) =>
  loadAsset('path', `/m/${name}`, memoryDisk({ [`/m/${name}`]: content, ...others }));
const RED_PNG = PNG.sync.write(
  Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from([255, 0, 0, 255]) }),
);
const CORNERS = [0, 0, 0, 2, 0, 0, 0, 1, 0.5];
const TRIANGLE = { bounds: { min: [0, 0, 0], max: [2, 1, 0.5] }, triangles: [0, 1, 2] };

const OBJ =
  'mtllib Mat Lib.mtl\nv 0 0 0\nv 2 0 0\nv 0 1 0.5\nvt 0 0\nusemtl Blue\nf 1 2 3\nusemtl brick\nf 1/1 3/1 2/1\n';
const MTL = 'newmtl blue\r\nKd 0 0 1\r\nnewmtl brick\r\nKd 0 0 0\r\nmap_Kd -s 1 1 1 maps\\é brick.png\r\n';
const STL =
  'solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 1 5e-1\nendloop\nendfacet\nendsolid\n';
const PLY_HEAD = (format) =>
  `ply\nformat ${format} 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar uchar vertex_indices\nend_header\n`;
const PLY = `${PLY_HEAD('ascii')}0 0 0\n2 0 0\n0 1 0.5\n3 0 1 2\n`;
const floats = (values) => Buffer.from(Float32Array.from(values).buffer);
const BINARY_STL = Buffer.concat([
  Buffer.from('solid'.padEnd(80)),
  Buffer.from([1, 0, 0, 0]),
  floats([0, 0, 1, ...CORNERS]),
  Buffer.alloc(2),
]);
const BINARY_PLY = Buffer.concat([
  Buffer.from(PLY_HEAD('binary_big_endian')),
  floats(CORNERS).swap32(),
  Buffer.from([3, 0, 1, 2]),
]);

describe.skipIf(!hasPublicModels)('public models', () => {
  const all = hasPublicModels
    ? JSON.parse(readFileSync(join(PUBLIC_MODELS, 'expected.json'), 'utf8'))
    : [{ file: 'none' }];
  test.each(all)('$file', async ({ file, triangles, bounds }) => {
    const { scene, assets } = await openInput(join(PUBLIC_MODELS, file), {
      read: readLimited,
      load: loadAsset,
    });
    expectClose(
      traceScene(scene, assets).objects.find(({ id }) => id === 'model'),
      { triangles, bounds },
      1e-4,
    );
  });

  test('a glTF file offers its cameras', async () => {
    const { cameras } = await loadAsset('path', join(PUBLIC_MODELS, 'khronos/Cameras.gltf'), readLimited);
    expectClose(
      cameras.map(({ projection }) => projection),
      [{ fovY: (0.7 * 180) / Math.PI, aspect: 1, near: 0.01, far: 100 }, { type: 'orthographic' }],
    );
  });
});

test.each([
  ['a.STL', STL],
  ['a.stl', Buffer.from(`\uFEFF${STL.toUpperCase().replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['a.stl', BINARY_STL],
  ['a.ply', PLY],
  ['a.ply', `\uFEFF${PLY.replaceAll('\n', '\r\n')}`],
  ['a.ply', BINARY_PLY],
])('%s, form %#, is one triangle', async (name, content) => expectClose(await load(name, content), TRIANGLE));

test('an OBJ takes its materials’ colours and pictures, and does without them with a warning', async () => {
  const model = await load('a.obj', OBJ, { '/m/Mat Lib.mtl': MTL, '/m/maps/é brick.png': RED_PNG });
  expect([0, 3].map((corner) => vec3At(model.colors, model.triangles[corner]))).toEqual([
    [0, 0, 1],
    [1, 1, 1],
  ]);
  expect(model).toMatchObject({
    warnings: [],
    textures: [{ first: 3, count: 3, bitmap: { pixels: Uint8Array.of(255, 0, 0, 255) } }],
  });
  expect((await load('a.obj', OBJ, { '/m/Mat Lib.mtl': MTL })).warnings).toEqual([
    expect.stringMatching(/texture .*brick\.png" is left out: there is no such file/),
  ]);
  expect((await load('a.obj', OBJ)).warnings).toEqual([expect.stringContaining('"Mat Lib.mtl" is left out')]);
});

test('a JPEG is read as a picture', async () => {
  const { data } = jpeg.encode(
    { width: 8, height: 8, data: Buffer.from(Array(64).fill([0, 128, 255, 255]).flat()) },
    100,
  );
  expectClose(
    [...(await loadAsset('picture', '/a.JPG', memoryDisk({ '/a.JPG': data }))).pixels.subarray(0, 3)].map(
      (level) => level / 255,
    ),
    [0, 0.5, 1],
    0.01,
  );
});

function gltfTriangle() {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', Float32Array.from(CORNERS)))
    .setIndices(accessor('SCALAR', Uint16Array.of(0, 1, 2)));
  primitive.setMaterial(document.createMaterial().setBaseColorFactor([0.214, 0, 1, 1]));
  const child = document
    .createNode()
    .setMesh(document.createMesh().addPrimitive(primitive))
    .setScale([-1, 1, 1]);
  document.createScene().addChild(document.createNode().setTranslation([10, 0, 0]).addChild(child));
  return document;
}

test.each([undefined, KHRDracoMeshCompression, EXTMeshoptCompression])(
  'a GLB has its nodes’ transforms and its colours, compression %#',
  async (extension) => {
    const document = gltfTriangle();
    if (extension) document.createExtension(extension).setRequired(true);
    await MeshoptEncoder.ready;
    const io = new NodeIO().registerExtensions(extension ? [extension] : []).registerDependencies({
      'draco3d.encoder': await draco.createEncoderModule(),
      'meshopt.encoder': MeshoptEncoder,
    });
    const model = await load('a.glb', await io.writeBinary(document));
    expectClose(model, { bounds: { min: [8, 0, 0], max: [10, 1, 0.5] }, colors: [0.5, 0, 1] }, 1e-3);
    expect([triangleCount(model), model.normals[2] > 0]).toEqual([1, true]);
  },
);

test('nothing is fetched for a glTF or a scene', async () => {
  await expect(
    load(
      'a.gltf',
      JSON.stringify({ asset: { version: '2.0' }, buffers: [{ uri: 'https://models.invalid/a.bin' }] }),
    ),
  ).rejects.toThrow('nothing is ever fetched');
  const scene = JSON.stringify({
    format: 'frustum-lab',
    version: 1,
    objects: [{ type: 'model', path: 'https://models.invalid/a.obj' }],
  });
  await expect(
    openInput('/a.frustum', { read: memoryDisk({ '/a.frustum': scene }), load: loadAsset }),
  ).rejects.toThrow('nothing is ever fetched');
});

test.each([
  'name,x,y,z\nA,1.5,-2,3\nB,0,1000,0.25',
  'My points, 2026\r\n\r\nName;X (m);Y (m);Z (m)\r\nA;1,5;−2;3\r\n;;;\r\nB;0;1e3;0,25\r\n',
  'z\ty\tx\tid\n3\t-2\t1.5\tA\n.25\t1000\t0\tB',
  '# survey\nA 1.5 -2 3\nB 0 1000 0.25',
  '"A","1,5","-2","3"\n"B","0","1000","0,25"',
])('%j is two named points', async (text) => {
  const { scene, assets } = await openInput('/p.CSV', {
    read: memoryDisk({ '/p.CSV': text }),
    load: loadAsset,
  });
  expect(scene.objects).toMatchObject([
    { id: 'A', position: [1.5, -2, 3] },
    { id: 'B', position: [0, 1000, 0.25] },
  ]);
  expect(traceScene(scene, assets).objects.map(({ vertices }) => vertices[0].inside)).toEqual([true, true]);
});

test.each([
  ['a.csv', 'x,y,z\n1,2,3\n4,five,6', /line 3: y must be a number, but is "five"/],
  ['a.csv', 'x,y,z\n1,5,2,3', /line 2 has more cells/],
  ['a.csv', '1,2,3,4', /head the columns/],
  ['a.stl', BINARY_STL.subarray(0, 100), /cut short/],
  ['a.ply', PLY.replace('3 0 1 2', '3 0 1 7'), /no vertex 7/],
  ['a.ply', PLY.replace('face 1', 'face 6000000'), /limit of 5 million/],
  ['a.glb', 'hello', /not valid JSON/],
])('%s, fault %#, is named', (name, content, message) =>
  expect(load(name, content)).rejects.toThrow(message),
);

test('a table that was copied with its Markdown fence reads the same', async () =>
  expect(await load('a.csv', '```csv\nx,y,z\n1,2,3\n```\n')).toEqual(await load('a.csv', 'x,y,z\n1,2,3')));

test('an embedded scene opens with no other file', async () => {
  const files = { '/m/a.obj': OBJ, '/m/Mat Lib.mtl': MTL, '/m/maps/é brick.png': RED_PNG };
  const access = { read: memoryDisk(files), load: loadAsset };
  const text = await writeEmbedding((await openInput('/m/a.obj', access)).scene, access);
  const { assets, warnings } = await openInput('/far/away.frustum', {
    read: memoryDisk({ '/far/away.frustum': text }),
    load: loadAsset,
  });
  expect([warnings, [...assets.values()][0].textures.length, text.includes('/m/')]).toEqual([[], 1, false]);
});

describe('damaged files give a sound result or an input error, and nothing else', () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(3),
      fc.oneof(
        fc.constantFrom('-', '9', '99999999999', ' ', '\n', '/', '.', 'e', 'null', '"', '{', '[', ',', '\0'),
        fc.string({ maxLength: 3 }),
      ),
    ),
    { minLength: 1, maxLength: 4 },
  );
  const damage = (content, changes) =>
    changes.reduce(
      (bytes, [at, cut, put]) =>
        Buffer.concat([
          bytes.subarray(0, at % bytes.length),
          bytesOf(put),
          bytes.subarray((at % bytes.length) + cut),
        ]),
      Buffer.from(content),
    );
  const tolerating = (work) => work().catch((error) => expect(error, error.stack).toBeInstanceOf(InputError));

  test.each([
    ['a.obj', OBJ],
    ['a.stl', STL],
    ['b.stl', BINARY_STL],
    ['a.ply', PLY],
    ['b.ply', BINARY_PLY],
    ['a.csv', 'n;x;y;z\nA;1,5;2;3\nB;4;5;6'],
    ['a.frustum', writeScene(defaultScene(), '/a')],
  ])('%s', async (name, content) => {
    await fc.assert(
      fc.asyncProperty(edits, (changes) =>
        tolerating(async () => {
          const read = memoryDisk({
            [`/${name}`]: damage(content, changes),
            '/Mat Lib.mtl': damage(MTL, changes),
            '/maps/é brick.png': damage(RED_PNG, changes),
          });
          const { scene, assets } = await openInput(`/${name}`, { read, load: loadAsset });
          checkScene(scene);
          expect(
            brokenNumbers(
              traceScene(scene, assets).objects.map((object) => ({
                ...object,
                id: 0,
                tracked: object.tracked?.map(({ clip }) => clip),
              })),
            ),
          ).toEqual([]);
        }).then(() => undefined),
      ),
      { numRuns: 150 },
    );
  });

  test('a pasted matrix', async () => {
    const matrix = '[[1.5, 0, 0, 0], [0, 2, 0, 0], [0, 0, -1.2, -2.2], [0, 0, -1, 0]]';
    await fc.assert(
      fc.asyncProperty(
        edits,
        async (changes) =>
          void (await tolerating(async () =>
            expect(brokenNumbers(explainMatrix(String(damage(matrix, changes))).readings)).toEqual([]),
          )),
      ),
      { numRuns: 300 },
    );
  });
});
