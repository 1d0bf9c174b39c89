import fc from 'fast-check';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { addObject } from '../document/editing/objects';
import { addLine, moveHandle, removeLine, startMatching, withPhoto } from '../document/editing/photo';
import { looksThroughPhoto, matchOf } from '../document/photo/matched';
import { doubtsOf, misfitText } from '../document/photo/verdicts';
import { withShow } from '../document/switches';
import { IDENTITY } from '../maths/matrix';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';
import { followVertex, pipelineOf } from '../pipeline/07-vertex';
import { match } from '../pipeline/photographs/matching';
import { casesIn, expectClose } from '../testing/expectations';
import { cameraAt, opened, USUAL } from '../testing/photographs';
import { brokenNumbers, labelFaults, onTheWay, stageOf } from '../testing/stage';
import { snippetOf } from '../tools/explain/snippets';
import { matchReport } from '../tools/trace/match';
import { inConvention } from './converting';
import { emptyStage } from './open-photo';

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
