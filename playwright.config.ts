import { defineConfig } from '@playwright/test';
import { IS_THOROUGH } from './shared/testing/thoroughness';

/** The app's own tests run on Chromium, and those that lean on the host on Electron. A thorough run has all on both. */
const ON_ELECTRON = IS_THOROUGH ? /./ : /desktop[\\/]|@host/;
const WINDOWLESS = /(browsers|export|firefox|homework|gpu-agreement|installing|reader)\.spec/;

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  grepInvert: IS_THOROUGH ? undefined : /@slow/,
  reporter: 'list',
  // The tests that show a window share one display, its focus and its clipboard, so they take turns.
  projects: [
    { name: 'electron', testIgnore: WINDOWLESS, grep: ON_ELECTRON, workers: 1 },
    { name: 'command', testMatch: WINDOWLESS, workers: 1 },
    { name: 'chromium', testIgnore: 'desktop/**', grepInvert: IS_THOROUGH ? undefined : /@host|@slow/ },
  ],
});
