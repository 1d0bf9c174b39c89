import { expect, test } from 'vitest';
import { makeScene } from '../../lab/read';
import { setupOf } from '../../lab/stage';
import { transform } from '../../maths/matrix';
import { range } from '../../maths/scalar';
import { CONVENTION_NAMES } from '../../pipeline/03-conventions';
import { momentAt } from '../../stage/timeline/timeline';
import { expectClose } from '../../testing/expectations';
import { NO_ASSETS } from '../../testing/stage';

const camera = { eye: [0, 0, 0], target: [0, 0, -1], projection: { fovY: 90, near: 1, far: 4 } };

test.each(CONVENTION_NAMES)(
  'in %s the far top edge only comes down, from 4 to the cube’s 1',
  (convention) => {
    const [plain, atOnce] = [undefined, true].map((divideAtOnce) => {
      const { segments } = setupOf(makeScene({ convention, camera, show: { divideAtOnce } }), NO_ASSETS);
      return range(31).map((i) => {
        const { segment, t } = momentAt(segments, 2 + i / 10);
        const [x, y, z, w] = transform(segment.drawn(t), [0, 4, -4, 1]);
        return [x / w, y / w, z / w];
      });
    });
    const heights = atOnce.map(([, y]) => Number(y.toFixed(9)));
    expect(heights).toEqual(heights.toSorted((a, b) => b - a));
    expect([heights[0], heights[10], heights[30]]).toEqual([4, 1, 1]);
    expectClose(atOnce[30], plain[30]);
  },
);
