import { InputError, withPlace } from '../../input/input-error';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { range } from '../../maths/scalar';
import { checkTriangleCount } from '../source';
import {
  colmapCamera,
  colmapLens,
  LENS_MODELS,
  type ColmapFormat,
  type ColmapImage,
  type ColmapLens,
} from './colmap';
import { checkCameraCount } from './file-camera';

/** Reads little-endian numbers, one after another. */
class Cursor {
  offset = 0;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Returns where it was. */
  skip(size: number): number {
    if (size > this.bytes.length - this.offset)
      throw new InputError(tr`the file is cut off at byte ${this.bytes.length}`);
    return (this.offset += size) - size;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  int(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  long(): number {
    return this.int() + 2 ** 32 * this.int();
  }

  double(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  text(): string {
    const end = this.bytes.indexOf(0, this.offset);
    const start = this.skip(end < 0 ? Infinity : end + 1 - this.offset);
    return new TextDecoder().decode(this.bytes.subarray(start, end));
  }
}

/** Each file is a count, and so many records. `begin` hears the count, and gives the reader of one. */
function eachRecord(
  bytes: Uint8Array,
  what: string,
  begin: (count: number) => (cursor: Cursor, index: number) => void,
): void {
  const cursor = new Cursor(bytes);
  const count = cursor.long();
  if (count > 2 ** 32)
    throw new InputError(
      tr`it starts by counting ${short(count, 3)} ${what}s, so it is not COLMAP’s binary format; if it is text, name it .txt`,
    );
  const read = begin(count);
  for (let index = 0; index < count; index++) {
    const { offset } = cursor;
    try {
      read(cursor, index);
    } catch (error) {
      throw withPlace(tr`${what} ${index + 1} of ${count}, from byte ${offset}`, error);
    }
  }
  if (cursor.offset < bytes.length)
    throw new InputError(
      tr`byte ${cursor.offset}: its ${count} ${what}s end here, and ${bytes.length - cursor.offset} more bytes follow`,
    );
}

export const COLMAP_BINARY: ColmapFormat = {
  lenses(bytes) {
    const lenses = new Map<number, ColmapLens>();
    eachRecord(bytes, 'camera', () => (cursor) => {
      const [id, kind, width, height] = [cursor.int(), cursor.int(), cursor.long(), cursor.long()];
      const model = LENS_MODELS.at(kind);
      if (!model) throw new InputError(tr`its lens model, number ${kind}, is not known here`);
      lenses.set(
        id,
        colmapLens(
          model,
          width,
          height,
          range(model[2]).map(() => cursor.double()),
        ),
      );
    });
    return lenses;
  },
  images(bytes, lenses) {
    const images: ColmapImage[] = [];
    eachRecord(bytes, 'image', (count) => {
      checkCameraCount(count);
      return (cursor) => {
        const [id, numbers, lensId, name] = [
          cursor.int(),
          range(7).map(() => cursor.double()),
          cursor.int(),
          cursor.text(),
        ];
        images.push({ id, camera: colmapCamera(name, numbers, lensId, lenses) });
        cursor.skip(24 * cursor.long());
      };
    });
    return images;
  },
  points(bytes) {
    let [positions, colors] = [new Float64Array(), new Float64Array()];
    eachRecord(bytes, 'point', (count) => {
      checkTriangleCount(count);
      [positions, colors] = [new Float64Array(3 * count), new Float64Array(3 * count)];
      return (cursor, index) => {
        cursor.skip(8);
        for (let k = 0; k < 3; k++) positions[3 * index + k] = cursor.double();
        for (let k = 0; k < 3; k++) colors[3 * index + k] = cursor.byte() / 255;
        cursor.skip(8);
        cursor.skip(8 * cursor.long());
      };
    });
    return { positions, colors };
  },
};
