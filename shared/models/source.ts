import { isUrl } from '../input/file-kinds';
import { InputError, messageOf } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { basename, dirname, isAbsolute, resolve } from '../input/paths';
import { tr } from '../language/phrases';
import type { Vec3 } from '../maths/vector';
import type { CameraSet, FileCamera } from './cameras/file-camera';
import { decodeBitmap, type Bitmap } from './mesh/bitmap';
import type { Mesh } from './mesh/mesh';

/** Gives a file's bytes, or throws an InputError that says why not. It refuses more than `limit` unread. */
export type ReadFile = (path: string, limit: number) => Promise<Uint8Array>;

export interface Model extends Mesh {
  warnings?: string[];
  /** It only stands in for a file that is gone. */
  isMissing?: boolean;
  /** The file's own cameras, in its own coordinates. */
  cameras?: FileCamera[];
  /** Present if the file is about its cameras, and the model is only their points. */
  set?: CameraSet;
  /** The names in a table of points. */
  names?: string[];
}

/** A model file, with a way to the files that it refers to. */
export class ModelSource {
  readonly warnings: string[] = [];

  constructor(
    readonly bytes: Uint8Array,
    private readonly path: string,
    private readonly read: ReadFile,
    readonly onProgress: (fraction: number) => void = () => undefined,
  ) {}

  /** An absolute path is from its author's computer, so that file is looked for beside the model. */
  async readPart(reference: string): Promise<Uint8Array> {
    if (isUrl(reference) && !/^file:/i.test(reference))
      throw new InputError(tr`it is a web address, and nothing is ever fetched`);
    const local = isAbsolute(reference) || isUrl(reference) ? basename(reference) : reference;
    return this.read(resolve(dirname(this.path), local), LIMITS.modelBytes);
  }

  /** Another model, which this one names. */
  async partAt(reference: string): Promise<ModelSource> {
    return new ModelSource(await this.readPart(reference), this.path, this.read);
  }

  /** For what a model can be drawn without. */
  async optional<T>(what: string, load: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await load();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warnings.push(tr`${what} is left out: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** Says a thing once, however often it is met. */
  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  /** Homogeneous points as ordinary ones. */
  dividedByW(positions: readonly number[], ws: readonly number[]): number[] {
    if (ws.includes(0)) this.warn(tr`a vertex with w = 0 is a direction, not a point; its w is ignored`);
    if (ws.some((w) => w !== 0 && w !== 1))
      this.warn(tr`the vertices have a w, and x, y and z are divided by it`);
    return positions.map((value, i) => value / (ws[Math.floor(i / 3)] || 1));
  }

  picture(reference: string): Promise<Bitmap | undefined> {
    return this.optional(tr`the texture ${JSON.stringify(reference.slice(0, 200))}`, async () =>
      decodeBitmap(await this.readPart(reference)),
    );
  }
}

export const MODEL_GREY: Vec3 = [0.8, 0.8, 0.8];

export function checkTriangleCount(count: number): void {
  if (count > LIMITS.modelTriangles)
    throw new InputError(
      tr`the model has more than the limit of ${LIMITS.modelTriangles / 1e6} million triangles`,
    );
}

export function checkCoordinates(values: ArrayLike<number>): void {
  if (values.length === 0) throw new InputError(tr`there are no vertices`);
  for (let i = 0; i < values.length; i++) {
    if (!(Math.abs(values[i]) <= LIMITS.coordinate))
      throw new InputError(tr`vertex ${Math.floor(i / 3)} has the coordinate ${values[i]}`);
  }
}
