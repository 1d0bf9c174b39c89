import { expect, test } from 'vitest';
import { withPosition } from '../document/views';
import { stageOf } from '../testing/stage';
import { defaultScene } from './starters';

const scene = defaultScene();
const LIT = { world: 1, ndc: 1, image: 1 };
const numbersAt = (at, isPlaying, pointing) =>
  stageOf(
    { scene: withPosition(scene, at), spotlight: isPlaying ? LIT : undefined },
    { pointing },
  ).panels.find(({ id }) => id === 'strip').marks;

test('while Play runs in the window, the strip holds the numbers of the middle of each sixtieth of the way', () => {
  const middle = numbersAt(2 + 30.5 / 60, false, {});
  expect(numbersAt(2.501, true, {})).toEqual(middle);
  expect(numbersAt(2.516, true, {})).toEqual(middle);
  expect(numbersAt(2.517, true, {})).not.toEqual(middle);
});

test('paused, in an export, and on a stop, its numbers are those of the very position', () => {
  expect(numbersAt(2.501, false, {})).not.toEqual(numbersAt(2.516, false, {}));
  expect(numbersAt(2.501, true, undefined)).not.toEqual(numbersAt(2.516, true, undefined));
  expect(numbersAt(3, true, {})).toEqual(numbersAt(3, false, {}));
});
