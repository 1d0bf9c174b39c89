import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { serveWebBuild } from '../../scripts/serve';
import { IS_THOROUGH } from '../../shared/testing/thoroughness';
import { launchFirefox } from '../support/browsers';
import { scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { decode } from '../support/pixels';

test.skip(!IS_THOROUGH, 'it takes a minute');

test('in Firefox the timeline has its track, and an MP4 plays every frame in order', async () => {
  const downloads = scratch();
  const server = await serveWebBuild();
  const browser = await launchFirefox({
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
  });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1360, height: 800 });
    await page.goto(server.url);
    const scrubber = await page.waitForSelector('.scrubber');
    const { width, height, data } = decode(Buffer.from(await scrubber.screenshot()));
    const red = (x, y) => data[4 * (Math.floor(y) * width + Math.floor(x))];
    expect(Math.abs(red(0.07 * width, height / 2) - red(0.07 * width, 2))).toBeGreaterThan(50);

    await page.locator('[data-command="file.export"]').click();
    for (const [label, text] of [
      ['size width', '640'],
      ['size height', '360'],
      ['fps', '10'],
    ]) {
      await page.locator(`dialog ::-p-aria(${label})`).click({ count: 3 });
      await page.keyboard.type(text);
      await page.keyboard.press('Tab');
    }
    await (await page.$('dialog ::-p-aria(to[role="combobox"])')).select('1');
    await page.locator('dialog ::-p-text(Export…)').click();
    await page.waitForSelector('.notice ::-p-text(Exported)', { timeout: 90_000 });
    await expect.poll(() => readdirSync(downloads).join()).toMatch(/^[^,]*\.mp4$/);
    const path = join(downloads, readdirSync(downloads)[0]);
    const { stdout, stderr } = spawnSync('ffprobe', ['-v', 'warning', '-show_frames', '-of', 'json', path], {
      encoding: 'utf8',
    });
    const { frames } = JSON.parse(stdout);
    expect(stderr).toBe('');
    expect(frames.some(({ pict_type }) => pict_type === 'B')).toBe(true);
    expect(frames.map(({ pts_time }) => Math.round(10 * pts_time))).toEqual([...Array(66).keys()]);
  } finally {
    await browser.close();
    await server.stop();
  }
});
