import { invert, transform } from '../../maths/matrix';
import { roundTo } from '../../maths/scalar';
import { mapVector, xyz, type Vec3 } from '../../maths/vector';
import { pipelineOf } from '../../pipeline/07-vertex';
import { findObject, makeObject } from '../objects';
import type { ObjectType, Scene } from '../schema';
import { targetDistance } from './camera';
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

/** A point of the world, given by its place right of, above and ahead of the eye, in target distances. */
export function fromEye(scene: Scene, [right, up, ahead]: Vec3): Vec3 {
  const { eyeFromWorld, convention } = pipelineOf({ ...scene, camera: { ...scene.camera, dolly: 0 } });
  const away = targetDistance(scene);
  const point = transform(invert(eyeFromWorld) ?? eyeFromWorld, [
    away * right,
    away * up,
    away * ahead * convention.forwardZ,
    1,
  ]);
  return mapVector(xyz(point), (value) => roundTo(value, away * 1e-7));
}

/** Adds a line from far ahead to behind the eye. */
export function withLinePastEye(scene: Scene): Scene {
  const vertices = [fromEye(scene, [0.12, -0.08, 1.4]), fromEye(scene, [0.12, -0.08, -0.9])];
  return insert(scene, makeObject({ type: 'line', id: 'FG', vertices, color: [0, 0.62, 0.45] }));
}
