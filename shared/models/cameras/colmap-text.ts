import { InputError, quoted, withPlace } from '../../input/input-error';
import { didYouMean } from '../../input/suggestion';
import { decodeText } from '../../input/text';
import { tr } from '../../language/phrases';
import { checkTriangleCount } from '../source';
import {
  colmapCamera,
  colmapLens,
  LENS_MODELS,
  type ColmapFormat,
  type ColmapImage,
  type ColmapLens,
  type Warn,
} from './colmap';
import { checkCameraCount } from './file-camera';

interface TextLine {
  number: number;
  text: string;
  /** No line break follows it. */
  isLast: boolean;
}

/**
 * Gives `read` each line that is no comment. It says whether that was a record, and those are counted against what the
 * file's heading says.
 */
function eachLine(bytes: Uint8Array, what: string, warn: Warn, read: (line: TextLine) => boolean): void {
  const whole = decodeText(bytes, { exact: false });
  const stated = Number(/^\s*#\s*Number of \w+: (\d+)/m.exec(whole.slice(0, 2000))?.[1] ?? NaN);
  let [count, number] = [0, 0];
  for (let start = 0; start < whole.length;) {
    const found = whole.indexOf('\n', start);
    const end = found < 0 ? whole.length : found;
    const line = { number: ++number, text: whole.slice(start, end).trim(), isLast: found < 0 };
    start = end + 1;
    try {
      if (line.text !== '' && !line.text.startsWith('#') && read(line)) count++;
    } catch (error) {
      throw withPlace(
        line.isLast ? tr`line ${number}, where the file is cut off` : tr`line ${number}`,
        error,
      );
    }
    if (line.isLast && count < stated)
      throw new InputError(tr`line ${number}: the file is cut off after ${count} of its ${stated} ${what}`);
  }
  if (count !== stated && !Number.isNaN(stated))
    warn(
      tr`its heading speaks of ${stated} ${what}, and it has ${count}${count < stated ? tr`; it may be cut off` : ''}`,
    );
}

function numbersOf(words: readonly string[], least: number, layout: string): number[] {
  if (words.length < least) throw new InputError(tr`it has ${words.length} entries, and needs ${layout}`);
  return words.map((word) => {
    const value = Number(word);
    if (!Number.isFinite(value)) throw new InputError(tr`${quoted(word)} is not a number`);
    return value;
  });
}

/** A line of an image's 2D points can be very long, and is only recognised. It has whole triples of numbers. */
function listsPoints(text: string): boolean {
  const words = text.slice(0, 600).split(/\s+/);
  const isWhole = text.length <= 600;
  return (
    words.slice(0, isWhole ? undefined : -1).every((word) => !Number.isNaN(Number(word))) &&
    (!isWhole || words.length % 3 === 0)
  );
}

export const COLMAP_TEXT: ColmapFormat = {
  lenses(bytes, warn) {
    const lenses = new Map<number, ColmapLens>();
    eachLine(bytes, 'cameras', warn, ({ text }) => {
      const [id, name = '', ...rest] = text.split(/\s+/);
      const model = LENS_MODELS.find(([known]) => known === name.toUpperCase());
      if (!model)
        throw new InputError(
          tr`${quoted(name)} is no lens model that is known here${didYouMean(
            name,
            LENS_MODELS.map(([known]) => known),
          )}`,
        );
      if (rest.length !== 2 + model[2])
        throw new InputError(
          tr`${model[0]} has a width, a height and ${model[2]} parameters, and this has ${rest.length} numbers`,
        );
      const [key, width, height, ...parameters] = numbersOf([id, ...rest], 0, '');
      if (lenses.has(key)) throw new InputError(tr`camera ${key} is there twice`);
      lenses.set(key, colmapLens(model, width, height, parameters));
      return true;
    });
    return lenses;
  },
  images(bytes, lenses, warn) {
    const images: ColmapImage[] = [];
    let mayListPoints = false;
    eachLine(bytes, 'images', warn, ({ text }) => {
      // An editor may have dropped the empty line of an image that has no points.
      if (mayListPoints && listsPoints(text)) return (mayListPoints = false);
      const words = text.split(/\s+/, 64);
      if (words.length < 10) numbersOf(words, 10, 'IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID and NAME');
      const [id, ...numbers] = numbersOf(words.slice(0, 9), 0, '');
      checkCameraCount(
        images.push({
          id,
          camera: colmapCamera(words.slice(9).join(' '), numbers.slice(0, 7), numbers[7], lenses),
        }),
      );
      return (mayListPoints = true);
    });
    return images;
  },
  points(bytes, warn) {
    const [positions, colors]: number[][] = [[], []];
    eachLine(bytes, 'points', warn, ({ text }) => {
      const [, x, y, z, r, g, b] = numbersOf(text.split(/\s+/, 7), 7, 'POINT3D_ID, X, Y, Z, R, G and B');
      checkTriangleCount(positions.push(x, y, z) / 3);
      return colors.push(r / 255, g / 255, b / 255) > 0;
    });
    return { positions, colors };
  },
};
