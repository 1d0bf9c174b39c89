import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type Page } from '@playwright/test';
import { sandboxFlags } from '../../main/command-line/electron-binary';
import { sampleLecture } from './sample-lecture';
import { ROOT } from '../../scripts/project';
import { comparePairs, type Measurement } from '../pairs';
import { WORK } from './launching';

const [STEPS, PAGES] = [300, 100];
const TURN_MILLISECONDS = 100;

/** Milliseconds from Open until the stage shows the document of this title, with its page if it has one. */
const openingOf = (title: string): string => `(async () => {
  const start = performance.now();
  document.querySelector('[data-command="file.open"]').click();
  while (frustumLab.scene().title !== ${JSON.stringify(title)}) await new Promise(requestAnimationFrame);
  do await new Promise(requestAnimationFrame);
  while (frustumLab.scene().steps[0].slide && frustumLab.imagesReady() === 0);
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
})()`;

/** Each in an app of its own, so that neither finds its code loaded. */
async function inFreshApp<T>(electron: string, file: string, work: (page: Page) => Promise<T>): Promise<T> {
  const app = await _electron.launch({
    executablePath: electron,
    args: [...sandboxFlags(), `--user-data-dir=${join(WORK, 'lecture')}`, ROOT],
  });
  try {
    const page = await app.firstWindow();
    await page.locator('.stage canvas').first().waitFor();
    await app.evaluate(({ BrowserWindow, dialog }, path) => {
      BrowserWindow.getAllWindows()[0].setContentSize(1920, 1080);
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
    }, file);
    await page.waitForTimeout(3000);
    return await work(page);
  } finally {
    await app.close();
  }
}

const openLecture = (page: Page): Promise<number> => page.evaluate(openingOf('A lecture'));
const openLesson = (page: Page): Promise<number> => page.evaluate(openingOf('The whole pipeline'));

async function lectureFile(): Promise<string> {
  const path = join(WORK, 'lecture.frustumz');
  writeFileSync(path, await sampleLecture(STEPS, PAGES));
  return path;
}

export async function lectureOpening(electron: string): Promise<Measurement> {
  const path = await lectureFile();
  return comparePairs(
    5,
    () => inFreshApp(electron, path, openLecture),
    () => inFreshApp(electron, join(ROOT, 'assets/lessons/pipeline.frustum'), openLesson),
  );
}

/** The slowest turn onto a page, with its fade and the drawing of the pages ahead, against the time allowed. */
export async function pageTurning(electron: string): Promise<Measurement> {
  return inFreshApp(electron, await lectureFile(), async (page) => {
    await openLecture(page);
    await page.waitForTimeout(3000);
    const link = await page.context().newCDPSession(page);
    await link.send('Performance.enable', { timeDomain: 'threadTicks' });
    const script = async (): Promise<number> =>
      1000 *
      ((await link.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration')
        ?.value ?? NaN);
    let [slowest, held] = [0, 0];
    for (let turn = 0; turn < 19; turn++) {
      const before = await script();
      await page.keyboard.press('PageDown');
      await page.waitForTimeout(700);
      slowest = Math.max(slowest, (await script()) - before);
      held = Math.max(held, await page.evaluate<number>('frustumLab.imagesReady()'));
    }
    const note = `at most ${held} pages held`;
    return { ratio: slowest / TURN_MILLISECONDS, ours: slowest, baseline: TURN_MILLISECONDS, note };
  });
}
