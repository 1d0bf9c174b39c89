import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';

test(
  'the dialog exports a range as a video, and Cancel leaves nothing',
  { tag: '@host' },
  async ({ lab }) => {
    const folder = scratch();
    const start = () => lab.page.getByRole('button', { name: 'Export…' }).click();
    await lab.command('file.export').click();
    await lab.app?.evaluate(
      ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ filePath })),
      join(folder, 'cancelled.mp4'),
    );
    await start();
    await expect(lab.page.locator('dialog')).toContainText(/\d+%, .* left/);
    await lab.page.getByRole('button', { name: 'Cancel' }).click();
    await expect(lab.page.getByRole('progressbar')).toHaveCount(0);
    expect(readdirSync(folder)).toEqual([]);

    await lab.type('size width', '321');
    await expect(lab.page.getByRole('alert')).toContainText('even sides');
    await lab.type('size width', '320');
    await lab.type('size height', '180');
    await lab.type('fps', '5');
    await lab.field('to').selectOption('1');
    const path = join(folder, 'clip.mp4');
    await lab.saveTo(path, start);
    const stream = execFileSync('ffprobe', [
      '-v',
      'error',
      '-count_frames',
      '-show_entries',
      'stream=codec_name,pix_fmt,color_range,color_space,nb_read_frames',
      '-of',
      'csv=p=0',
      path,
    ]);
    expect(String(stream).trim()).toBe('h264,yuv420p,tv,bt709,33');
  },
);

test('a still is copied to the clipboard', { tag: '@host' }, async ({ lab }) => {
  await lab.page.keyboard.press('Control+Shift+C');
  await expect(lab.page.locator('.notice')).toHaveText('Copied a picture of the stage');
  await lab.page.evaluate(() =>
    addEventListener('paste', ({ clipboardData }) => (window.pasted = clipboardData.files[0]?.type)),
  );
  await lab.page.keyboard.press('Control+V');
  await expect.poll(() => lab.page.evaluate(() => window.pasted)).toBe('image/png');
});
