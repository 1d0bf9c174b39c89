import { describe, expect, test } from 'vitest';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';
import { IS_THOROUGH } from '../testing/thoroughness';
import { falsehoods, falseLines, USUAL } from '../testing/board-truth';
import { builtInLesson, lessonList } from './catalogue';
import { inConvention } from './converting';
import { makeScene } from './read';

describe.each(lessonList())('$id', ({ id }) => {
  const lesson = builtInLesson(`lesson:${id}`);
  test.each(IS_THOROUGH ? CONVENTION_NAMES : ['opengl', 'direct3d', 'shirley'])(
    'every equation on the boards is true in %s, on its scene and on moved ones',
    (name) => expect(falseLines(id, inConvention(lesson, name), name === 'opengl' ? 3 : 1)).toEqual([]),
  );
});

test.each([
  ['opengl', "y' = n\\,\\frac{y}{z}"],
  ['shirley', "y' = n\\,\\frac{y}{-z}"],
  ['opengl', 'A = \\frac{f + n}{f - n}'],
  ['direct3d', 'A = -\\frac{f + n}{f - n}'],
  ['opengl', "y' = {{P.eye.y}}"],
  [
    'opengl',
    '\\begin{bmatrix} 1 & 0 & 0 & 0 \\\\ 0 & 1 & 0 & 0 \\\\ 0 & 0 & 1 & 0 \\\\ 0 & 0 & 1 & 0 \\end{bmatrix} (x, y, z, 1) = (x, y, z, -z)',
  ],
])('in %s, the false line %s is found out', (convention, line) => {
  const scene = makeScene({ convention, objects: [{ type: 'point', id: 'P', position: [1, 1, 0] }] });
  expect(
    falsehoods(line, { scene }, { ...USUAL, "y'": 'picture(P).eye.y', A: 'projection.m33' }),
  ).toHaveLength(1);
});
