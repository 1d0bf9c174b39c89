import { mat4 } from 'gl-matrix';
import * as THREE from 'three';
import { describe, expect, test } from 'vitest';
import { makeScene } from '../../lab/read';
import { defaultScene } from '../../lab/starters';
import { transpose } from '../../maths/matrix';
import { worldPose } from '../../pipeline/07-vertex';
import { expectClose } from '../../testing/expectations';
import { explainMatrix } from './explain';
import { isProjecting, loadEffect, loadReading } from './loading';
import { readMeant } from './meant/meant';

const rowsOf = (columns) => transpose([0, 4, 8, 12].map((i) => [...columns].slice(i, i + 4)));
const made = (name, ...values) => rowsOf(mat4[name]([], ...values));
const printed = (rows) => rows.map((row) => row.map((value) => value.toPrecision(7)).join(' ')).join('\n');
const rad = (degrees) => (degrees * Math.PI) / 180;
const leftHanded = (rows) => rows.map(([x, y, z, w]) => [x, y, -z, w]);
const likely = ({ mistakes }) => mistakes.filter(({ isLikely }) => isLikely).map(({ id }) => id);

test.each([
  ['gluPerspective(60.0, 4.0/3.0, 1.0, 20.0);', made('perspective', rad(60), 4 / 3, 1, 20)],
  ['glFrustum (-1.0, 1.5, -1.0, 1.0, 1.5, 20.0);', made('frustum', -1, 1.5, -1, 1, 1.5, 20)],
  ['glOrtho(0, 800, 0, 600, -1, 1)', made('ortho', 0, 800, 0, 600, -1, 1)],
  ['gluLookAt(1,2,3, 0,0,0, 0,1,0);', made('lookAt', [1, 2, 3], [0, 0, 0], [0, 1, 0])],
  ['glm::ortho(0.0f, 800.0f, 600.0f, 0.0f)', made('ortho', 0, 800, 600, 0, -1, 1)],
  [
    'glm::perspectiveRH_ZO(glm::radians(70.f), 1.5f, .1f, 256.f)',
    made('perspectiveZO', rad(70), 1.5, 0.1, 256),
  ],
  [
    'glm::perspective(\n  glm::pi<float>() / 4, // fov\n  (float)1280 / (float)720,\n  0.1f, 100.0f);',
    made('perspective', rad(45), 16 / 9, 0.1, 100),
  ],
  [
    'glm::infinitePerspective(glm::radians(50.0f), 2.0f, 0.25f)',
    made('perspective', rad(50), 2, 0.25, Infinity),
  ],
  [
    'view = glm::lookAt(glm::vec3(4,3,3), glm::vec3(0.0f), glm::vec3(0,1,0));',
    made('lookAt', [4, 3, 3], [0, 0, 0], [0, 1, 0]),
  ],
  [
    'new THREE.PerspectiveCamera( 75, 16 / 9, 0.1, 1000 )',
    rowsOf(new THREE.PerspectiveCamera(75, 16 / 9, 0.1, 1000).projectionMatrix.elements),
  ],
  [
    'new OrthographicCamera(-4, 4, 3, -3, 1, 50)',
    rowsOf(new THREE.OrthographicCamera(-4, 4, 3, -3, 1, 50).projectionMatrix.elements),
  ],
  [
    'mat4.perspective(out, 45 * Math.PI / 180, 640 / 480, 0.1, 100.0);',
    made('perspective', rad(45), 4 / 3, 0.1, 100),
  ],
  ['mat4.orthoZO(p, -2, 2, -1, 1, 0.5, 9)', made('orthoZO', -2, 2, -1, 1, 0.5, 9)],
  ['mat4.lookAt(v, [0, 2, 5], [0, 1, 0], [0, 1, 0])', made('lookAt', [0, 2, 5], [0, 1, 0], [0, 1, 0])],
  [
    'XMMatrixPerspectiveFovRH(XMConvertToRadians(70.f), 1.6f, 0.01f, 100.f)',
    made('perspectiveZO', rad(70), 1.6, 0.01, 100),
  ],
  ['DirectX::XMMatrixOrthographicLH(8, 6, 1, 30)', leftHanded(made('orthoZO', -4, 4, -3, 3, 1, 30))],
  ['Matrix4x4.Perspective(60f, 16f / 9f, 0.3f, 1000f)', made('perspective', rad(60), 16 / 9, 0.3, 1000)],
  [
    'Mat4::perspective_rh(45f32.to_radians(), 1.5, 0.1, 100.0)',
    made('perspectiveZO', rad(45), 1.5, 0.1, 100),
  ],
  [
    'Mat4::perspective_rh_gl(std::f32::consts::FRAC_PI_4, 1.5, 1.0, 10.0)',
    made('perspective', rad(45), 1.5, 1, 10),
  ],
  [
    'Mat4::look_at_rh(Vec3::new(1.5, -5.0, 3.0), Vec3::ZERO, Vec3::Z)',
    made('lookAt', [1.5, -5, 3], [0, 0, 0], [0, 0, 1]),
  ],
])('%j is the matrix that a library makes of it', (call, rows) => {
  const explanation = explainMatrix(call);
  expectClose(explanation.matrix, rows, 1e-6);
  expect(likely(explanation)).toEqual([]);
});

