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
