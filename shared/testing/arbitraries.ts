import fc from 'fast-check';
import { makeScene } from '../lab/read';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';

export const between = (low, high) =>
  fc.integer({ min: 0, max: 100_000 }).map((i) => low + ((high - low) * i) / 100_000);
export const anyPoint = (size = 5) =>
  fc.tuple(between(-size, size), between(-size, size), between(-size, size));

const depths = fc
  .record({ near: between(0.3, 3), ratio: between(1.5, 20), reversedZ: fc.boolean() })
  .map(({ near, ratio, reversedZ }) => ({ near, far: near * ratio, reversedZ }));
const edges = fc.record({
  left: between(-2, -0.2),
  right: between(0.1, 2),
  bottom: between(-2, -0.2),
  top: between(0.1, 2),
});

export const projectionOf = (type, fields) =>
  fc.tuple(fields, depths).map(([own, range]) => ({ type, ...own, ...range }));

export const anyProjection = fc.oneof(
  projectionOf('perspective', fc.record({ fovY: between(10, 130) })),
  projectionOf('frustum', edges),
  projectionOf('orthographic', edges),
);

export const sceneWith = (projection) =>
  fc
    .record({
      convention: fc.constantFrom(...CONVENTION_NAMES),
      camera: fc.record({
        eye: fc.tuple(between(-5, 5), between(-3, 3), fc.oneof(between(2, 6), between(-6, -2))),
        target: anyPoint(1),
        up: fc.tuple(between(-0.2, 0.2), fc.constant(1), fc.constant(0)),
        projection,
      }),
      image: fc.record({
        width: fc.integer({ min: 20, max: 900 }),
        height: fc.integer({ min: 20, max: 900 }),
      }),
    })
    .map(makeScene);

export const anyScene = sceneWith(anyProjection);

const perspectiveKinds = [
  projectionOf('perspective', fc.record({ fovY: between(10, 130) })),
  projectionOf('frustum', edges),
  projectionOf('minimum-fov', fc.record({ fov: between(10, 100) })),
  projectionOf('focal', fc.record({ focalLength: between(15, 120), sensorWidth: between(20, 40) })),
  projectionOf(
    'scale-shift',
    fc.record({ sx: between(0.5, 3), sy: between(0.5, 3), cx: between(-1, 1), cy: between(-1, 1) }),
  ),
  projectionOf(
    'intrinsics',
    fc.record({ fx: between(200, 900), fy: between(200, 900), cx: between(0, 400), cy: between(0, 400) }),
  ),
];
export const anyPerspective = fc.oneof(...perspectiveKinds);
export const anyEndless = anyPerspective.map((projection) => ({ ...projection, far: 'infinity' }));
export const anyParallel = fc.oneof(
  projectionOf('orthographic', edges),
  projectionOf(
    'oblique',
    fc
      .tuple(edges, between(0, 360), between(0, 1))
      .map(([box, angle, recede]) => ({ ...box, angle, recede })),
  ),
);
export const anyLensScene = sceneWith(fc.oneof(anyPerspective, anyPerspective, anyEndless, anyParallel));
