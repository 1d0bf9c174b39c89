import { expect, test } from 'vitest';
import { makeScene } from '../../lab/read';
import { stageOf } from '../../testing/stage';

test('slices that are evenly spaced in the world crowd towards the far face of the cube', () => {
  const dotsOf = (lattice) =>
    stageOf({
      scene: makeScene({
        camera: { projection: { near: 1, far: 7 } },
        objects: [],
        show: { lattice },
        focus: { scenery: 0, layers: { lattice: 1 } },
        stage: { at: 'ndc', observers: { ndc: { yaw: 90, pitch: 0, flat: 1 } } },
      }),
    })
      .panels.find(({ id }) => id === 'ndc')
      .marks.filter(({ kind }) => kind === 'dot');
  expect(dotsOf(undefined)).toEqual([]);
  const across = [...new Set(dotsOf('dots').map(({ at }) => at[0].toFixed(2)))].map(Number).reverse();
  // The window depth of distance d is f (d − n) / (d (f − n)).
  expect(across.map((x) => (x - across[0]) / (across.at(-1) - across[0]))).toEqual(
    [1, 2, 3, 4, 5, 6, 7].map((d) => expect.closeTo((7 * (d - 1)) / (6 * d), 3)),
  );
});
