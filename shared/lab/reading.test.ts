import { expect, test } from 'vitest';
import { withPosition } from '../document/views';
import { NO_ASSETS, stageOf } from '../testing/stage';
import { director } from './stage';
import { defaultScene } from './starters';

const scene = defaultScene();
const numbersAt = (at, spotlight, pointing) =>
  stageOf(director.playing({ scene: withPosition(scene, at) }, NO_ASSETS, spotlight), {
    pointing,
  }).panels.find(({ id }) => id === 'strip').marks;

test('while Play runs in the window, the strip holds the numbers of the middle of each sixtieth of the way', () => {
  const middle = numbersAt(2 + 30.5 / 60, 0, {});
  expect(numbersAt(2.501, 1, {})).toEqual(middle);
  expect(numbersAt(2.516, 1, {})).toEqual(middle);
  expect(numbersAt(2.517, 1, {})).not.toEqual(middle);
});

test('paused, in an export, and on a stop, its numbers are those of the very position', () => {
  expect(numbersAt(2.501, 0, {})).not.toEqual(numbersAt(2.516, 0, {}));
  expect(numbersAt(2.501, 1, undefined)).not.toEqual(numbersAt(2.516, 1, undefined));
  expect(numbersAt(3, 1, {})).toEqual(numbersAt(3, 0, {}));
});
