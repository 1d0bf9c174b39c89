import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { factsOf } from '../models/media/picture-facts';
import { withoutRemarks } from '../models/media/remarks';
import { bytesOf, expectClose } from '../testing/expectations';
import { accessTo, fixture, opened, pictureOf, USUAL } from '../testing/photographs';
import { matchReport } from '../tools/trace/match';
import { writeEmbedding } from './embedding';
import { openInput } from './open';
import { writeScene } from './write';

describe('files', () => {
  test('a scene with no camera takes its picture’s, and is the same when saved, linked or embedded', async () => {
    const { scene } = await opened({ lines: USUAL.lines, ...USUAL.scale }, USUAL.size);
    expectClose(scene, { camera: { eye: USUAL.eye }, image: { width: 1600, height: 1200 } });
    const disk = { '/a.png': pictureOf(USUAL.size) };
    expect(
      (await openInput('/b.frustum', accessTo({ ...disk, '/b.frustum': writeScene(scene, '/b.frustum') })))
        .scene,
    ).toEqual(scene);
    const alone = await openInput(
      '/c.frustum',
      accessTo({ '/c.frustum': await writeEmbedding(scene, accessTo(disk)) }),
    );
    expect([alone.warnings, alone.scene.camera]).toEqual([[], scene.camera]);
    expect(
      (await opened({ lines: USUAL.lines }, USUAL.size, { camera: { eye: [9, 9, 9] } })).scene.camera.eye,
    ).toEqual([9, 9, 9]);
  });

  test.each([
    'turned-1.jpg',
    'turned-3.jpg',
    'turned-6.jpg',
    'turned-7.jpg',
    'turned-6.png',
    'turned-8.webp',
  ])('%s is 96 × 64 once upright, and can lose its EXIF data', (name) => {
    const { size, remarks } = factsOf(fixture(name));
    const bare = withoutRemarks(fixture(name), remarks);
    expect(size).toEqual([96, 64]);
    expect([fixture(name), bare].map((bytes) => Buffer.from(bytes).includes('SECRET'))).toEqual([
      true,
      false,
    ]);
    expect(factsOf(bare).orientation).toBe(1);
  });

  test('the recorded lens is read from either of EXIF’s forms', () => {
    const diagonal = Math.hypot(96, 64);
    expectClose(factsOf(fixture('turned-6.jpg')).focal * diagonal, (26 * 96) / 36);
    expectClose(factsOf(fixture('turned-1.jpg')).focal * diagonal, (50 * 96) / 36, 1e-3);
  });

  test.each([
    ['a.jpg', fixture('turned-1.jpg').slice(0, -40), /^a.jpg: the picture is damaged or cut off/],
    ['a.png', fixture('turned-6.png').slice(0, -40), /^a.png: the picture is damaged or cut off/],
    ['a.webp', fixture('turned-8.webp').slice(0, -40), /^a.webp: the picture is damaged or cut off/],
    ['a.heic', bytesOf('\0\0\0\x18ftypheic'), /^a.heic: this is an HEIC/],
    ['a.jpg', bytesOf('\0\0\0\x18ftypheic'), /^a.jpg: this is an HEIC/],
    ['a.png', pictureOf([20_000, 10_001]), /the limit is 200 million pixels/],
    ['a.fspy', bytesOf('{}'), /not an fSpy project/],
    ['a.fspy', bytesOf('fspy\x01\0\0\0\x7f\0\0\0\0\0\0\0{}'), /cut off/],
  ])('%s is refused: %#', (name, bytes, words) =>
    expect(openInput(`/${name}`, accessTo({ [`/${name}`]: bytes }))).rejects.toThrow(words),
  );
});

