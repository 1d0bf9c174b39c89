import { isGround, isPrimitive } from '../../document/objects';
import { faded } from '../../drawing/color';
import type { MeshDraw } from '../../drawing/frame';
import { multiply, type Mat4 } from '../../maths/matrix';
import { rectAround } from '../../maths/rect';
import { clamp } from '../../maths/scalar';
import { asPoint } from '../../maths/vector';
import { BOX_EDGES, boxCorners, type Mesh } from '../../models/mesh/mesh';
import { normalMatrixOf } from '../../models/mesh/shading';
import { subdivided } from '../../models/mesh/subdivide';
import type { Placed, Setup } from '../setup';
import type { Showing } from './layer';

/** The fewer the points of a cloud, the larger each is drawn. */
const widening = ({ points, lines }: Mesh): number =>
  points.length > 0 && lines.length === 0 ? clamp(12 / points.length ** 0.3, 1, 4) : 1;

export function meshDraw(
  setup: Setup,
  placed: Placed,
  panelFromWorld: Mat4,
  model: Mat4,
  lineWidth: number,
): MeshDraw {
  return {
    mesh: placed.surface,
    look: setup.look && {
      ...setup.look,
      unitFromObject: multiply(setup.look.unitFromObject, placed.worldFromObject),
    },
    material: placed.material,
    panelFromObject: multiply(panelFromWorld, model),
    cameraFromObject: multiply(setup.uprightFromWorld, model),
    normalMatrix: normalMatrixOf(model),
    opacity: 1,
    ghost: 0,
    tint: null,
    lineWidth: lineWidth * widening(placed.mesh),
  };
}

export const OBJECT_LINE_WIDTH = 3.2;

/** A point object is a marker, which the tracking layer draws. */
export const hasBody = ({ object }: Placed): boolean => object.type !== 'point';

/** Makes the objects pickable, and boxes the one that is selected or under the pointer. */
export function markBodies(showing: Showing): void {
  const { sketch } = showing.pen;
  const { setup, scene, pointing, theme } = sketch.context;
  for (const placed of setup.placed) {
    const { object, mesh } = placed;
    const model = showing.modelMatrix(placed);
    const pen = showing.pen.through(model);
    const cameraFromObject = multiply(setup.uprightFromWorld, model);
    sketch.bodies.push({
      id: object.id,
      mesh,
      panelFromObject: pen.matrix,
      cameraFromObject,
      onlyInside: showing.onlyInside,
    });

    const [selected, hovered] = [scene.stage.selected, pointing.target].map(
      (target) => target?.object === object.id && target.vertex === undefined,
    );
    if (!selected && !hovered) continue;
    const style = {
      color: faded(theme.point, selected ? 0.9 : 0.45),
      width: 2,
      dash: 12,
      layer: 'top',
    } as const;
    if (isPrimitive(object)) {
      if (object.type !== 'point') pen.outline(object.vertices.map(asPoint), { ...style, width: 3 });
      continue;
    }
    const corners = boxCorners(mesh.bounds).map(asPoint);
    const isFlat = mesh.bounds.min[1] === mesh.bounds.max[1];
    for (const [a, b] of BOX_EDGES) if (!isFlat || !(b & 2)) pen.line(corners[a], corners[b], style);
  }
}

export function drawBodies(showing: Showing): void {
  const { pen, ghost } = showing;
  const { setup, unit } = pen.sketch.context;
  for (const placed of setup.placed.filter(hasBody)) {
    const draw = meshDraw(setup, placed, pen.matrix, showing.modelMatrix(placed), OBJECT_LINE_WIDTH * unit);
    const bent = pen.bending && { bend: pen.bending.bend, mesh: subdivided(placed.mesh, 4) };
    pen.sketch.solid.meshes.push({
      ...draw,
      ...bent,
      ghost,
      cuts: showing.cuts,
      opacity: showing.opacity(placed),
    });
    const own = pen.through(showing.modelMatrix(placed));
    const seen = boxCorners(placed.mesh.bounds)
      .map((corner) => own.at(asPoint(corner)))
      .filter((at) => at !== null);
    if (seen.length > 0 && !isGround(placed.object)) pen.sketch.obstacles.busy.push(rectAround(seen));
  }
  markBodies(showing);
}
