import { expect, test } from 'vitest';
import { languageOf } from '../../shared/language/catalogue';
import { catalogueOf, readPo, writePo } from './po';

const HEADER = 'msgid ""\nmsgstr ""\n"Language: zh_CN\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n\n';
const read = (text) => readPo(Buffer.from(HEADER + text));
const entry = (source, translation, flags = '') =>
  `${flags && `#, ${flags}\n`}msgid "${source}"\nmsgstr "${translation}"\n\n`;

test('a file reads the same as Windows saves it, and with its lines folded', () => {
  const clean = HEADER + entry('The eye', '视点');
  const saved = `\uFEFF${clean.replace('"视点"', '""\n"视"\n"点"').replaceAll('\n', '\r\n')}`;
  expect(readPo(Buffer.from(saved))).toEqual(readPo(Buffer.from(clean)));
  expect(readPo(Buffer.from(saved))).toMatchObject({ tag: 'zh-CN', entries: [{ translation: '视点' }] });
});

test('what is written is read back', () => {
  const entries = ['2', '__proto__', 'a "quoted" $\\frac{1}{2}$\nline'].map((source) => ({
    source,
    translation: `${source} 译`,
    places: ['x:1'],
  }));
  expect(readPo(Buffer.from(writePo({ tag: 'zh-CN', entries }))).entries).toMatchObject(entries);
});

test.each([
  [entry('At {{near}}', '在'), 'line 9: the translation lacks {{near}}'],
  [entry('At $x$', '在 $y$'), 'line 9: the translation lacks $x$'],
  [entry('Here', '在 {{far}}'), 'line 9: the translation has {{far}}, and its source does not'],
  [entry('{0} of {1}', '{0}', 'icu-format'), 'line 10: the translation lacks {1}'],
  ['msgid "Open"\nmsgstr 打开\n', 'line 10: this is not PO'],
  ['msgid "Open"\nmsgstr Ouvrir\n', 'line 10: this is not PO'],
  [`msgid "Open"\nmsgstr "打开\n\n${entry('Next', '下')}`, 'line 10: this is not PO'],
])('%j is refused with its line', (text, message) =>
  expect(() => read(entry('Fine', '好') + text)).toThrow(message),
);

test('words in a formula may change, and values may change places', () => {
  const file = read(
    entry('$\\\\text{width} = 2$', '$\\\\text{宽} = 2$') + entry('{0} of {1}', '{1} 中的 {0}', 'icu-format'),
  );
  const spoken = languageOf(catalogueOf('zh-CN', [file]));
  expect([spoken.lessonText('$\\text{width} = 2$'), spoken.format('{0} of {1}', [1, 5])]).toEqual([
    '$\\text{宽} = 2$',
    '5 中的 1',
  ]);
});

test('an empty or a fuzzy translation is not used', () =>
  expect(catalogueOf('zh-CN', [read(entry('One', '') + entry('Two', '二', 'fuzzy'))]).course).toEqual({}));
