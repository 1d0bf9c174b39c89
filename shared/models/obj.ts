import { InputError, quoted, withPlace } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { parseTypedNumber } from '../input/numbers';
import { decodeText } from '../input/text';
import { tr } from '../language/phrases';
import { range } from '../maths/scalar';
import { assembleMesh } from './mesh/assemble';
import { readMaterials, type ObjMaterial } from './mtl';
import { addPolygon } from './polygons';
import { checkCoordinates, checkTriangleCount, MODEL_GREY, type Model, type ModelSource } from './source';

function readNumbers(words: readonly string[], least: number): number[] {
  if (words.length <= least)
    throw new InputError(tr`"${words[0]}" needs ${least} numbers, and has ${words.length - 1}`);
  const numbers: number[] = [];
  for (let i = 1; i < words.length; i++) {
    const plain = Number(words[i]);
    const value = Number.isNaN(plain) ? parseTypedNumber(words[i]) : plain;
    if (value === null) throw new InputError(tr`${quoted(words[i])} is not a number`);
    if (Math.abs(value) > LIMITS.coordinate) throw new InputError(tr`${quoted(words[i])} is beyond ±1e12`);
    numbers.push(value);
  }
  return numbers;
}

/** OBJ counts from 1, or back from the latest entry when negative. */
function readIndex(word: string, count: number, kind: string): number {
  const index = Number(word);
  if (Number.isInteger(index) && index !== 0 && Math.abs(index) <= count)
    return index > 0 ? index - 1 : count + index;
  if (word !== '' && index === 0)
    throw new InputError(tr`there is no ${kind} 0, since OBJ counts from 1; add 1 to every index`);
  throw new InputError(tr`there is no ${kind} ${quoted(word)}; ${count} come before this line`);
}

/** Exporters often leave uv and normal numbers on faces whose uvs or normals they did not write. */
const readOptionalIndex = (word: string | undefined, count: number, kind: string): number =>
  word && count > 0 ? readIndex(word, count, kind) : -1;

/** Wavefront OBJ, read here because the pipeline needs the file's own float64 numbers, unmirrored. */
class ObjReader {
  private readonly positions: number[] = [];
  /** Sparse: few files give any. */
  private readonly ws: number[] = [];
  private readonly colors: number[] = [];
  private readonly triangles: number[] = [];
  private readonly lines: number[] = [];
  private readonly points: number[] = [];
  private readonly normals = { values: [] as number[], indices: [] as number[] };
  private readonly uvs = { values: [] as number[], indices: [] as number[] };

  readonly libraries: string[] = [];
  /** Each material, from the index of the first corner that has it. */
  private readonly runs: { name: string; first: number }[] = [];

  constructor(private readonly source: ModelSource) {}

  readStatement(words: readonly string[]): void {
    switch (words[0].toLowerCase()) {
      case 'v':
        return this.readVertex(readNumbers(words, 3));
      case 'vn':
        return void this.normals.values.push(...readNumbers(words, 3).slice(0, 3));
      case 'vt':
        return void this.uvs.values.push(...[...readNumbers(words, 1), 0].slice(0, 2));
      case 'f':
        return this.readFace(words.slice(1).map((word) => word.split('/')));
      case 'mtllib':
        return void this.libraries.push(
          ...words
            .slice(1)
            .join(' ')
            .split(/(?<=\.mtl) /i),
        );
      case 'usemtl':
        return void this.runs.push({
          name: words.slice(1).join(' ').toLowerCase(),
          first: this.triangles.length,
        });
      case 'l':
        return this.vertexList(words).forEach(
          (vertex, i, all) => i > 0 && this.lines.push(all[i - 1], vertex),
        );
      case 'curv':
      case 'surf':
        return this.source.warn(tr`free-form curves and surfaces are left out; export them as polygons`);
      case 'p':
        return this.vertexList(words).forEach((vertex) => this.points.push(vertex));
    }
  }

