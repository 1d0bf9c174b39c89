import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { scratch } from '../support/command-line';
import { expect, launchDesktop, quit, test } from '../support/fixtures';

test.skip(process.platform !== 'linux', 'the window manager is Linux’s');

test('under a window manager, a talk fills the screen, and Esc brings back the window and its menu bar', async () => {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24']);
  const env = { ...process.env, DISPLAY: `:${String((await once(server.stdout, 'data'))[0]).trim()}` };
  const manager = spawn('openbox', ['--startup', 'echo ready'], { env });
  try {
    await once(manager.stdout, 'data');
    const lab = await launchDesktop(['lesson:lines'], scratch(), { env });
    const state = async () => ({
      ...(await lab.app.evaluate(({ BrowserWindow }) => {
        const [window] = BrowserWindow.getAllWindows();
        return { isFull: window.isFullScreen(), menuBar: window.isMenuBarVisible() };
      })),
      size: await lab.page.evaluate(() => [innerWidth, innerHeight]),
    });
    const before = await state();
    expect(before).toMatchObject({ isFull: false, menuBar: true });
    for (const step of [1, 2]) {
      await lab.page.keyboard.press('F5');
      await expect.poll(state).toEqual({ isFull: true, menuBar: false, size: [1600, 1000] });
      await lab.page.keyboard.press('PageDown');
      await lab.settle();
      expect((await lab.scene()).stage.step).toBe(step);
      await lab.page.keyboard.press('Escape');
      await expect.poll(state).toEqual(before);
    }
    await quit(lab);
  } finally {
    manager.kill();
    server.kill();
  }
});
