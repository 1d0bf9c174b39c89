import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{shared,main,renderer,scripts}/**/*.test.ts'],
    setupFiles: ['shared/testing/seed.ts'],
    isolate: false,
    testTimeout: 60_000,
  },
});