  finish(materials: ReadonlyMap<string, ObjMaterial>): Model {
    const { triangles, lines, normals, ws } = this;
    const positions = ws.length > 0 ? this.source.dividedByW(this.positions, ws) : this.positions;
    if (ws.length > 0) checkCoordinates(positions);
    if (positions.length === 0)
      throw new InputError(tr`there are no vertices ("v x y z" lines); is this an OBJ file?`);
    const isCloud = triangles.length + lines.length + this.points.length === 0;
    const uvs = this.uvs.values.length > 0 ? this.uvs : undefined;
    const points = isCloud ? range(positions.length / 3) : this.points;
    const colors = this.vertexColors();
    const used = this.runs.map(({ name, first }, i) => ({
      ...materials.get(name),
      first,
      count: (this.runs[i + 1]?.first ?? triangles.length) - first,
    }));
    const textures = used.flatMap(({ first, count, bitmap }) =>
      bitmap && uvs ? [{ first, count, bitmap }] : [],
    );
    const indices = new Array<number>(triangles.length).fill(0);
    used.forEach(({ first, count }, i) => indices.fill(i + 1, first, first + count));
    // Exporters often leave Kd black or grey under a picture, which is meant to show as it is.
    const values = [
      MODEL_GREY,
      ...used.map(({ color, bitmap }) => (bitmap && uvs ? [1, 1, 1] : (color ?? MODEL_GREY))),
    ].flat();
    const faceColors =
      !colors && used.some(({ color, bitmap }) => color ?? bitmap) ? { values, indices } : undefined;
    return assembleMesh({ positions, triangles, lines, points, normals, uvs, colors, faceColors, textures });
  }

  private readVertex(numbers: readonly number[]): void {
    if (numbers.length === 4) this.ws[this.positions.length / 3] = numbers[3];
    if (numbers.length >= 6) {
      while (this.colors.length < this.positions.length) this.colors.push(NaN);
      this.colors.push(numbers[3], numbers[4], numbers[5]);
    }
    this.positions.push(numbers[0], numbers[1], numbers[2]);
  }

  private vertexColors(): number[] | undefined {
    if (this.colors.length === 0) return undefined;
    const full = this.colors.some((value) => value > 1) ? 255 : 1;
    return this.positions.map((_, i) => (this.colors[i] >= 0 ? this.colors[i] / full : MODEL_GREY[0]));
  }

  private vertexList(words: readonly string[]): number[] {
    return words.slice(1).map((word) => readIndex(word.split('/')[0], this.positions.length / 3, 'vertex'));
  }

  private readFace(corners: readonly string[][]): void {
    if (corners.length < 3) throw new InputError(tr`a face needs 3 corners, and this has ${corners.length}`);
    const vertices = corners.map(([vertex]) => readIndex(vertex, this.positions.length / 3, 'vertex'));
    for (const corner of addPolygon(this.triangles, vertices, this.positions)) {
      this.uvs.indices.push(readOptionalIndex(corners[corner][1], this.uvs.values.length / 2, 'uv'));
      this.normals.indices.push(
        readOptionalIndex(corners[corner][2], this.normals.values.length / 3, 'normal'),
      );
    }
  }
}

/** A quick count, so that a model past the limit is refused before the slow work. */
function countFaces(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\nf '); at >= 0; at = text.indexOf('\nf ', at + 3)) count++;
  return count;
}

export async function readObj(source: ModelSource): Promise<Model> {
  const text = decodeText(source.bytes, { exact: false });
  checkTriangleCount(countFaces(text));
  const reader = new ObjReader(source);
  let carried = '';
  for (let start = 0, number = 1; start <= text.length; number++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const line = carried + text.slice(start, end).split('#', 1)[0].trim();
    start = end + 1;
    if (number % 20_000 === 0) source.onProgress(start / text.length);
    const continues = line.endsWith('\\') && /^(v[nt]?|[flp])\s/i.test(line);
    carried = continues ? `${line.slice(0, -1)} ` : '';
    try {
      if (line && !continues) reader.readStatement(line.trim().split(/\s+/));
    } catch (error) {
      throw withPlace(tr`line ${number}`, error);
    }
  }
  const materials = new Map<string, ObjMaterial>();
  for (const library of new Set(reader.libraries))
    for (const entry of await readMaterials(source, library)) materials.set(...entry);
  return reader.finish(materials);
}
