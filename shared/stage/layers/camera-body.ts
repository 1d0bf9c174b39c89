import { faded } from '../../drawing/color';
import { THEMES } from '../../drawing/theme';
import { tr } from '../../language/phrases';
import { convexHull } from '../../maths/hull';
import { multiply, scaling, transform, type Mat4 } from '../../maths/matrix';
import { asPoint, xyz, type Vec4 } from '../../maths/vector';
import { boxCorners } from '../../models/mesh/mesh';
import { normalMatrixOf } from '../../models/mesh/shading';
import { cameraMesh } from '../../models/mesh/shapes';
import { isEyeAtInfinity } from '../../pipeline/07-vertex';
import { isLit } from '../figures/symbols';
import type { Setup } from '../setup/setup';
import { nameText } from '../setup/subjects';
import type { Pen } from '../sketching/pen';
import { INVISIBLE } from '../sketching/sketch';
import { ROLE_COLORS } from '../sketching/view-frame';

function worldFromBody({ worldFromEye, reach, pipeline }: Setup): Mat4 {
  const size = (pipeline.camera.rig?.type === 'stereo' ? 0.05 : 0.075) * reach;
  return multiply(worldFromEye, scaling([size, size, -pipeline.convention.forwardZ * size]));
}

/** The back of the camera, which a view should keep in frame. */
export const cameraTail = (setup: Setup): Vec4 => transform(worldFromBody(setup), [0, 0, 1.9, 1]);

/** The dark theme's colours, which are bright enough to tint a dark body. */
const TINTS = { light: THEMES.dark.light, projector: THEMES.dark.corner, camera: THEMES.dark.line };

/** `pen` draws points of the world. */
export function drawCamera(
  pen: Pen,
  opacity: number,
  draggable: boolean,
  setup = pen.sketch.context.setup,
): void {
  if (isEyeAtInfinity(setup.pipeline)) return;
  const { sketch } = pen;
  const {
    theme,
    scope: { viewer },
  } = sketch.context;
  const model = worldFromBody(setup);
  if (opacity > INVISIBLE)
    sketch.solid.meshes.push({
      mesh: cameraMesh(),
      material: { color: null, texture: 'none', lit: true },
      panelFromObject: multiply(pen.matrix, model),
      cameraFromObject: model,
      normalMatrix: normalMatrixOf(model),
      opacity,
      ghost: 0,
      tint: isLit(sketch.context, 'eye')
        ? faded(theme.point, 0.35)
        : viewer
          ? faded(TINTS[viewer.role], 0.55)
          : null,
      lineWidth: 0,
    });
  const outline = boxCorners(cameraMesh().bounds).map((corner) => pen.at(transform(model, asPoint(corner))));
  if (opacity > INVISIBLE) sketch.obstacles.shapes.push(convexHull(outline.filter((at) => at !== null)));
  const eye = asPoint(setup.pipeline.camera.eye);
  const tail = transform(model, [0, 0, 1.2, 1]);
  pen.dot(eye, 4.5, faded(theme.ink, opacity));
  if (setup === sketch.context.setup)
    sketch.layer('eye-label', () =>
      pen.label(transform(model, [0, -0.45, 0.5, 1]), viewer ? nameText(viewer.id) : tr`eye`, {
        color: faded(viewer ? theme[ROLE_COLORS[viewer.role]] : theme.ink, opacity),
        side: [0.5, 1],
        rank: 'name',
      }),
    );
  const [front, back] = [pen.at(eye), pen.at(tail)];
  if (draggable && front && back)
    sketch.handles.push({ id: 'eye', screen: [front, back], world: [xyz(eye), xyz(tail)] });
}
