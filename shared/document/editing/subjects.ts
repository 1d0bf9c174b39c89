import { makeScene } from '../../lab/read';
import { invert, transform } from '../../maths/matrix';
import { roundTo } from '../../maths/scalar';
import { distance, mapVector, xyz, type Vec3 } from '../../maths/vector';
import { pipelineOf } from '../../pipeline/07-vertex';
import { findObject } from '../objects';
import type { ObjectType, Scene, SceneInput } from '../schema';
import { withShow } from './camera';
import { addObject, insert } from './objects';

/** The selected object if it is of one of these types, else the first that is; one is added if need be. */
export function withSubject(
  scene: Scene,
  types: readonly Exclude<ObjectType, 'model'>[],
  use: (scene: Scene, id: string) => Scene,
): Scene {
  const candidates = [findObject(scene, scene.stage.selected?.object), ...scene.objects];
  const found = candidates.find((object) => types.some((type) => type === object?.type));
  return found ? use(scene, found.id) : withSubject(addObject(scene, types[0]), types, use);
}

export const withProbe = (scene: Scene): Scene =>
  withSubject(scene, ['line', 'triangle'], (ready, object) => {
    const weights: Vec3 = findObject(ready, object)?.type === 'line' ? [0.5, 0.5, 0] : [0.334, 0.333, 0.333];
    return withShow(ready, { probe: { object, weights } });
  });

/** A point of the world, given by its place right of, above and ahead of the eye, in target distances. */
function fromEye(scene: Scene, [right, up, ahead]: Vec3): Vec3 {
  const { eyeFromWorld, convention } = pipelineOf({ ...scene, camera: { ...scene.camera, dolly: 0 } });
  const away = distance(scene.camera.eye, scene.camera.target);
  const point = transform(invert(eyeFromWorld) ?? eyeFromWorld, [
    away * right,
    away * up,
    away * ahead * convention.forwardZ,
    1,
  ]);
  return mapVector(xyz(point), (value) => roundTo(value, away * 1e-7));
}

const added = (scene: Scene, object: NonNullable<SceneInput['objects']>[number]): Scene =>
  insert(scene, makeScene({ objects: [object] }).objects[0]);

/** A line from far ahead to behind the eye, with the probe on it. */
export function addLinePastEye(scene: Scene): Scene {
  const vertices = [fromEye(scene, [0.12, -0.08, 1.4]), fromEye(scene, [0.12, -0.08, -0.9])];
  const ready = added(scene, { type: 'line', id: 'FG', vertices, color: [0, 0.62, 0.45] });
  const object = ready.objects[ready.objects.length - 1].id;
  return withShow(ready, { wrapAround: true, probe: { object, weights: [0.8, 0.2, 0] } });
}

/** Two slanted triangles, closer together than an 8-bit buffer can tell. The farther is drawn first. */
export function addCloseSurfaces(scene: Scene): Scene {
  const sheet = (id: string, color: Vec3, size: number): NonNullable<SceneInput['objects']>[number] => {
    const corners: Vec3[] = [
      [-0.2, -0.14, 0.62],
      [0.26, -0.16, 0.78],
      [0, 0.2, 0.72],
    ];
    return {
      type: 'triangle',
      id,
      color,
      vertices: corners.map((corner) =>
        fromEye(
          scene,
          mapVector(corner, (value) => value * size),
        ),
      ),
    };
  };
  const ready = added(
    added(scene, sheet('behind', [0.9, 0.45, 0.1], 1.002)),
    sheet('in front', [0.15, 0.45, 0.8], 1),
  );
  return withShow(ready, { depthFormat: 'fixed8', depthPlot: true });
}
