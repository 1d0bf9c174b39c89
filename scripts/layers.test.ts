import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './project';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({
  overrideConfig: {
    languageOptions: { parserOptions: { project: null } },
    rules: { '@typescript-eslint/no-floating-promises': 'off' },
  },
});

test.each([
  ['shared/maths/a.ts', "import '../../renderer/app';"],
  ['shared/maths/a.ts', "import '@babylonjs/core/Engines/thinEngine';"],
  ['shared/maths/a.ts', "import 'node:fs';"],
  ['renderer/a.ts', "import 'electron';"],
  ['main/a.ts', "import '../renderer/app';"],
])('%s may not %s', async (filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['no-restricted-imports']);
});

test('an import against the order of the rooms, or round a circle, is refused even if it is of a type', () => {
  const folder = mkdtempSync(join(tmpdir(), 'rooms-'));
  const files = {
    'shared/pipeline/a.ts': "import type { B } from '../stage/b'; export type A = B[];",
    'shared/stage/b.ts': "import type { A } from '../pipeline/a'; export type B = A[];",
    'shared/topics/one/c.ts': "import '../two/d';",
    'shared/topics/two/d.ts': '',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const command = [
    join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs'),
    '-c',
    join(ROOT, '.dependency-cruiser.cjs'),
    'shared',
  ];
  const { stdout } = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
  for (const rule of ['no circles', 'shared/pipeline imports only earlier rooms', 'a topic imports no other'])
    expect(stdout).toContain(rule);
});
