import { inPlace, InputError, quoted } from '../input/input-error';
import { short } from '../input/numbers';
import { didYouMean } from '../input/suggestion';
import { tr } from '../language/phrases';
import { IDENTITY } from '../maths/matrix';
import { rememberFor } from '../maths/remembering';
import { sameData } from '../maths/same-data';
import { cross, distance, isFiniteVector, length, normalize, subtract } from '../maths/vector';
import { DEEPEST_HIERARCHY, lineageOf, objectNamed, worldFromObject } from '../pipeline/01-model';
import type { Pose } from '../pipeline/02-view';
import { pipelineOf, worldPose, type Viewing } from '../pipeline/07-vertex';
import type { Camera, Projection } from '../pipeline/cameras/camera';
import { MOST_LAMPS, type OtherCamera } from './camera-schema';
import { cameraNamed, MAIN_CAMERA, noSuchCamera, viewerOf } from './cameras';
import type { Scene, Target } from './schema';
import type { Reference } from './switches';

function refuse(message: string): never {
  throw new InputError(message);
}

function checkPose({ eye, target, up }: Pose, own = 'camera'): void {
  if (distance(eye, target) <= 1e-12 * length(eye)) {
    refuse(tr`${own}.eye is at ${own}.target, so the camera looks nowhere; move one of them`);
  }
  if (length(up) === 0) refuse(tr`${own}.up is zero; give it a direction, such as [0, 1, 0]`);
  if (length(cross(normalize(up), normalize(subtract(target, eye)))) < 1e-9) {
    refuse(tr`${own}.up points along the view from eye to target, so it cannot say which way is up`);
  }
}

function checkProjection(projection: Projection, field = 'camera.projection'): void {
  if (projection.type === 'matrix') return;
  const { near, far, type } = projection;
  if (far !== 'infinity' && near >= far) {
    refuse(tr`${field}.near (${short(near, 15)}) must be less than ${field}.far (${short(far, 15)})`);
  }
  if (type === 'orthographic' || type === 'oblique') {
    if (far === 'infinity') refuse(tr`${field}.far cannot be "infinity" for a parallel projection`);
  } else if (near < 0) {
    refuse(tr`${field}.near (${short(near, 15)}) is a distance in front of the eye, and cannot be negative`);
  }
  if (type === 'frustum' && near === 0)
    refuse(tr`${field}.near cannot be 0: a frustum's edges lie on the near plane`);
  if ('left' in projection) {
    if (projection.left === projection.right) refuse(tr`${field}.left must differ from ${field}.right`);
    if (projection.bottom === projection.top) refuse(tr`${field}.bottom must differ from ${field}.top`);
  }
}

function checkMatrix(viewing: Viewing, own = 'camera'): void {
  if (!pipelineOf(viewing).clipFromWorld.every((row) => isFiniteVector(row) && length(row) < 1e30))
    refuse(tr`${own}.projection is too narrow or too thin: its matrix overflows`);
}

/** A list may be long, and most edits leave it as it is. */
const checkList = rememberFor((cameras: readonly OtherCamera[]): void => {
  const seen = new Map<string, number>();
  cameras.forEach((camera, index) => {
    const own = `cameras[${index}]`;
    if (seen.has(camera.id))
      refuse(tr`${own}.id ${quoted(camera.id)} is already the id of cameras[${seen.get(camera.id)}]`);
    seen.set(camera.id, index);
    checkPose(camera, own);
    checkProjection(camera.projection, `${own}.projection`);
    checkMatrix({ convention: 'opengl', ...viewerOf(camera) }, own);
    if (camera.role === 'light' && camera.fit && camera.projection.type !== 'orthographic')
      refuse(tr`${own}.fit needs an orthographic projection, since only a sun has a box to fit`);
  });
  for (const role of ['light', 'projector']) {
    const count = cameras.filter((camera) => camera.role === role).length;
    if (count > MOST_LAMPS) refuse(tr`cameras has ${count} ${role}s, and the limit is ${MOST_LAMPS}`);
  }
});

