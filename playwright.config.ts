import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  // Software rendering uses every core there is.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: 'list',
  projects: [{ name: 'electron' }, { name: 'chromium', testIgnore: 'desktop/**' }],
});
