import type { Frame, MeshDraw, Panel } from '../../shared/drawing/frame';
import { triangleCount, type Mesh } from '../../shared/models/mesh/mesh';
import { coarsenInWorker } from '../loading/load-in-worker';
import { meshBounds } from '../painting/draw-bounds';

/** As a share of a mesh's size. */
const ERROR = 0.002;
const LEAST_TRIANGLES = 20_000;

/** Null until it is made, and for good if it cannot be. */
const made = new WeakMap<Mesh, Mesh | null>();
let queue: Promise<unknown> = Promise.resolve();

const isWorthIt = ({ mesh }: MeshDraw): boolean =>
  triangleCount(mesh) >= LEAST_TRIANGLES &&
  !mesh.textures?.length &&
  !mesh.shifts &&
  mesh.lines.length + mesh.points.length === 0;

function coarseOf(mesh: Mesh): Mesh {
  if (!made.has(mesh)) {
    made.set(mesh, null);
    queue = queue.then(async () => made.set(mesh, await coarsenInWorker(mesh, ERROR)));
  }
  return made.get(mesh) ?? mesh;
}

function coarsePanel(panel: Panel, scale: number): Panel {
  const { solid, rect } = panel;
  if (!solid?.meshes.some(isWorthIt)) return panel;
  const meshes = solid.meshes.map((draw) => {
    const bounds = isWorthIt(draw) && meshBounds(draw, rect);
    const isSmall = bounds && scale * ERROR * Math.max(bounds.width, bounds.height) <= 1;
    return isSmall ? { ...draw, mesh: coarseOf(draw.mesh) } : draw;
  });
  return { ...panel, solid: { ...solid, meshes } };
}

/** Large meshes give way to coarse ones, wherever those stray by about a pixel or less of a canvas of this `scale`. */
export const withCoarseMeshes = (frame: Frame, scale: number): Frame => ({
  ...frame,
  panels: frame.panels.map((panel) => coarsePanel(panel, scale)),
});
