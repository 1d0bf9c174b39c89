import { expect, test } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { BROWSERS } from '../support/browsers';
import { writeScene } from '../support/command-line';
import { decode, findColor } from '../support/pixels';
import { exportPackage, servePlatform } from '../support/platform';
import { SIX_EXERCISES } from '../support/reading';

let platform;
test.beforeAll(async () => {
  const exercise = { type: 'function', matrix: 'viewport' };
  const objects = [
    {
      type: 'triangle',
      color: [0, 1, 0],
      vertices: [
        [-1, 0, 0],
        [1, 0, 0],
        [0, 2, 0],
      ],
    },
  ];
  const second = writeScene({ objects, steps: [{ title: 'Write it', caption: 'Write it.', exercise }] });
  platform = await servePlatform(exportPackage(SIX_EXERCISES, second));
});
test.afterAll(() => platform.stop());

const VIEWPORT = `mat4 viewport(float width, float height) {
  return mat4(width / 2.0, 0, 0, 0, 0, height / 2.0, 0, 0, 0, 0, 0.5, 0, width / 2.0, height / 2.0, 0.5, 1); }`;

for (const [name, launch] of Object.entries(BROWSERS))
  test(`in ${name}, the reader draws, every step fits, and all seven kinds of answer reach the platform @slow`, async () => {
    const browser = await launch();
    try {
      const { run } = browser;
      const textOf = (selector) =>
        run((selector) => frames[0]?.[0]?.document.querySelector(selector)?.textContent ?? '', selector);
      const press = async (selector, text = '') => {
        const find = (selector, text) => {
          const found = [...frames[0][0].document.querySelectorAll(selector)].find((one) =>
            (one.getAttribute('aria-label') ?? one.textContent).includes(text),
          );
          found?.scrollIntoView({ block: 'nearest' });
          const box = found?.getBoundingClientRect();
          return box && !found.disabled ? [box.x + box.width / 2, box.y + box.height / 2] : null;
        };
        await expect.poll(() => run(find, selector, text)).not.toBeNull();
        await browser.click(...(await run(find, selector, text)));
      };
      const fill = (selector, value) =>
        run(
          (selector, value) =>
            Object.assign(frames[0][0].document.querySelector(selector), { value }).dispatchEvent(
              new Event('input'),
            ),
          selector,
          value,
        );
      const check = async () => {
        await press('button', 'Check');
        await expect.poll(() => textOf('.feedback b')).toMatch(/right/i);
      };
      const next = async (title) => {
        await press('nav button', 'Next');
        await expect.poll(() => textOf('h2')).toBe(title);
        const offTheEdge = await run(() =>
          [...frames[0][0].document.querySelectorAll('nav button, .caption, .exercise button')]
            .filter(
              (one) =>
                one.getBoundingClientRect().right > innerWidth ||
                one.getBoundingClientRect().bottom > innerHeight,
            )
            .map((one) => one.outerHTML),
        );
        expect(offTheEdge).toEqual([]);
      };

      await browser.goto(platform.url);
      await run(() => window.launch('ada'));
      await expect.poll(() => textOf('.caption mfrac')).toBe('y−z');
      await next('A number');
      const [, y, distance] = /\(1, ([\d.]+), −(\d+)\)/.exec(await textOf('.caption'));
      await press('input');
      await browser.type(`${y}/${distance}`);
      await check();
      await next('A choice');
      await press('button', 'the distance');
      await check();
      await next('A place');
      // It is there once the stage has come to rest.
      await expect.poll(() => textOf('.typed-place')).not.toBe('');
      await browser.click(
        ...(await run(() => {
          const { frustumLab, document } = frames[0][0];
          const { rect } = frustumLab.shown.stage.views.find(({ id }) => id === 'image');
          return [
            rect.x + rect.width / 2,
            document.querySelector('.stage').getBoundingClientRect().y + rect.y + rect.height / 2,
          ];
        })),
      );
      await check();
      await next('A goal');
      await fill('[type=range]', '53');
      await check();
      await next('A picture');
      await check();
      await next('A bug');
      await press('button', 'row 1, column 1');
      await check();
      await next('Write it');
      await fill('textarea', VIEWPORT);
      await check();

      const isGreen = (picture) => findColor(decode(picture), [0, 220, 0], {}, 60).count;
      await expect.poll(async () => isGreen(await browser.screenshot())).toBeGreaterThan(3000);
      writeFileSync(test.info().outputPath('reader.png'), await browser.screenshot());
      const { interactions, calls, refusals, canvases } = await run(() => {
        const canvases = frames[0][0].document.querySelectorAll('canvas').length;
        window.leave();
        return { ...window.records.ada, calls: window.calls, refusals: window.refusals, canvases };
      });
      const results = Object.values(interactions).map(({ result }) => result);
      expect([0, 1, 3, 5, 6].map((i) => results[i])).toEqual([
        'correct',
        'correct',
        'correct',
        'wrong',
        'correct',
      ]);
      expect([refusals, calls.at(-1), canvases > 0]).toEqual([[], 'Finish', true]);
    } finally {
      await browser.close();
    }
  });
