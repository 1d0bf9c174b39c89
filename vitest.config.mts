import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [
    {
      name: 'lessons',
      transform: (text, id) => (id.endsWith('.frustum') ? `export default ${JSON.stringify(text)}` : null),
    },
  ],
  test: {
    include: ['{shared,main,renderer,scripts}/**/*.test.ts'],
    setupFiles: ['shared/testing/seed.ts'],
    isolate: false,
    testTimeout: 60_000,
  },
});
