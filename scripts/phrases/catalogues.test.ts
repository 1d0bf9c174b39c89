import { expect, test } from 'vitest';
import { isUsable } from '../../main/languages/po';
import { poOf, shippedTags } from '../languages';
import { appEntries, courseEntries } from './collect';

const sourcesOf = (entries) => entries.map(({ source }) => source).sort();

// Reading a file checks that each translation has its source's placeholders, live numbers and formulas.
test.each([
  ['app.po', appEntries],
  ['course.po', courseEntries],
])(
  'every %s has today’s phrases, or `npm run phrases` is due; and the Chinese lacks none',
  (name, collect) => {
    const wanted = sourcesOf(collect());
    for (const tag of shippedTags()) expect(sourcesOf(poOf(tag, name).entries)).toEqual(wanted);
    expect(sourcesOf(poOf('zh-CN', name).entries.filter((entry) => !isUsable(entry)))).toEqual([]);
  },
);
