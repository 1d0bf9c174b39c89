import fc from 'fast-check';
import { expect, test } from 'vitest';
import { movieOf } from '../../lab/movie';
import { setupOf } from '../../lab/stage';
import { defaultScene } from '../../lab/starters';
import { eulerRotation, IDENTITY, multiply, scaling, transform, transpose } from '../../maths/matrix';
import { partialRotation } from '../../maths/rotation';
import { cross, divideByW, length, mapVector, mix, subtract, xyz } from '../../maths/vector';
import { matrixOf } from '../../pipeline/01-model';
import { followVertex, pipelineOf } from '../../pipeline/07-vertex';
import { AT } from '../../pipeline/stops';
import { anyPoint, anyScene, between } from '../../testing/arbitraries';
import { expectClose } from '../../testing/expectations';
import { momentAt, positionAt, secondsAt } from './timeline';

const stepsFor = (scene) => setupOf(scene, new Map()).segments;

test('each step ends where the next begins', () => {
  fc.assert(
    fc.property(anyScene, (scene) => {
      stepsFor(scene).reduce((before, step) => {
        expectClose(step.drawn(0), before.drawn(1), 1e-12);
        expectClose(step.axes(0), before.axes(1), 0);
        expectClose(step.product(0), step.fromStop === before.fromStop ? before.product(1) : IDENTITY, 1e-12);
        return step;
      });
    }),
  );
});

test('at each stop, a point is drawn at its coordinates in that space', () => {
  fc.assert(
    fc.property(anyScene, anyPoint(), (scene, point) => {
      const journey = followVertex(pipelineOf(scene), IDENTITY, point);
      fc.pre(Math.abs(journey.clip[3]) > 0.01);
      for (const space of ['world', 'eye', 'clip', 'ndc']) {
        const { segment, t } = momentAt(stepsFor(scene), AT[space]);
        const drawn = divideByW(transform(segment.drawn(t), journey.world));
        expectClose(
          mapVector(drawn, (value, axis) => value * segment.axes(t)[axis]),
          journey[space].slice(0, 3),
        );
      }
    }),
  );
});

test('lines stay straight at every instant of every step', () => {
  fc.assert(
    fc.property(anyScene, anyPoint(), anyPoint(), between(0, 1), between(0, 1), (scene, a, b, along, t) => {
      for (const step of stepsFor(scene)) {
        const moved = [a, mix(a, b, along), b].map((point) => transform(step.drawn(t), [...point, 1]));
        if (moved.some((point) => Math.abs(point[3]) < 0.01)) continue;
        const [p, q, r] = moved.map(divideByW);
        expect(length(cross(subtract(q, p), subtract(r, p)))).toBeLessThan(
          1e-8 * (1 + length(subtract(r, p)) ** 2),
        );
      }
    }),
  );
});

test('rotations turn, and never squash', () => {
  fc.assert(
    fc.property(anyPoint(180), between(0, 1), (angles, t) => {
      const rotation = eulerRotation(angles);
      const placed = matrixOf({ scale: [1, 1, 1], rotate: angles, translate: [0, 0, 0] }, t);
      for (const part of [partialRotation(rotation, t), placed])
        expectClose(multiply(part, transpose(part)), IDENTITY);
      expectClose(multiply(partialRotation(rotation, 0.5), partialRotation(rotation, 0.5)), rotation);
    }),
  );
  const quarter = partialRotation(scaling([-1, 1, -1]), 0.5);
  expectClose(xyz(transform(quarter, [0, 0, 1, 0])).map(Math.abs), [1, 0, 0]);
});

test('an export keeps two seconds from stop to stop, and Play gives the handovers time of their own', () => {
  const [even, play] = ['even', 'play'].map((pace) => movieOf(defaultScene(), new Map(), pace));
  expect([even.duration, play.duration]).toEqual([14, 21]);
  for (const at of [0, 1, 2, 3, 4, 5, 6, 7]) expect(even.sampleAt(2 * at).scene.stage.at).toBe(at);
  const segments = stepsFor(defaultScene());
  for (const at of [0, 0.25, 2, 2.7, 2.9, 3, 7])
    expectClose(positionAt(segments, secondsAt(segments, at)), at);
});
