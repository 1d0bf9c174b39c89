// From a scene's camera to a function's arguments, and from what the function gave back to the scene.
import { withCamera, withConvention } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { withShow } from '../../document/switches';
import { msg, tr } from '../../language/phrases';
import { IDENTITY, invert, multiply, scaling, transpose, type Mat4 } from '../../maths/matrix';
import { isFiniteVector, normalize, scale, type Vec4 } from '../../maths/vector';
import { pipelineOf, type Pipeline } from '../../pipeline/07-vertex';
import { fieldOfView } from '../../pipeline/cameras/lenses';
import type { FunctionReport } from './finding';
import type { MatrixRole } from './signature';
import { TRIALS, type Trial } from './trials';

/** Undefined where the camera has no numbers of the usual kind. */
export function trialOf({ image: { width, height }, camera }: Scene, { lens }: Pipeline): Trial | undefined {
  const { perspective, left, right, bottom, top, near, far } = lens;
  if (camera.projection.type === 'matrix' || !(near > 0 && far > near && Number.isFinite(far)))
    return undefined;
  const { eye, target } = camera;
  const [fov, size] = perspective ? [fieldOfView(top - bottom), near] : [TRIALS[0].fov, 1];
  return {
    ...TRIALS[0],
    fov,
    width,
    height,
    near,
    far,
    edges: scale<Vec4>([left, right, bottom, top], size),
    eye,
    target,
    up: normalize(camera.up),
  };
}

const MARK = msg`// The view matrix that your function gave.`;

const shaderWith = (view: Mat4): string => `${tr(MARK)}
const mat4 view = mat4(
  ${transpose(view)
    .map((column) => column.map((entry) => entry.toPrecision(8)).join(', '))
    .join(',\n  ')});
uniform mat4 model, projection;
in vec4 position;

void main() { gl_Position = projection * view * model * position; }
`;

/** A projection becomes the camera's own. A wrong view may be no camera at all, so it becomes a vertex shader. */
export function withEffects(scene: Scene, functions: readonly FunctionReport[]): Scene {
  const effectOf = (...roles: MatrixRole[]): FunctionReport | undefined => {
    const found = functions.filter(
      ({ role, effect }) => roles.includes(role) && effect?.given.every(isFiniteVector),
    );
    return found.find(({ verdict }) => verdict === 'wrong') ?? found[0];
  };
  const [projecting, viewing] = [
    effectOf('perspective', 'frustum') ?? effectOf('orthographic'),
    effectOf('view'),
  ];
  const { given, convention, reversedZ = false } = projecting?.effect ?? {};
  const projected =
    given && convention
      ? withCamera(withConvention(scene, convention), {
          projection: { type: 'matrix', rows: given, reversedZ },
        })
      : scene;
  if (viewing?.verdict !== 'wrong' || !viewing.effect)
    return String(scene.show.vertexShader).startsWith(tr(MARK))
      ? withShow(projected, { vertexShader: undefined })
      : projected;
  const {
    eyeFromWorld,
    convention: { forwardZ },
  } = pipelineOf(projected);
  const { given: own, right } = viewing.effect;
  const hand = scaling([1, 1, forwardZ * (viewing.effect.forwardZ ?? forwardZ)]);
  return withShow(projected, {
    vertexShader: shaderWith(multiply(hand, own, invert(right) ?? IDENTITY, hand, eyeFromWorld)),
  });
}