describe('fSpy', () => {
  function project(state, size) {
    const [text, picture] = [bytesOf(JSON.stringify(state)), size ? pictureOf(size) : new Uint8Array()];
    const header = new Uint8Array(new Uint32Array([0x79707366, 1, text.length, picture.length]).buffer);
    return openInput('/a.fspy', accessTo({ '/a.fspy': new Uint8Array([...header, ...text, ...picture]) }));
  }
  const relative = ([x, y]) => ({ x: x / 1600, y: y / 1200 });
  const drawn = (lines) => ({
    lineSegments: lines.slice(0, 2).map((line) => [relative(line), relative(line.slice(2))]),
  });
  // Its x is ours, its y is our −z, and its z is up. The origin is 10 ahead of the eye.
  const away = 10 / -vec3.transformMat4([], [0, 0, 0], USUAL.view)[2];
  const expected = {
    focal: 1400,
    centre: [800, 600],
    eye: [3 * away, -4 * away, 2.5 * away],
    direction: vec3.normalize([], [-3, 4, -2]),
  };
  const base = {
    calibrationSettingsBase: {
      firstVanishingPointAxis: 'xNegative',
      secondVanishingPointAxis: 'yPositive',
      cameraData: { customSensorWidth: 36, customSensorHeight: 24 },
    },
    controlPointsStateBase: {
      origin: relative(USUAL.scale.origin),
      firstVanishingPoint: drawn(USUAL.lines.x),
    },
    controlPointsState2VP: {
      secondVanishingPoint: drawn(USUAL.lines.z),
      thirdVanishingPoint: drawn(USUAL.lines.y),
    },
    cameraParameters: null,
  };

  test.each([
    ['two points', {}],
    ['three points', { calibrationSettings2VP: { principalPointMode: 'FromThirdVanishingPoint' } }],
    [
      'a rectangle',
      {
        calibrationSettings2VP: { quadModeEnabled: true },
        controlPointsStateBase: {
          ...base.controlPointsStateBase,
          firstVanishingPoint: drawn([USUAL.lines.x[0], USUAL.lines.x[2]]),
        },
        controlPointsState2VP: {},
      },
    ],
    [
      'one point, a horizon and a lens',
      {
        globalSettings: { calibrationMode: 'OneVanishingPoint' },
        calibrationSettings1VP: { absoluteFocalLength: 31.5 },
        controlPointsState1VP: {
          horizon: [
            { x: 0.2, y: 0.5 },
            { x: 0.8, y: 0.5 },
          ],
        },
      },
    ],
  ])(
    '%s give the camera in the file’s own world, and a scene with y up and the same scale',
    async (_, state) => {
      const input = await project({ ...base, ...state }, USUAL.size);
      expectClose(matchReport(input).report, expected, 1e-8);
      expectClose(
        input.scene.camera.eye,
        USUAL.eye.map((value) => value * away),
        1e-8,
      );
      expect(input.embedded.get(input.scene.photo.path)).toEqual(pictureOf(USUAL.size));
    },
  );

  test('the camera that fSpy itself wrote is kept, with the vanishing points that it wrote', async () => {
    const rows = [
      [-0.9734138207025481, 0.04196681158657723, -0.22517619854355045, -0.6959172306086093],
      [0.0965054651828195, -0.8164170790874036, -0.5693415918095569, -4.4653045032151235],
      [-0.2077311456068041, -0.5759357079567556, 0.7906616415668815, 9.234054171727681],
      [0, 0, 0, 1],
    ];
    const cameraParameters = {
      horizontalFieldOfView: 1.3678550657796624,
      cameraTransform: { rows },
      imageWidth: 4032,
      imageHeight: 3024,
    };
    const input = await project({ ...base, cameraParameters });
    const pixel = (x, y) => [2016 + 2016 * x, 1512 - 2016 * y];
    expectClose(matchReport(input).report, {
      focal: 1.2267259679457512 * 2016,
      fovY: (1.097495385241209 * 180) / Math.PI,
      vanishing: {
        z: pixel(0.3222986638911469, 0.8935747627994785),
        x: pixel(-5.303011682125709, 0.22862885996889182),
      },
      eye: rows.slice(0, 3).map((row) => row[3]),
    });
    expectClose(input.scene.camera.projection.fovY, (1.097495385241209 * 180) / Math.PI);
    expect(input.warnings).toEqual(['a.fspy: it holds no picture']);
  });
});
