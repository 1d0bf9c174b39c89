import { transform } from '../../maths/matrix';
import { lerp, smoothstep } from '../../maths/scalar';
import {
  add,
  asPoint,
  AXES,
  centroid,
  distance,
  dot,
  mix,
  scale,
  weightedSum,
  xy,
  xyz,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { textureRuns } from '../../models/mesh/material';
import { vertexAt } from '../../models/mesh/mesh';
import { shade, vertexAttributes } from '../../models/mesh/shade';
import { CHECKER } from '../../models/mesh/shading';
import { clipPlanes, clipPrimitive, cut } from '../../pipeline/05-clipping';
import { uprightWinding } from '../../pipeline/08-coverage';
import { screenWeights } from '../../pipeline/09-interpolation';
import { faded, opaque, type Color } from '../color';
import type { MeshDraw } from '../frame';
import { hasArea, mixCorners, type Corner, type Polygon } from './painter-order';

export const CUBE_PLANES = clipPlanes([-1, 1], 1, 1);

/** A triangle of a mesh, or one of its lines, ready to be coloured anywhere. */
export interface Facet {
  /** Whether it hides what is behind it. */
  isSolid: boolean;
  colorAt(weights: Vec3): Color;
  /** Functions of the weights whose zeros are where the colour jumps. */
  seams: ((weights: Vec3) => number)[];
}

const normalised = (weights: Vec3): Vec3 => scale(weights, 1 / (weights[0] + weights[1] + weights[2]));

function projected({ panelFromObject, cameraFromObject, bend }: MeshDraw, point: Vec4): Vec4 {
  const clip = transform(panelFromObject, point);
  const [, , z, w] = transform(cameraFromObject, point);
  return bend ? add(clip, scale(bend.push, (bend.slope * w + bend.offset) * w - z)) : clip;
}

/** The planes that have cut, each with how far, in the upright cube's order. */
function cutsOf({
  ghost,
  cuts = [
    [1, 1, 1],
    [1, 1, 1],
  ],
}: MeshDraw): { equation: Vec4; amount: number }[] {
  return CUBE_PLANES.map(({ equation, axis, bound }) => ({
    equation,
    amount: ghost * cuts[bound < 0 ? 0 : 1][axis],
  })).filter(({ amount }) => amount > 0);
}

const MOST_CHECKER_LINES = 64;

function checkerSeams(uvs: readonly (readonly number[])[], factors: readonly number[]): Facet['seams'] {
  return [0, 1].flatMap((axis) => {
    const values = uvs.map((uv) => uv[axis] * CHECKER.squares);
    const first = Math.floor(Math.min(...values)) + 1;
    const lines = Array.from(
      { length: Math.min(MOST_CHECKER_LINES, Math.max(0, Math.ceil(Math.max(...values)) - first)) },
      (_, i) => first + i,
    );
    return lines.map(
      (line) => (weights: Vec3) =>
        values.reduce((sum, value, i) => sum + weights[i] * factors[i] * (value - line), 0),
    );
  });
}

/** The same colours as the GPU's shaders give. */
function facetOf(
  draw: MeshDraw,
  vertices: readonly number[],
  seen: readonly Vec4[],
  hasChecker: boolean,
  cutBy: number,
): Facet {
  const { mesh, material, normalMatrix, look, opacity, tint } = draw;
  const corners = vertexAttributes(mesh, material, normalMatrix, vertices);
  const ws = seen.map((clip) => clip[3]);
  const isChecked =
    look?.attribute === 'uv' ? !!mesh.uvs : hasChecker && (!look || look.attribute === 'color');
  const uvs = corners.map(({ uv }) => uv);
  const isAffine = look?.interpolation === 'affine' || look?.interpolation === 'split';
  return {
    isSolid: opacity * (1 - cutBy) > 0.5,
    seams: [
      ...(look?.interpolation === 'split'
        ? [(weights: Vec3) => dot<Vec4>(weightedSum(seen, weights), [1, 0, 0, -look.affineFrom])]
        : []),
      ...(isChecked && look?.interpolation !== 'affine' && look?.interpolation !== 'error'
        ? checkerSeams(uvs, [1, 1, 1])
        : []),
      ...(isChecked && isAffine ? checkerSeams(uvs, ws) : []),
    ],
    colorAt(raw) {
      const weights = normalised(raw);
      const [x, y, z, w] = weightedSum(seen, weights);
      const depth = look ? lerp(...look.depthEnds, (1 + z / w) / 2) : 0;
      const own = shade(
        { weights, screenWeights: screenWeights(weights, ws), texture: hasChecker ? 'checker' : 'none' },
        corners,
        !!mesh.uvs,
        look,
        x / w,
        depth,
      );
      const nearness = w > 0 ? smoothstep(2.4, 1, Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) / w) : 0;
      return faded(
        opaque(tint ? mix(own, xyz(tint), tint[3]) : own),
        opacity * lerp(1, 0.26 * nearness, cutBy),
      );
    },
  };
}