function checkCameras(scene: Scene, references: readonly Reference[]): void {
  const { cameras, views } = scene;
  if (cameras) checkList(cameras);
  const named: Reference[] = [
    ...Object.entries({ ...views?.cameras }).map(([view, id]) => ({ field: `views.cameras.${view}`, id })),
    { field: 'views.plays', id: views?.plays },
  ].flatMap(({ field, id }) => (id === undefined || id === MAIN_CAMERA ? [] : { field, id }));
  for (const { field, id, role } of [...named, ...references.filter((one) => one.role)]) {
    const found =
      cameraNamed(scene, id) ?? refuse(`${field} ${noSuchCamera(id, cameras?.map((one) => one.id) ?? [])}`);
    if (role && found.role !== role) refuse(tr`${field} must name a ${role}, but names a ${found.role}`);
  }
}

function checkRig({ rig }: Camera): void {
  const count = rig?.type === 'wall' ? rig.columns * rig.rows : 2;
  if (rig && rig.active >= count)
    refuse(tr`camera.rig.active must be less than the rig's ${count} cameras, but is ${rig.active}`);
}

function checkIds({ objects, tracked, stage }: Scene, references: readonly Reference[]): void {
  const seen = new Map<string, number>();
  objects.forEach(({ id }, index) => {
    if (id === '') refuse(tr`objects[${index}].id must not be empty`);
    if (seen.has(id))
      refuse(tr`objects[${index}].id ${quoted(id)} is already the id of objects[${seen.get(id)}]`);
    seen.set(id, index);
  });
  const checkTarget = (target: Target | undefined, field: string): void => {
    if (target && !seen.has(target.object))
      refuse(tr`${field}.object ${quoted(target.object)} is not an object's id`);
  };
  tracked.forEach((target, index) => checkTarget(target, `tracked[${index}]`));
  checkTarget(stage.selected, 'stage.selected');
  for (const { field, id, types } of references.filter(({ role }) => !role)) {
    const type =
      objects[seen.get(id) ?? -1]?.type ?? refuse(tr`${field} ${quoted(id)} is not an object's id`);
    if (types && !types.includes(type))
      refuse(tr`${field} must name a ${types.join(tr` or a `)}, but names a ${type}`);
  }
}

function checkChains({ objects, camera }: Scene): void {
  const checkParent = (parent: string | undefined, field: string): void => {
    if (parent !== undefined && !objectNamed(objects, parent))
      refuse(
        tr`${field} ${quoted(parent)} is not an object's id${didYouMean(
          parent,
          objects.map(({ id }) => id),
        )}`,
      );
  };
  checkParent(camera.parent, 'camera.parent');
  objects.forEach((object, index) => {
    if (!object.transforms && object.parent === undefined) return;
    const field = `objects[${index}]`;
    checkParent(object.parent, `${field}.parent`);
    const line = lineageOf(objects, object).map(({ id }) => id);
    const again = line.findIndex((id, i) => line.indexOf(id) < i);
    if (again >= 0)
      refuse(
        tr`${field}.parent leads round a cycle: ${line
          .slice(0, again + 1)
          .map(quoted)
          .join(' → ')}`,
      );
    if (line.length > DEEPEST_HIERARCHY)
      refuse(tr`${field}.parent makes a hierarchy more than ${DEEPEST_HIERARCHY} objects deep`);
    object.transforms?.forEach((step, i) => {
      const own = `${field}.transforms[${i}]`;
      if ('axis' in step && length(step.axis) === 0)
        refuse(tr`${own}.axis is zero; give it a direction, such as [0, 1, 0]`);
      if ('mirror' in step && length(step.mirror) === 0)
        refuse(tr`${own}.mirror is zero; give the plane's normal, such as [1, 0, 0]`);
      if ('matrix' in step && !sameData(step.matrix[3], IDENTITY[3]))
        refuse(
          tr`${own}.matrix must end in the row [0, 0, 0, 1]; if its translation is in that row, transpose it`,
        );
    });
    if (!worldFromObject(objects, object).every((row) => length(row) < 1e30))
      refuse(tr`${field}: its transforms multiply to a matrix that overflows`);
  });
}

/** The rules that tie fields together. Throws an InputError that names the fields. */
export function checkRules(scene: Scene, references: readonly Reference[]): void {
  checkPose(scene.camera);
  checkProjection(scene.camera.projection);
  checkRig(scene.camera);
  checkIds(scene, references);
  checkChains(scene);
  if (scene.camera.parent !== undefined)
    inPlace(tr`on its parent ${quoted(scene.camera.parent)}`, () => checkPose(worldPose(scene)));
  checkMatrix(scene);
  checkCameras(scene, references);
}
