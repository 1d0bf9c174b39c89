import { isPrimitive } from '../../document/objects';
import { faded, type Color } from '../../drawing/color';
import type { MeshDraw } from '../../drawing/frame';
import { convexHull } from '../../maths/hull';
import { multiply, withRow, type Mat4 } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { Memo, rememberFor } from '../../maths/remembering';
import { clamp, range } from '../../maths/scalar';
import { add, asPoint, dot, scale, subtract, type Vec2, type Vec4 } from '../../maths/vector';
import { BOX_EDGES, boxCorners, vertexAt, type Mesh } from '../../models/mesh/mesh';
import { subdivided } from '../../models/mesh/subdivide';
import { shadingMatrix } from '../raster/fragments';
import { lightingFor } from '../raster/shown-color';
import type { Placed } from '../setup/placed';
import type { Setup } from '../setup/setup';
import { shiftedDraw } from '../setup/shaded';
import type { Showing } from '../sketching/layer';
import { Pen } from '../sketching/pen';
import { INVISIBLE } from '../sketching/sketch';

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
  const lighting = setup.extras.includes(placed) ? undefined : lightingFor(setup);
  return {
    ...(lighting && { lit: { lighting, worldFromObject: placed.worldFromObject } }),
    mesh: placed.surface,
    look: setup.look && {
      ...setup.look,
      unitFromObject: multiply(setup.look.unitFromObject, placed.worldFromObject),
    },
    material: placed.material,
    panelFromObject: multiply(panelFromWorld, model),
    cameraFromObject: multiply(setup.uprightFromWorld, model),
    normalMatrix: shadingMatrix(setup, model),
    opacity: 1,
    ghost: 0,
    tint: null,
    lineWidth:
      lineWidth *
      widening(placed.mesh) *
      (placed.object.type === 'line' ? (placed.object.thickness ?? 1) : 1),
  };
}

export const OBJECT_LINE_WIDTH = 3.2;

/** A point object is a marker, which the tracking layer draws. */
export const hasBody = ({ object }: Placed): boolean => object.type !== 'point' && object.type !== 'group';

/** Makes the objects pickable, and boxes the one that is selected or under the pointer. */
export function markBodies(showing: Showing): void {
  const { sketch } = showing.pen;
  const { setup, scene, pointing, theme } = sketch.context;
  for (const placed of setup.placed.filter((one) => showing.opacity(one) >= INVISIBLE)) {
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

const MOST_SAMPLED = 160;

const samplesOf = rememberFor((mesh: Mesh): readonly Vec4[] => {
  const count = Math.min(mesh.vertexCount, MOST_SAMPLED);
  const points = range(count).map((i) => asPoint(vertexAt(mesh, Math.floor((i * mesh.vertexCount) / count))));
  // A corner is listed once for each of its faces.
  return count <= 3 ? points : [...new Map(points.map((point) => [String(point), point])).values()];
});

/** Enough of a mesh's vertices to give its outline. */
export const sampledVertices = ({ mesh }: Placed): readonly Vec4[] => samplesOf(mesh);

const hullOf = (pen: Pen, points: readonly Vec4[]): Vec2[] =>
  convexHull(
    points.length === 2
      ? (pen.segment(points[0], points[1]) ?? [])
      : points.length === 3
        ? pen.polygon(points)
        : points.map((point) => pen.at(point)).filter((at) => at !== null),
  );

/** One for each view. In most moves, most objects stand still. */
const hullsOf = rememberFor<Mesh, Memo<Vec2[]>>(() => new Memo(3));

const keptWithin = ([x, y]: Vec2, rect: Rect): Vec2 => [
  clamp(x, rect.x, rect.x + rect.width),
  clamp(y, rect.y, rect.y + rect.height),
];

/** Tells the labels where the objects are, as far as they show within `bounds`. */
export function keepLabelsOff(showing: Showing, bounds?: Rect): void {
  const { sketch } = showing.pen;
  for (const placed of sketch.context.setup.placed.slice(0, MOST_SAMPLED)) {
    if (!hasBody(placed) || placed.object.type === 'floor' || showing.opacity(placed) < 0.2) continue;
    const pen = showing.pen.through(showing.modelMatrix(placed));
    const hull = hullsOf(placed.mesh).of([], [pen.matrix, pen.bending, sketch.rect], () =>
      hullOf(pen, sampledVertices(placed)),
    );
    const seen = bounds ? convexHull(hull.map((point) => keptWithin(point, bounds))) : hull;
    if (seen.length > 1) sketch.obstacles.shapes.push(seen);
  }
}

/** How far what has been flattened is pulled apart again, in the panel's depth. */
const NUDGE = 0.0006;

/** Surfaces that a singular matrix lays in one plane keep their true order, and do not fight over it. */
function inTrueOrder({ pipeline, reach }: Setup, panelFromWorld: Mat4): Mat4 {
  const away = scale(pipeline.eyeFromWorld[2], pipeline.convention.forwardZ / (reach + pipeline.pullback));
  const w = Math.abs(dot(panelFromWorld[3], asPoint(pipeline.camera.target)));
  return withRow(panelFromWorld, 2, add(panelFromWorld[2], scale(subtract(away, [0, 0, 0, 1]), NUDGE * w)));
}

/** Down to this opacity an object pales and stays solid, so that its insides do not show through. */
const PALEST = 0.25;

export const dimmed = (opacity: number, behind: Color): Pick<MeshDraw, 'opacity' | 'tint'> => ({
  opacity: Math.min(1, opacity / PALEST),
  tint: opacity < 1 ? faded(behind, 1 - Math.max(opacity, PALEST)) : null,
});

export function drawBodies(showing: Showing, mayBeFlat = false): void {
  const { pen, ghost } = showing;
  const { setup, unit } = pen.sketch.context;
  const matrix = mayBeFlat ? inTrueOrder(setup, pen.matrix) : pen.matrix;
  // An extra has no way from an object's own space, so it waits until the objects are in their places.
  const extras = setup.extras.filter((extra) => showing.modelMatrix(extra) === extra.worldFromObject);
  for (const placed of [...setup.placed, ...extras].filter(hasBody)) {
    const opacity = showing.opacity(placed);
    if (opacity < INVISIBLE) continue;
    const draw = meshDraw(setup, placed, matrix, showing.modelMatrix(placed), OBJECT_LINE_WIDTH * unit);
    const bent = pen.bending && { bend: pen.bending.bend, mesh: subdivided(placed.mesh, 4) };
    const look =
      draw.look && showing.isTrue ? { ...draw.look, interpolation: 'correct' as const } : draw.look;
    pen.sketch.solid.meshes.push({
      ...draw,
      ...bent,
      ...shiftedDraw(setup, placed, showing.shifting),
      look,
      ghost,
      cuts: showing.cuts,
      ...dimmed(opacity, pen.sketch.context.theme.paper),
    });
  }
  keepLabelsOff(showing);
  markBodies(showing);
}
