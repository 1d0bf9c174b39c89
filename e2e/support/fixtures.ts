import { _electron, test as base, expect } from '@playwright/test';
import { findElectron, sandboxFlags } from '../../main/command-line/electron-binary';
import { launchChromium } from '../../scripts/chromium';
import { serveWebBuild } from '../../scripts/serve';
import { ROOT, scratch } from './command-line';
import { Lab } from './lab';

export const WINDOW = { width: 1360, height: 800 };

const running = new Set();

export async function launchDesktop(
  args = [],
  profile = scratch(),
  { keepSize = false, switches = [], env = process.env } = {},
) {
  const app = await _electron.launch({
    executablePath: findElectron(ROOT),
    args: [...sandboxFlags(), `--user-data-dir=${profile}`, ...switches, ROOT, ...args],
    colorScheme: 'light',
    env,
  });
  running.add(app);
  app.on('close', () => running.delete(app));
  const lab = new Lab(await app.firstWindow(), app);
  await lab.ready();
  if (keepSize) return lab;
  await app.evaluate(
    ({ BrowserWindow }, { width, height }) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
    WINDOW,
  );
  await lab.page.waitForFunction((width) => innerWidth === width, WINDOW.width);
  return lab;
}

/** Ends the app without being asked about unsaved changes. */
export async function quit({ app }) {
  const closed = app.waitForEvent('close');
  await app.evaluate(({ app }) => void setTimeout(() => app.exit(0)));
  await closed;
}

async function openWeb(browser, server) {
  const lab = new Lab(await browser.newPage({ viewport: WINDOW }));
  await lab.page.goto(server.url);
  await lab.ready();
  return { lab, close: () => lab.page.close() };
}

export const test = base.extend({
  // One browser serves a worker's tests, since starting it takes longer than most of them. Each page has its own storage.
  web: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      let started;
      await use(() => (started ??= Promise.all([launchChromium(), serveWebBuild()])));
      const [browser, server] = (await started) ?? [];
      await Promise.all([browser?.close(), server?.stop()]);
    },
    { scope: 'worker' },
  ],
  // An app that a failed test left with edits would otherwise wait for ever to be told whether to save.
  tidying: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      await use();
      for (const app of running) await quit({ app });
    },
    { auto: true },
  ],
  lab: async ({ web }, use, { project }) => {
    const { lab, close } =
      project.name === 'electron'
        ? await launchDesktop().then((lab) => ({ lab, close: () => quit(lab) }))
        : await openWeb(...(await web()));
    const errors = [];
    lab.page.on('pageerror', (error) => errors.push(error.stack));
    lab.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await use(lab);
    await close();
    expect(errors).toEqual([]);
  },
});

export { expect };
