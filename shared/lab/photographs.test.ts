import fc from 'fast-check';
import { encode } from 'fast-png';
import { glMatrix, mat4, vec3 } from 'gl-matrix';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addObject } from '../document/editing/objects';
import { addLine, moveHandle, removeLine, startMatching, withPhoto } from '../document/editing/photo';
import { looksThroughPhoto, matchOf } from '../document/photo/matched';
import { doubtsOf, misfitText } from '../document/photo/verdicts';
import { withShow } from '../document/switches';
import { IDENTITY } from '../maths/matrix';
import { loadAsset } from '../models/load';
import { factsOf } from '../models/media/picture-facts';
import { withoutRemarks } from '../models/media/remarks';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';
import { followVertex, pipelineOf } from '../pipeline/07-vertex';
import { match } from '../pipeline/photographs/matching';
import { bytesOf, casesIn, expectClose, memoryDisk } from '../testing/expectations';
import { brokenNumbers, labelFaults, onTheWay, stageOf } from '../testing/stage';
import { snippetOf } from '../tools/explain/snippets';
import { matchReport } from '../tools/trace/match';
import { inConvention } from './converting';
import { writeEmbedding } from './embedding';
import { openInput } from './open';
import { emptyStage } from './open-photo';
import { writeScene } from './write';

glMatrix.setMatrixArrayType(Array);

const fixture = (name) => new Uint8Array(readFileSync(join(__dirname, '../testing/pictures', name)));

/** Only its header says how large it is, and nothing here decodes it. */
function pictureOf([width, height]) {
  const bytes = encode({ width: 1, height: 1, data: new Uint8Array(4) }).slice();
  [width, height].forEach((side, i) => new DataView(bytes.buffer).setUint32(16 + 4 * i, side));
  return bytes;
}

const accessTo = (files) => ({ read: memoryDisk(files), load: loadAsset });
const opened = (photo, size, fields = {}) =>
  openInput(
    '/a.frustum',
    accessTo({
      '/a.frustum': JSON.stringify({
        format: 'frustum-lab',
        version: 1,
        ...fields,
        photo: { path: 'a.png', ...photo },
      }),
      '/a.png': pictureOf(size),
    }),
  );

/** A camera of gl-matrix's, and where it puts points and edges. */
function cameraAt({
  eye,
  target = [0, 0.5, 0],
  up = [0, 1, 0],
  focal,
  size,
  centre = size.map((side) => side / 2),
}) {
  const view = mat4.lookAt([], eye, target, up);
  const pixel = (point) => {
    const [x, y, z] = vec3.transformMat4([], point, view);
    return [centre[0] - (focal * x) / z, centre[1] + (focal * y) / z];
  };
  const edge = (from, to) => [...pixel(from), ...pixel(to)];
  const lines = {
    x: [edge([-1, 0, 1], [1, 0, 1]), edge([-1, 1.5, -1], [1, 1.5, -1]), edge([-1, 0, -1], [1, 0, -1])],
    y: [edge([-1, 0, 1], [-1, 1.5, 1]), edge([1, 0, -1], [1, 1.5, -1]), edge([1, 0, 1], [1, 1.5, 1])],
    z: [edge([1, 0, -1], [1, 0, 1]), edge([-1, 1.5, -1], [-1, 1.5, 1]), edge([-1, 0, -1], [-1, 0, 1])],
  };
  const scale = {
    origin: pixel([0, 0, 0]),
    known: { line: edge([1, 0, 1], [1, 1.5, 1]), along: 'y', length: 1.5 },
  };
  return { eye, focal, size, centre, view, pixel, edge, lines, scale };
}

const USUAL = cameraAt({ eye: [3, 2.5, 4], focal: 1400, size: [1600, 1200] });
const sceneOf = (photo) =>
  startMatching(emptyStage(), { size: USUAL.size, centre: 'middle', lines: USUAL.lines, ...photo });

test.each(casesIn('photos'))(
  'OpenCV’s case: $about',
  async ({ photo, size, tolerance, expect: expected }) => {
    const input = await opened(photo, size);
    if (expected.refused) expect(() => matchReport(input)).toThrow(/right angle|do not fix the lens/);
    else expectClose(matchReport(input).report, expected, tolerance);
  },
);

test('any camera that sees three directions meet is found again, wherever its picture is cropped', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      between(20, 70),
      between(15, 50),
      between(-0.3, 0.3),
      between(900, 2500),
      between(500, 1100),
      (yaw, pitch, roll, focal, across) => {
        const eye = vec3.rotateY(
          [],
          vec3.rotateX([], [0, 0, 6], [0, 0, 0], (-pitch * Math.PI) / 180),
          [0, 0, 0],
          (yaw * Math.PI) / 180,
        );
        const camera = cameraAt({ eye, up: [roll, 1, 0], focal, size: [1600, 1200], centre: [across, 500] });
        const { station } = match({ ...camera, ...camera.scale, centre: 'solve', focal: undefined });
        expectClose(station, { focal, centre: [across, 500], eye }, 1e-6);
      },
    ),
    { numRuns: 40 },
  );
});

