import { transform } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { lerp, range } from '../../maths/scalar';
import {
  asPoint,
  distance,
  mix,
  scale,
  subtract,
  xy,
  xyz,
  type Vec2,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import { textureRuns } from '../../models/mesh/material';
import { cut, cutByPlanes } from '../../pipeline/05-clipping';
import { isCoarse } from '../../pipeline/08-coverage';
import { faded, type Color } from '../color';
import type { Mark, MeshDraw, Picture, PictureDraw, Solid, Stroke } from '../frame';
import { BEHIND_ALL } from '../frame';
import { fromStage, SQUARE, toStage } from '../panel-space';
import { CUBE_PLANES, flatPieces, plainCorner, plainFacet, trianglesOf, wiresOf, type Facet } from './facets';
import { backToFront, hasArea, shadowOf, visibleSpans, type Polygon } from './painter-order';

/** Past this many primitives in a mesh, a vector file is slow to make and slower to open. */
const DENSE = 4000;
const LINE_BIAS = 0.0025;
const WALLS = CUBE_PLANES.map(({ equation }) => equation);

export const isPlain = ({ mesh, material, bend, lit, shift }: MeshDraw): boolean =>
  !lit &&
  !shift &&
  mesh.triangles.length / 3 + mesh.lines.length / 2 + mesh.points.length <= (bend ? 2 * DENSE : DENSE) &&
  textureRuns(mesh, material.texture).every(({ texture }) => typeof texture === 'string');

/** False for a view with a dense mesh, a photograph, shadows or a fine raster in it. */
export const canVectorise = ({ meshes, pictures }: Solid): boolean =>
  meshes.every(isPlain) &&
  pictures.every(({ picture }) =>
    picture.bitmap ? isCoarse(picture.bitmap) : picture.meshes.every(isPlain),
  );

/** Where a drawing's own NDC lands on the stage. */
type Placing = (ndc: Vec3) => Vec2;

/** A hairline of the same colour closes the cracks that antialiasing leaves between opaque neighbours. */
const patch = (points: Vec2[], fill: Color): Mark => ({
  kind: 'path',
  points,
  closed: true,
  fill,
  ...(fill[3] === 1 && { stroke: fill, width: 0.6 }),
});

interface Line {
  ends: readonly Vec3[];
  colorAt(along: number): Color;
  width: number;
  dash: number;
}

function lineMarks(
  { ends: [from, to], colorAt, width, dash }: Line,
  shadows: readonly Vec4[][],
  place: Placing,
): Mark[] {
  const lifted = (end: Vec3): Vec3 => subtract(end, [0, 0, LINE_BIAS]);
  return visibleSpans(lifted(from), lifted(to), shadows).flatMap(([start, end]) => {
    const pieces = Math.max(
      1,
      Math.min(24, Math.ceil(distance(colorAt(start), colorAt(end)) / (dash ? 0.4 : 0.1))),
    );
    return range(pieces).map((i): Mark => {
      const along = (share: number): number => lerp(start, end, (i + share) / pieces);
      return {
        kind: 'path',
        points: [0, 1].map((share) => place(mix(from, to, along(share)))),
        stroke: colorAt(along(0.5)),
        width,
        dash,
      };
    });
  });
}

const wireLines = (draw: MeshDraw, widthScale: number): Line[] =>
  wiresOf(draw).map(({ corners: [a, b], source }) => ({
    ends: [a.at, b.at],
    colorAt: (along) => source.colorAt(mix(a.weights, b.weights, along)),
    width: draw.lineWidth * widthScale,
    dash: 0,
  }));

const shadowsOf = (polygons: readonly Polygon<Pick<Facet, 'isSolid'>>[]): Vec4[][] =>
  polygons
    .filter(({ corners, source }) => source.isSolid && hasArea(corners))
    .map(({ corners }) => shadowOf(corners));

function surfaceMarks(polygon: Polygon<Facet>, place: Placing, smallest: number): Mark[] {
  return flatPieces(polygon, smallest).map(({ corners, color }) =>
    patch(
      corners.map(({ at }) => place(at)),
      color,
    ),
  );
}

/** Pixels, stretched between the places of their top left, top right and bottom left corners. */
export interface Sheet {
  kind: 'sheet';
  bitmap: Bitmap;
  corners: Vec2[];
}

export const photographIn = ({ panelFromObject, material: { texture } }: MeshDraw): Bitmap | undefined =>
  panelFromObject === BEHIND_ALL && typeof texture === 'object' ? texture : undefined;

function pictureMarks({ bitmap, background, meshes: all, width }: Picture, place: Placing): (Mark | Sheet)[] {
  const corners = [place([-1, 1, 0]), place([1, 1, 0]), place([-1, -1, 0])];
  const sheet = (pixels?: Bitmap): Sheet[] => (pixels ? [{ kind: 'sheet', bitmap: pixels, corners }] : []);
  const meshes = all.filter((draw) => !photographIn(draw));
  if (bitmap && !isCoarse(bitmap)) return sheet(bitmap);
  if (bitmap) {
    return range(bitmap.width * bitmap.height).flatMap((pixel) => {
      const [r, g, b, a] = [...bitmap.pixels.subarray(4 * pixel, 4 * pixel + 4)].map((level) => level / 255);
      const corner = ([x, y]: Vec4): Vec2 =>
        place([
          (2 * (pixel % bitmap.width) + 1 + x) / bitmap.width - 1,
          1 - (2 * Math.floor(pixel / bitmap.width) + 1 + y) / bitmap.height,
          0,
        ]);
      return a > 0 ? patch(SQUARE.map(corner), [r, g, b, 1]) : [];
    });
  }
  const size = distance(place([-1, 0, 0]), place([1, 0, 0]));
  const polygons = meshes.flatMap(trianglesOf);
  const shadows = shadowsOf(polygons);
  return [
    patch(
      SQUARE.map((corner) => place(xyz(corner))),
      background,
    ),
    ...all.map(photographIn).flatMap(sheet),
    ...backToFront(polygons).flatMap((polygon) => surfaceMarks(polygon, place, 3 / size)),
    ...meshes
      .flatMap((draw) => wireLines(draw, size / width))
      .flatMap((line) => lineMarks(line, shadows, place)),
  ];
}

/** Marks that are cut to a polygon, and faded together. */
export interface Inset {
  kind: 'inset';
  outline: Vec2[];
  opacity: number;
  marks: (Mark | Sheet)[];
}

export interface Layer {
  name: string;
  marks: (Mark | Inset)[];
}

/** A panel's solid part as flat marks, with hidden surfaces and lines removed exactly. */
export function vectorise(solid: Solid, rect: Rect): Layer[] {
  const place: Placing = (ndc) => xy(toStage(rect, asPoint(ndc)));
  const unplace = (point: Vec3): Vec3 => xyz(fromStage(rect, xy(point), point[2]));
  const asLine = ({ ends, colors, width, dash }: Stroke): Line => ({
    ends: ends.map(unplace),
    colorAt: (along) => mix(colors[0], colors[1], along),
    width,
    dash,
  });

  const sheets = solid.pictures.map(
    (draw): Polygon<Facet & { draw?: PictureDraw; marks?: Inset['marks'] }> => {
      const clips = cutByPlanes(
        SQUARE.map((corner) => transform(draw.panelFromPicture, corner)),
        WALLS,
      );
      const marks = pictureMarks(draw.picture, ([x, y]) =>
        xy(toStage(rect, transform(draw.panelFromPicture, [x, y, 0, 1]))),
      );
      return {
        corners: clips.map((clip) => plainCorner(scale(xyz(clip), 1 / clip[3]))),
        source: { ...plainFacet(faded(draw.picture.background, draw.opacity)), draw, marks },
      };
    },
  );
  const veils = solid.fills.map(({ corners, color }) => ({
    corners: corners.map((corner) => plainCorner(unplace(corner))),
    source: { ...plainFacet(color), isSolid: false },
  }));
  // The last in a plane is wanted on top here, as on the GPU.
  const polygons: typeof sheets = [...veils, ...sheets, ...solid.meshes.flatMap(trianglesOf).reverse()];
  const shadows = shadowsOf(polygons);
  const surfaces = backToFront(polygons).flatMap((polygon): (Mark | Inset)[] => {
    const { draw, marks } = polygon.source;
    if (!draw || !marks) return surfaceMarks(polygon, place, 3 / rect.width);
    const outline = polygon.corners.map(({ at }) => place(at));
    return [
      {
        kind: 'inset',
        outline,
        opacity: draw.opacity,
        marks: marks.filter((mark) => mark.kind !== 'path' || touches(mark.points, outline)),
      },
    ];
  });
  const lines = [...solid.meshes.flatMap((draw) => wireLines(draw, 1)), ...solid.strokes.map(asLine)];
  return [
    { name: 'grid', marks: solid.backdrop.flatMap((stroke) => lineMarks(asLine(stroke), [], place)) },
    { name: 'surfaces', marks: surfaces },
    { name: 'lines', marks: lines.flatMap((line) => lineMarks(line, shadows, place)) },
  ];
}

/** Whether a shape comes within a pixel or two of a convex outline. */
function touches(points: readonly Vec2[], outline: readonly Vec2[]): boolean {
  const walls = shadowOf(outline.map(([x, y]) => plainCorner([x, y, 0]))).slice(1);
  return (
    walls.reduce(
      (left, [a, b, , d]) => cut(left, ([x, y]) => a * x + b * y + d + 2 * Math.hypot(a, b), mix),
      points,
    ).length > 0
  );
}
