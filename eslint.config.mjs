import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'shared/testing/**', 'e2e/**'];

const forbidding = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'shared/testing/code-*'] },
  js.configs.recommended,
  ts.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['scripts/test-runtime/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{shared,renderer,main,scripts,bench}/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: {
      parserOptions: { project: ['shared', 'renderer', 'main'].map((layer) => `${layer}/tsconfig.json`) },
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },

  // The layers: shared knows neither of the others, and they do not know each other.
  {
    files: ['shared/**/*.ts'],
    ignores: TESTS,
    rules: {
      ...forbidding(
        '^(electron|node:|@babylonjs|preact|@preact)|/(main|renderer)/',
        'shared/ is pure TypeScript.',
      ),
      'no-restricted-globals': ['error', 'Date', 'performance', 'setTimeout', 'fetch', 'self'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: forbidding(
      '^(electron|node:)|/main/|^@babylonjs/core$',
      'The renderer reaches the system through its Host, and imports Babylon piece by piece.',
    ),
  },
  {
    files: ['main/**/*.ts'],
    ignores: TESTS,
    rules: forbidding('^(@babylonjs|preact|@preact)|/renderer/', 'main/ draws nothing.'),
  },
);
