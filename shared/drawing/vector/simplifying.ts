// For a screen that has only the vector painter: a solid that it can draw, whatever was asked for.
import { rememberFor } from '../../maths/remembering';
import { range } from '../../maths/scalar';
import { assembleMesh } from '../../models/mesh/assemble';
import type { Mesh } from '../../models/mesh/mesh';
import type { MeshDraw, Picture, Solid } from '../frame';
import { isPlain, photographIn } from './vectorise';

/** The most lines that stand for a dense mesh. */
const MOST_EDGES = 1500;

const sketchOf = rememberFor(({ positions, triangles, lines, points, vertexCount }: Mesh): Mesh => {
  const edges = triangles.length > 0 ? triangles : lines;
  const size = triangles.length > 0 ? 3 : 2;
  const every = (count: number): number[] => {
    const stride = Math.ceil(count / MOST_EDGES);
    return range(count && Math.floor(count / stride)).map((i) => i * stride);
  };
  return assembleMesh({
    positions: [...positions.subarray(0, 3 * vertexCount)],
    triangles: [],
    lines: every(edges.length / size).flatMap((i) => [edges[size * i], edges[size * i + 1]]),
    points: every(points.length).map((i) => points[i]),
  });
});

function plainer(draw: MeshDraw): MeshDraw {
  if (isPlain(draw)) return draw;
  const unlit = {
    ...draw,
    lit: undefined,
    shift: undefined,
    material: { ...draw.material, texture: 'none' as const },
  };
  return isPlain(unlit) ? unlit : { ...unlit, mesh: sketchOf(draw.mesh), lineWidth: 1.5 };
}

const plainerPicture = (picture: Picture): Picture => ({
  ...picture,
  meshes: picture.meshes.map((draw) => (photographIn(draw) ? draw : plainer(draw))),
});

export const simplified = (solid: Solid): Solid => ({
  ...solid,
  meshes: solid.meshes.map(plainer),
  pictures: solid.pictures.map((draw) => ({ ...draw, picture: plainerPicture(draw.picture) })),
});

export const losesDetail = ({ meshes, pictures }: Solid): boolean =>
  ![...meshes, ...pictures.flatMap(({ picture }) => (picture.bitmap ? [] : picture.meshes))].every(
    (draw) => isPlain(draw) || photographIn(draw),
  );
