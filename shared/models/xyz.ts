import { parseTypedNumber } from '../input/numbers';
import { decodeText } from '../input/text';
import { range } from '../maths/scalar';
import { assembleMesh } from './mesh/assemble';
import { linesOf, numbersIn } from './number-lines';
import { checkCoordinates, type Model, type ModelSource } from './source';

const isNumber = (word: string): boolean => parseTypedNumber(word) !== null;

/** A cloud, one point a line: x, y and z, perhaps after an atom's name, and perhaps before a colour. */
export function readXyz({ bytes }: ModelSource): Model {
  const text = decodeText(bytes, { exact: false });
  // Commas part the numbers unless something else does.
  const sample = text.slice(0, 4000).replace(/(#|\/\/).*/g, '');
  const hasDecimalCommas = /\d,\d+[ \t;]+-?\d/.test(sample) && !/\d\.\d/.test(sample);
  const [positions, levels]: number[][] = [[], []];
  for (const { number, words } of linesOf(text.replace(hasDecimalCommas ? /;/g : /[;,]/g, ' '))) {
    const own = words.slice(isNumber(words[0]) ? 0 : 1);
    const isTitle =
      positions.length === 0 &&
      (own.length < 3 || !own.slice(0, 3).some(isNumber) || (number === 2 && !own.every(isNumber)));
    if (isTitle && (own.filter(isNumber).length !== 2 || !own.every(isNumber))) continue;
    positions.push(...numbersIn({ number, words: own.slice(0, 3) }, 3));
    if (own.length >= 6)
      levels.push(
        ...own
          .slice(own.length === 7 ? 4 : 3)
          .slice(0, 3)
          .map(Number),
      );
  }
  checkCoordinates(positions);
  // The same columns may hold normals, which are no whole numbers up to 255.
  const areColors =
    levels.length === positions.length &&
    levels.every((level) => Number.isInteger(level) && level >= 0 && level <= 255) &&
    levels.some((level) => level > 1);
  const colors = areColors ? levels.map((level) => level / 255) : undefined;
  return assembleMesh({ positions, colors, triangles: [], points: range(positions.length / 3) });
}