test.each([
  ['glm::perspective(glm::radians(45.f), 800 / 600, 0.1f, 100.f)', /whole numbers|integer/],
  ['glm::perspective(glm::radians(45.f), 1.5f, 100.f, 0.1f)', /swapped/],
  ['gluPerspective(45, 1.5, 0, 100)', /near/],
  ['gluPerspective(0.785398, 1.5, 1, 100)', /radians/],
])('%j has a slip', (call, cause) => {
  const { verdict, warnings, notes } = explainMatrix(call);
  expect([verdict, ...warnings, ...notes].join(' ')).toMatch(cause);
});

test('a call with a variable in it says which', () =>
  expect(() => explainMatrix('glm::perspective(glm::radians(fov), 1.5f, 0.1f, 100.f)')).toThrow(/fov/));

describe.each([
  [50, 16 / 9, 0.1, 1000],
  [72, 4 / 3, 0.5, 40],
  [35, 2, 2, 300],
])('meaning fovY %d, aspect %d, near %d and far %d', (fov, aspect, n, f) => {
  const meant = readMeant(`fovY=${fov},aspect=${aspect},near=${n},far=${f}`);
  const right = made('perspective', rad(fov), aspect, n, f);
  const changed = (row, column, change) =>
    right.with(row, right[row].with(column, change(right[row][column])));

  test.each([
    ['degrees', made('perspective', fov, aspect, n, f)],
    ['half-angle', made('perspective', rad(2 * fov), aspect, n, f)],
    ['planes-swapped', made('perspective', rad(fov), aspect, f, n)],
    ['aspect', made('perspective', rad(fov), 1 / aspect, n, f)],
    ['z-sign', changed(2, 3, (entry) => -entry)],
    ['z-sign', changed(2, 2, (entry) => -entry)],
    ['w-sign', changed(3, 2, (entry) => -entry)],
    ['corner-one', changed(3, 3, () => 1)],
    ['no-depth', right.with(2, [0, 0, 0, 0])],
  ])('%s is named, and the right matrix shown', (id, rows) => {
    const explanation = explainMatrix(printed(rows), 'opengl', meant);
    expect(likely(explanation)).toEqual([id]);
    expectClose(explanation.expected.matrix, right);
  });

  test('the right one differs nowhere', () => {
    const explanation = explainMatrix(printed(right), 'opengl', meant);
    expect([likely(explanation), explanation.expected.differing]).toEqual([[], []]);
  });
});

describe('loading', () => {
  const view = explainMatrix(printed(made('lookAt', [1, 2, 3], [0, 0, 0], [0, 1, 0])));

  test('a view keeps the scene’s objects and convention, and is no projection', () => {
    const scene = { ...defaultScene(), convention: 'vulkan' };
    const { objects, convention } = loadReading(scene, view.readings[0]);
    expect([objects, convention, isProjecting(view)]).toEqual([scene.objects, 'vulkan', false]);
  });

  test('a view is in the world, whatever the camera hung on', () => {
    const scene = makeScene({
      objects: [{ type: 'group', id: 'g', translate: [9, 0, 0] }],
      camera: { parent: 'g' },
    });
    expectClose(worldPose(loadReading(scene, view.readings[0])).eye, [1, 2, 3], 1e-5);
  });

  test('a 16:9 matrix, used as it is, gets a 16:9 image', () => {
    const rows = made('perspective', 1, 16 / 9, 1, 10);
    const { image } = loadEffect(
      defaultScene(),
      { convention: 'opengl', rows },
      explainMatrix(printed(rows)),
    );
    expectClose(image.width / image.height, 16 / 9, 3e-3);
  });
});

test('a calibration’s comments are not read', () => {
  const text = `image_width: 1280\n# image_height: 480\nimage_height: 720\ncamera_matrix:\n  rows: 3\n  cols: 3\n  data: [900, 0, 640, 0, 900, 360, 0, 0, 1]\n`;
  expect(explainMatrix(text).readings[0].image).toEqual({ width: 1280, height: 720 });
});

test('a short row is named', () =>
  expect(() => explainMatrix('1.5 0 0 0\n0 2 0\n0 0 -1.2 -2.2\n0 0 -1 0')).toThrow(/row 2 has 3/));