describe('one-point perspective', () => {
  const camera = cameraAt({
    eye: [0.3, 1, 5],
    target: [0.3, 1, 0],
    focal: 1100,
    size: [1600, 1200],
    centre: [950, 420],
  });
  const diagonal = [camera.edge([-1, 0, 1], [1, 0, -1])];

  test.each([
    ['a diagonal', { lines: { z: camera.lines.z, diagonal } }],
    [
      'both diagonals, and the lines that stay parallel',
      { lines: { ...camera.lines, diagonal: [...diagonal, camera.edge([1, 0, 1], [0, 0, 0])] } },
    ],
    ['a known lens', { lines: { z: camera.lines.z }, focal: 1100 }],
  ])('%s gives the lens, and the centre is the vanishing point', (_, given) => {
    const { station } = match({ size: camera.size, centre: 'solve', ...camera.scale, ...given });
    expectClose(station, { focal: 1100, centre: [950, 420], eye: camera.eye }, 1e-9);
  });

  test('a diagonal gives the lens of a camera that is turned and tilted too', () => {
    const turned = cameraAt({ eye: [0.6, 2, 5], focal: 1100, size: [1600, 1200] });
    const lines = { z: turned.lines.z, diagonal: [turned.edge([-1, 0, 1], [1, 0, -1])] };
    expectClose(match({ size: turned.size, centre: 'middle', lines }).station.focal, 1100);
  });
});

test('a level camera with a shifted lens has its centre on the horizon', () => {
  const camera = cameraAt({ eye: [3, 0.5, 4], focal: 1300, size: [1600, 1200], centre: [800, 1000] });
  expectClose(match({ ...camera, focal: undefined, centre: 'solve' }).station, {
    focal: 1300,
    centre: [800, 1000],
  });
});

test('the slip is the most that moving one end by a pixel does', () => {
  const lines = { x: USUAL.lines.x.slice(0, 2), z: USUAL.lines.z.slice(0, 2) };
  const focalWith = (own) => match({ size: USUAL.size, centre: 'middle', lines: own }).station.focal;
  const changes = ['x', 'z'].flatMap((axis) =>
    [0, 1, 2, 3].flatMap((end) =>
      Array.from({ length: 36 }, (_, turn) => {
        const moved = structuredClone(lines);
        moved[axis][end >> 1][2 * (end % 2)] += Math.cos((turn * Math.PI) / 18);
        moved[axis][end >> 1][2 * (end % 2) + 1] += Math.sin((turn * Math.PI) / 18);
        return Math.abs(focalWith(moved) - 1400);
      }),
    ),
  );
  expectClose(
    match({ size: USUAL.size, centre: 'middle', lines }).slip.focal / Math.max(...changes),
    1,
    0.03,
  );
});

test('a line on the wrong edge is the one that misses most, and is warned of', () => {
  const stray = USUAL.edge([-0.3, 0.7, 0], [0.3, 0.8, 0]);
  const { photo } = sceneOf({ lines: { ...USUAL.lines, x: [...USUAL.lines.x, stray] } });
  const misses = matchOf(photo).misses.x;
  expect(misses.indexOf(Math.max(...misses))).toBe(3);
  expect(doubtsOf(photo)[0]).toMatch(/The x lines miss their common point by up to \d/);
  expect(doubtsOf(sceneOf({}).photo)).toEqual([]);
});

test.each([
  [{}, /no lines yet/],
  [{ x: [USUAL.lines.x[0]] }, /only one x line/],
  [
    {
      x: USUAL.lines.x,
      z: [
        [0, 0, 10, 10],
        [20, 20, 50, 50],
      ],
    },
    /z lines lie along one edge/,
  ],
  [
    {
      x: USUAL.lines.x,
      z: [
        [5, 5, 5, 5],
        [9, 9, 9, 9],
      ],
    },
    /x lines alone do not fix the lens/,
  ],
  [
    {
      x: [
        [0, 100, 1600, 100],
        [0, 900, 1600, 900],
      ],
      z: USUAL.lines.z,
    },
    /x lines are parallel/,
  ],
  [
    {
      x: [
        [700, 100, 760, 100],
        [700, 200, 760, 199.6],
      ],
      z: USUAL.lines.z,
    },
    /x lines are parallel/,
  ],
  [{ x: USUAL.lines.x, z: USUAL.lines.x }, /No camera sees the x and z lines at a right angle/],
])('lines that fit no camera are told what to try: %#', (lines, words) => {
  expect(misfitText(matchOf(sceneOf({ lines }).photo).misfit)).toMatch(words);
});

test('no lines at all give NaN, in the answer or on the stage', () => {
  const coordinate = fc.oneof(fc.constantFrom(0, 600, 800, 1200), fc.integer({ min: -500, max: 2000 }));
  const lines = fc.array(fc.tuple(coordinate, coordinate, coordinate, coordinate), { maxLength: 3 });
  const photos = fc.record({
    lines: fc.record({ x: lines, y: lines, z: lines, diagonal: lines }),
    centre: fc.constantFrom('middle', 'solve', [0, 0]),
    focal: fc.constantFrom(undefined, 900),
    origin: fc.option(fc.tuple(coordinate, coordinate), { nil: undefined }),
    heights: lines,
  });
  let draws = 0;
  fc.assert(
    fc.property(photos, (photo) => {
      const scene = withShow(sceneOf(photo), { construction: draws % 2 });
      expect(brokenNumbers([matchOf(scene.photo), scene.camera, doubtsOf(scene.photo)])).toEqual([]);
      if (draws++ % 15 < 2)
        expect(brokenNumbers(stageOf({ scene }, { pointing: { handle: 'photo:x:0:0' } }).panels)).toEqual([]);
    }),
    { numRuns: 600 },
  );
});

