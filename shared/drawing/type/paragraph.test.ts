import { expect, test } from 'vitest';
import { typesetTex } from './mathjax';
import { paragraph, richBox } from './paragraph';

const style = {
  fonts: { typeset: typesetTex, measure: (text) => text.replace(/\p{Cf}/gu, '').length },
  size: 1,
  color: [0, 0, 0, 1],
  palette: {},
};
const seen = (box) => box.draw(0, 0).map((mark) => mark.text?.replace(/\p{Cf}/gu, '').trim() ?? 'formula');

test('a right-to-left sentence runs from the right, around its formulas', () => {
  expect(seen(richBox('واحد $x$ اثنان $y$ ثلاثة', style))).toEqual([
    'ثلاثة',
    'formula',
    'اثنان',
    'formula',
    'واحد',
  ]);
  expect(seen(richBox('$x$ אחת 640 שתיים', style))).toEqual(['שתיים', '640', 'אחת', 'formula']);
  expect(seen(richBox('one $x$ two', style))).toEqual(['one', 'formula', 'two']);
});

test('its lines are flush right, and its first words are on the first', () => {
  const marks = paragraph('واحد اثنان ثلاثة', 12, style).draw(0, 0);
  expect(seen(paragraph('واحد اثنان ثلاثة', 12, style))).toEqual(['واحد اثنان', 'ثلاثة']);
  expect(marks[1].at[0]).toBe(12 - 5);
});

test('no Chinese line starts with a comma or a stop, or ends with an opening bracket', () => {
  const text = '近平面很近，远平面很远。深度（即距离）不均匀，所以要小心。';
  for (let width = 3; width < 20; width++) {
    const lines = seen(paragraph(text, width, style));
    expect(lines.join('')).toBe(text);
    expect(lines.filter((line) => /^[，。）]|（$/.test(line) || line.length > width)).toEqual([]);
  }
});

test('coordinates stay together, a newline breaks, and a word that is too long is cut', () => {
  expect(seen(paragraph('at (1, 2, 3) now\nthen', 10, style))).toEqual(['at', '(1, 2, 3)', 'now', 'then']);
  expect(seen(paragraph('a'.repeat(70), 40, style)).map(({ length }) => length)).toEqual([30, 40]);
});