/** A primitive as it lies in the panel, cut apart where it turns to a ghost. */
function partsOf(draw: MeshDraw, vertices: readonly number[], hasChecker: boolean): Polygon<Facet>[] {
  const points = vertices.map((vertex) => asPoint(vertexAt(draw.mesh, vertex)));
  const seen = points.map((point) => transform(draw.cameraFromObject, point));
  if (draw.cull && vertices.length === 3 && draw.cull === uprightWinding(seen)) return [];
  const clipped = clipPrimitive(
    points.map((point) => projected(draw, point)),
    CUBE_PLANES,
  );
  if (clipped.length < vertices.length || clipped.some(({ clip }) => clip[3] <= 0)) return [];
  let inside: readonly Corner[] = clipped.map(({ clip, weights }) => ({
    at: scale(xyz(clip), 1 / clip[3]),
    weights: scale(weights, 1 / clip[3]),
  }));
  const parts: Polygon<Facet>[] = [];
  for (const { equation, amount } of cutsOf(draw).sort((a, b) => b.amount - a.amount)) {
    const side = ({ weights }: Corner): number => dot(equation, weightedSum(seen, weights));
    if (inside.every((corner) => side(corner) >= -1e-9)) continue;
    parts.push({
      corners: cut(inside, (corner) => -side(corner), mixCorners),
      source: facetOf(draw, vertices, seen, hasChecker, amount),
    });
    inside = cut(inside, side, mixCorners);
  }
  return [{ corners: inside, source: facetOf(draw, vertices, seen, hasChecker, 0) }, ...parts].filter(
    ({ corners }) => corners.length >= vertices.length,
  );
}

function grouped(indices: Uint32Array, size: number): number[][] {
  return Array.from({ length: indices.length / size }, (_, i) => [
    ...indices.subarray(size * i, size * (i + 1)),
  ]);
}

export function trianglesOf(draw: MeshDraw): Polygon<Facet>[] {
  const hasChecker = textureRuns(draw.mesh, draw.material.texture).some(
    ({ texture }) => texture === 'checker',
  );
  return grouped(draw.mesh.triangles, 3).flatMap((vertices) => partsOf(draw, vertices, hasChecker));
}

/** A point comes as a line from itself to itself. */
export function wiresOf(draw: MeshDraw): Polygon<Facet>[] {
  return [...grouped(draw.mesh.lines, 2), ...[...draw.mesh.points].map((point) => [point, point])].flatMap(
    (vertices) => partsOf(draw, vertices, false),
  );
}

export const plainFacet = (color: Color): Facet => ({
  isSolid: color[3] > 0.5,
  colorAt: () => color,
  seams: [],
});
export const plainCorner = (at: Vec3): Corner => ({ at, weights: AXES[0] });

/** SVG has no gradient between three colours, so a polygon is halved until each piece is nearly one colour. */
const COLOR_STEP = 0.035;

export function flatPieces(
  { corners, source }: Polygon<Facet>,
  smallest: number,
): { corners: readonly Corner[]; color: Color }[] {
  const halves = (polygon: readonly Corner[], side: (corner: Corner) => number): (readonly Corner[])[] =>
    [1, -1].map((sign) => cut(polygon, (corner) => sign * side(corner), mixCorners)).filter(hasArea);
  const refine = (polygon: readonly Corner[]): { corners: readonly Corner[]; color: Color }[] => {
    const middle = centroid(polygon.map(({ weights }) => weights));
    const color = source.colorAt(middle);
    const samples = polygon.map(({ weights }) => source.colorAt(mix(middle, weights, 0.97)));
    const [centre, places] = [centroid(polygon.map(({ at }) => xy(at))), polygon.map(({ at }) => xy(at))];
    const farthest = places.reduce((best, place) =>
      distance(place, centre) > distance(best, centre) ? place : best,
    );
    if (
      distance(farthest, centre) < smallest ||
      samples.every((sample) => distance(sample, color) < COLOR_STEP)
    )
      return color[3] > 0.004 ? [{ corners: polygon, color }] : [];
    return halves(
      polygon,
      ({ at }) =>
        (at[0] - centre[0]) * (farthest[0] - centre[0]) + (at[1] - centre[1]) * (farthest[1] - centre[1]),
    ).flatMap(refine);
  };
  return source.seams
    .reduce(
      (pieces, seam) => pieces.flatMap((piece) => halves(piece, ({ weights }) => seam(weights))),
      [corners],
    )
    .flatMap(refine);
}
