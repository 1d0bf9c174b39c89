import { inPlace, InputError } from '../input/input-error';
import { decodeText } from '../input/text';
import { tr } from '../language/phrases';
import { clamp, range } from '../maths/scalar';
import { assembleMesh } from './mesh/assemble';
import { linesOf, numbersIn, type Line } from './number-lines';
import { addPolygon, checkedVertex } from './polygons';
import { checkCoordinates, checkTriangleCount, MODEL_GREY, type Model, type ModelSource } from './source';

/** The letters before OFF say what a vertex has: texture coordinates, a colour, a normal, a w. */
const KEYWORD = /^(ST)?(C)?(N)?(4)?(n)?(?:OFF|off)(.*)/;

/** Whole numbers run to 255, and others to 1. */
function scaled(levels: readonly number[]): number[] {
  const full = levels.some((level) => level > 1) ? 255 : 1;
  return levels.map((level) => clamp(level / full, 0, 1));
}

/** Geomview's Object File Format. */
export function readOff(source: ModelSource): Model {
  const lines = linesOf(decodeText(source.bytes, { exact: false }));
  const next = (): Line => {
    const { value } = lines.next();
    if (!value) throw new InputError(tr`the file is cut short: it holds less than its counts say`);
    return value;
  };
  const first = next();
  // ModelNet's files have the counts joined to the keyword, and the keyword itself may be left out.
  const [, , hasColor, hasNormal, hasW, hasDimension, rest = first.words.join(' ')] =
    KEYWORD.exec(first.words.join(' ')) ?? [];
  if (hasDimension || /binary/i.test(rest))
    throw new InputError(tr`only text OFF files of three dimensions can be read`);
  const counts = rest.trim() ? { ...first, words: rest.trim().split(' ') } : next();
  if (!counts.words.slice(0, 2).every((word) => /^\d+$/.test(word)))
    throw new InputError(
      tr`this is not an OFF file: it must start with "OFF" and the counts of vertices and faces`,
    );
  const [vertexCount, faceCount] = numbersIn(counts, 2);
  checkTriangleCount(faceCount);

  const [given, ws, normals, colors]: number[][] = [[], [], [], []];
  const normalAt = hasW ? 4 : 3;
  const colorAt = normalAt + (hasNormal ? 3 : 0);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const values = numbersIn(next(), colorAt + (hasColor ? 3 : 0));
    given.push(values[0], values[1], values[2]);
    if (hasW) ws.push(values[3]);
    if (hasNormal) normals.push(...values.slice(normalAt, colorAt));
    if (hasColor) colors.push(...values.slice(colorAt, colorAt + 3));
  }
  const positions = hasW ? source.dividedByW(given, ws) : given;
  checkCoordinates(positions);

  const [triangles, edges, faceLevels, faces]: number[][] = [[], [], [], []];
  for (let face = 0; face < faceCount; face++) {
    const line = next();
    const [count, ...values] = numbersIn(line, 1 + numbersIn(line, 1)[0]);
    const [vertices, color] = [values.slice(0, count), values.slice(count, count + 3)];
    inPlace(tr`line ${line.number}`, () => {
      if (count === 2) edges.push(...vertices.map((vertex) => checkedVertex(vertex, positions)));
      const index = color.length === 3 ? faceLevels.push(...color) / 3 : 0;
      addPolygon(triangles, vertices, positions).forEach(() => faces.push(index));
    });
  }
  const extra = lines.next().value;
  if (extra)
    source.warnings.push(
      tr`line ${extra.number} and those after it are more than the counts say, and are left out`,
    );
  return assembleMesh({
    positions,
    triangles,
    lines: edges,
    points: triangles.length + edges.length === 0 ? range(vertexCount) : [],
    colors: hasColor ? scaled(colors) : undefined,
    faceColors:
      faceLevels.length > 0 ? { values: [...MODEL_GREY, ...scaled(faceLevels)], indices: faces } : undefined,
    normals: hasNormal ? { values: normals, indices: triangles } : undefined,
  });
}
