import { writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';

test('the window is sandboxed, runs only its own code, and reaches only chosen files', async ({ lab }) => {
  const preferences = await lab.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(lab.page.url()).toBe('frustum://app/index.html');
  const policy = await lab.page.locator('meta[http-equiv]').getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe-inline|'unsafe-eval|http/);

  const replies = await lab.page.evaluate(
    (path) =>
      Promise.all(
        [
          ['readFile', [path, 1000]],
          ['beginWrite', [path]],
          ['readFile', [7]],
          ['toString', []],
        ].map(([name, args]) => window.frustumBridge.request(name, args)),
      ),
    writeScene({}),
  );
  expect(replies.map(({ failure }) => failure.message)).toEqual([
    expect.stringContaining('not chosen'),
    expect.stringContaining('not chosen'),
    expect.stringContaining('malformed'),
    expect.stringContaining('no such request'),
  ]);
  expect(await lab.page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
});

test('the native menu runs commands and follows their state', async ({ lab }) => {
  const item = (id, click) =>
    lab.app.evaluate(
      ({ Menu }, [id, click]) => {
        const found = Menu.getApplicationMenu()?.getMenuItemById(id);
        if (click) found.click();
        return found?.enabled;
      },
      [id, click],
    );
  await expect.poll(() => item('edit.undo')).toBe(false);
  await item('add.sphere', true);
  await expect.poll(() => item('edit.undo')).toBe(true);
  expect((await lab.scene()).objects.at(-1).type).toBe('sphere');
});

test('the smallest window shows every button, and the timeline’s stops keep apart', async ({ lab }) => {
  await lab.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(800, 520));
  await lab.page.waitForFunction(() => innerWidth === 800);
  await expect(lab.command('view.inspector')).toBeInViewport({ ratio: 1 });
  const stops = await lab.page
    .locator('.stop')
    .evaluateAll((all) => all.map((stop) => stop.getBoundingClientRect().toJSON()));
  expect(stops.slice(1).filter(({ left }, i) => left < stops[i].right)).toEqual([]);
});

test('on a Mac, ⌘Z in a text field undoes the typing, and the menu takes no key that the window left', async ({
  lab,
}) => {
  const { page } = lab;
  await page.addInitScript(() => Object.defineProperty(navigator, 'userAgent', { value: 'Macintosh' }));
  await page.reload();
  await lab.ready();
  await lab.type('near', '3');
  await lab.field('far').focus();
  await page.keyboard.press('End');
  await page.keyboard.type('5');
  await page.keyboard.press('Meta+z');
  await lab.app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().getMenuItemById('edit.undo').click({ triggeredByAccelerator: true }),
  );
  await expect(lab.field('far')).toHaveValue('8');
  await lab.settle();
  expect((await lab.scene()).camera.projection.near).toBe(3);
  await lab.field('far').blur();
  await page.keyboard.press('Meta+m');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.keyboard.press('Meta+Shift+m');
  await expect(page.getByRole('dialog', { name: 'Explain my matrix' })).toBeVisible();
});
