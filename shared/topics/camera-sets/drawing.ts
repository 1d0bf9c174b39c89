import { worldFromFile } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import { plainDraw } from '../../drawing/frame';
import { toStage } from '../../drawing/panel-space';
import { plainText } from '../../drawing/type/rich-text';
import { tr } from '../../language/phrases';
import { multiply, transform } from '../../maths/matrix';
import { Memo, rememberFor } from '../../maths/remembering';
import { range } from '../../maths/scalar';
import { asPoint, centroid, distance, xy, xyz, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import type { FileCamera } from '../../models/cameras/file-camera';
import { gableOf, PYRAMID_EDGES, pyramidOf, pyramidsOf, usualSize } from '../../models/cameras/pyramids';
import { somePoints } from '../../models/cameras/surroundings';
import { vertexAt, type Mesh } from '../../models/mesh/mesh';
import type { Situation, View } from '../../stage/sketching/context';
import type { Viewport } from '../../stage/sketching/layer';
import { Pen } from '../../stage/sketching/pen';
import { writeFootnote } from '../../stage/sketching/view-frame';
import { setIn, switches, type ShownSet } from './chosen';

const meshesOf = rememberFor<readonly FileCamera[], Memo<ReturnType<typeof pyramidsOf>>>(() => new Memo(1));
const usualSizeOf = rememberFor(usualSize);

const sizeIn = (scene: Scene, { cameras }: ShownSet): number =>
  (switches.of(scene).cameraSet?.size ?? 1) * usualSizeOf(cameras);

/** The files' worlds are right-handed. */
const FORWARD_Z = -1;

function meshesIn(scene: Scene, set: ShownSet): ReturnType<typeof pyramidsOf> {
  const size = sizeIn(scene, set);
  return meshesOf(set.cameras).of([], size, () => pyramidsOf(set.cameras, size, FORWARD_Z));
}

/** Over the rest, with its sides carried on to what it looks at. */
function drawChosen(pen: Pen, chosen: FileCamera, size: number): void {
  const { theme } = pen.sketch.context;
  const corners = pyramidOf(chosen, size, FORWARD_Z);
  const points = [...corners, gableOf(corners)].map(asPoint);
  for (let i = 0; i < PYRAMID_EDGES.length; i += 2)
    pen.line(points[PYRAMID_EDGES[i]], points[PYRAMID_EDGES[i + 1]], {
      color: theme.point,
      width: 3.5,
      layer: 'top',
    });
  pyramidOf(chosen, distance(chosen.eye, chosen.target), FORWARD_Z)
    .map(asPoint)
    .forEach(
      (far, i) =>
        i > 0 &&
        pen.line(points[i], far, {
          color: faded(theme.point, 0.6),
          toward: faded(theme.point, 0),
          width: 2.5,
        }),
    );
  pen.label(points[0], plainText(chosen.name.slice(-24)), {
    color: theme.point,
    side: pen.away(asPoint(chosen.target), points[0]),
    rank: 'subject',
  });
}

export function drawCameraSet({
  pen: world,
  sketch,
  arrived,
  context: { scene, setup, theme, unit },
}: Viewport): void {
  const set = setIn(scene, setup.assets);
  if (!set) return;
  const pen = world.through(worldFromFile(scene, set.object));
  const { lines, pictures } = meshesIn(scene, set);
  const atlas = set.photographs?.atlas;
  sketch.fading(arrived, () => {
    if (atlas) sketch.solid.meshes.push(plainDraw(pictures, pen.matrix, { texture: atlas }));
    sketch.solid.meshes.push(
      plainDraw(
        lines,
        pen.matrix,
        { color: xyz(theme.frustum) },
        (set.cameras.length > 200 ? 1.2 : 2.2) * unit,
      ),
    );
    if (set.chosen) drawChosen(pen, set.chosen, sizeIn(scene, set));
  });
  if (set.chosen?.distortion)
    sketch.layer('remarks', () => writeFootnote(sketch, tr`Lens distortion is left out.`));
}

export function framedCameras({ scene, setup }: Situation): Vec4[] {
  const set = setIn(scene, setup.assets);
  const model = set && worldFromFile(scene, set.object);
  return set && model
    ? outlineOf(meshesIn(scene, set).lines).map((point) => transform(model, asPoint(point)))
    : [];
}

/** Enough of its vertices to frame it by. */
const outlineOf = rememberFor((mesh: Mesh): Vec3[] => somePoints(mesh, 251));

/** In pixels. */
const REACH = 24;

/** The camera whose pyramid is drawn at a place of the world's view. */
export function cameraAt(view: View, scene: Scene, set: ShownSet, at: Vec2): number | undefined {
  const { lines } = meshesIn(scene, set);
  const matrix = multiply(view.panelFromWorld, worldFromFile(scene, set.object));
  const gaps = set.cameras.map((_, index) => {
    const corners = range(5).map((corner) => transform(matrix, asPoint(vertexAt(lines, 6 * index + corner))));
    if (corners.some((corner) => corner[3] <= 0)) return Infinity;
    const places = corners.map((corner) => xy(toStage(view.rect, corner)));
    const gap = distance(centroid(places), at);
    return gap < Math.max(REACH, distance(places[1], places[3]) / 2) ? gap : Infinity;
  });
  const least = gaps.reduce((a, b) => Math.min(a, b));
  return least < Infinity ? gaps.indexOf(least) : undefined;
}