test.each(CONVENTION_NAMES)(
  'in %s, the scene’s camera puts the world where the picture has it',
  (convention) => {
    const size = [8688, 5792];
    const camera = cameraAt({ eye: [3, 2.5, 4], focal: 7000, size, centre: [4000, 3100] });
    const scene = inConvention(
      sceneOf({ size, lines: camera.lines, centre: 'solve', ...camera.scale }),
      convention,
    );
    const pipeline = pipelineOf(scene);
    const { forwardZ, topY } = pipeline.convention;
    const [x, y] = followVertex(pipeline, IDENTITY, [0.7, 1.1, -forwardZ * 0.4]).ndc;
    expectClose(
      [((1 + x) * size[0]) / 2, ((1 - topY * y) * size[1]) / 2],
      camera.pixel([0.7, 1.1, 0.4]),
      1e-8,
    );
    expect(looksThroughPhoto(scene)).toBe(true);
    const [K, R, t] = snippetOf(scene, 'opencv')
      .split(/^[KRt] = /m)
      .slice(1)
      .map((text) => text.match(/-?\d[\d.]*(e-?\d+)?/g).map(Number));
    const inEye = t.map((shift, row) => shift + vec3.dot(R.slice(3 * row), [0.7, 1.1, 0.4]));
    const pixel = [0, 1].map((row) => vec3.dot(K.slice(3 * row), inEye) / inEye[2] + 0.5);
    expectClose(pixel, camera.pixel([0.7, 1.1, 0.4]), 1e-8);
  },
);

test('heights are measured, drawn from either end, against a length on the floor', async () => {
  const known = { line: USUAL.edge([-1, 0, 1], [1, 0, -0.5]), along: 'floor', length: 2.5 };
  const heights = [
    USUAL.edge([0.2, 0, 0.4], [0.2, 1.83, 0.4]),
    USUAL.edge([-1, 0.6, 0], [-1, 0, 0]),
    [800, -900, 800, -1000],
  ];
  const { report } = matchReport(await opened({ lines: USUAL.lines, known, heights }, USUAL.size));
  expectClose(report.heights, [1.83, 0.6, null]);
  expectClose(report.eye[1], 2.5);
});

describe('editing', () => {
  const drawn = ['x', 'z'].reduce(
    (scene, kind) =>
      USUAL.lines[kind]
        .slice(0, 2)
        .reduce((own, line) => addLine(own, kind, line.slice(0, 2), line.slice(2)), scene),
    sceneOf({ lines: {} }),
  );

  test('the fourth line brings the camera and a cube, and taking it away leaves both', () => {
    expect(drawn.camera.projection.fovY).toBeCloseTo((360 / Math.PI) * Math.atan(600 / 1400), 1);
    expect(drawn.objects.map(({ type }) => type)).toEqual(['cube']);
    expect(removeLine(drawn, 'z', 1)).toMatchObject({ camera: drawn.camera, objects: drawn.objects });
  });

  test('planes and a cube that the user has changed stay as they are', () => {
    const own = {
      ...drawn,
      objects: [{ ...drawn.objects[0], translate: [1, 2, 3] }],
      camera: { ...drawn.camera, projection: { ...drawn.camera.projection, near: 0.1, far: 1000 } },
    };
    const scaled = withPhoto(own, { known: { ...USUAL.scale.known, length: 150 } });
    expect(scaled).toMatchObject({ objects: own.objects, camera: { projection: { near: 0.1, far: 1000 } } });
    expect(withPhoto(drawn, { known: scaled.photo.known }).objects[0].scale[0]).toBeGreaterThan(10);
  });

  test.each(['cube', 'sphere', 'house'])('a %s that is added rests on the floor', (type) => {
    const { scale, translate } = addObject(drawn, type).objects.at(-1);
    expect(translate[1] - (type === 'house' ? 0 : scale[1] / 2)).toBeCloseTo(0, 4);
  });

  test('half-way between two sets of lines, the camera is that of the lines there', () => {
    const { scene } = onTheWay(drawn, moveHandle(drawn, 'photo:x:0:1', [1100, 1080]), 0.5);
    expect(scene.camera).not.toEqual(drawn.camera);
    expect(looksThroughPhoto(scene)).toBe(true);
  });

  test.each([0, 1])('no label collides at 1024 × 768, with the construction at %d', (construction) => {
    const scene = withShow(withPhoto(drawn, USUAL.scale), { construction });
    expect(labelFaults(stageOf({ scene }, { width: 1024, height: 768 }))).toEqual([]);
  });
});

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
