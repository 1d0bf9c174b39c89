import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { LECTURES, lessonList } from '../shared/lab/catalogue';
import { COURSE, FIGURES } from './pictures/chosen';
import { indexOfStep } from './pictures/exported';

const ROOT = join(__dirname, '..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

const anchorsIn = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('every link and picture of %s leads somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\(([^)]+)\)/g)].flatMap(([, link]) => {
    const [file, anchor] = link.split('#');
    const path = file ? join(dirname(page), file) : page;
    return existsSync(join(ROOT, path)) && (!anchor || anchorsIn(read(path)).includes(anchor)) ? [] : link;
  });
  expect(broken).toEqual([]);
});

test('the course’s page has every lecture and lesson, in order, with its picture', () => {
  const page = read('docs/course.md');
  const all = (pattern) => [...page.matchAll(pattern)].map((match) => match[1]);
  expect(all(/^## \d+\. (.*)/gm)).toEqual(LECTURES.map(({ title }) => title));
  expect(all(/^### (.*)/gm)).toEqual(lessonList().map(({ title }) => title));
  expect(all(/pictures\/course\/(.*)\.png/g)).toEqual(lessonList().map(({ id }) => id));
  expect(Object.keys(COURSE)).toEqual(lessonList().map(({ id }) => id));
});

test('every step that the manual shows is still in its lesson', () => {
  for (const step of [...Object.values(FIGURES), ...Object.entries(COURSE)])
    expect(() => indexOfStep(step)).not.toThrow();
});
