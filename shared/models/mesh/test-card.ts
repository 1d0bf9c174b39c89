import type { Bitmap } from './bitmap';

const [COLUMNS, ROWS, CELL] = [8, 6, 64];

/** The cells of an F, which looks different mirrored or turned, as column and row from the top left. */
const LETTER = ['2,1', '3,1', '4,1', '5,1', '2,2', '2,3', '3,3', '4,3', '2,4'];

const COLORS = { letter: [215, 40, 60], sky: [120, 200, 255], ground: [255, 220, 70], line: [30, 50, 110] };

function draw(): Bitmap {
  const [width, height] = [COLUMNS * CELL, ROWS * CELL];
  const pixels = new Uint8Array(4 * width * height).fill(255);
  const isNear = (place: number, pitch: number, half: number): boolean => (place + half) % pitch < 2 * half;
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const [column, row] = [Math.floor(x / CELL), Math.floor(y / CELL)];
      const isLine = isNear(x, CELL, 2) || isNear(y, CELL, 2) || isNear(x, width, 7) || isNear(y, height, 7);
      const part = LETTER.includes(`${column},${row}`)
        ? 'letter'
        : isLine
          ? 'line'
          : row < ROWS / 2
            ? 'sky'
            : 'ground';
      pixels.set(COLORS[part], 4 * (y * width + x));
    }
  return { width, height, pixels };
}

let card: Bitmap | undefined;

/** What a projector throws until it is given a picture. Its straight lines show any bending. */
export const testCard = (): Bitmap => (card ??= draw());
