import type { Plugin } from 'esbuild';
import { marked } from 'marked';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { madeModule, ROOT } from './project';

/** The docs that are for users, in reading order. */
const PAGES = [
  'guide.md',
  'cameras.md',
  'between-vertices.md',
  'two-ends.md',
  'second-camera.md',
  'photographs.md',
  'your-code.md',
  'lessons.md',
  'lectures.md',
  'course.md',
  'figures.md',
  'exercises.md',
  'export.md',
  'pages.md',
  'homework.md',
  'accessibility.md',
  'languages.md',
  'files.md',
  'command-line.md',
  'installing.md',
];

async function pageOf(name: string): Promise<object> {
  const text = await readFile(join(ROOT, 'docs', name), 'utf8');
  return {
    name,
    title: /^# (.*)/.exec(text)?.[1],
    html: await marked(text.replace(/!\[[^\]]*\]\([^)]*\)/g, '')),
  };
}

/** Gives the renderer the module `manual`, so that the docs work offline. */
export const manual = (): Plugin =>
  madeModule(
    'manual',
    async () => `export const pages = ${JSON.stringify(await Promise.all(PAGES.map(pageOf)))};`,
  );
