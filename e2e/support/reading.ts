import axe from 'axe-core';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cli, ROOT, scratch } from './command-line';
import { test as base, expect } from './fixtures';
import { Lab } from './lab';

export const SIX_EXERCISES = join(ROOT, 'shared/testing/cases/six-exercises.frustum');

export const SCREENS = {
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 },
  frame: { viewport: { width: 700, height: 400 }, hasTouch: true },
  desktop: { viewport: { width: 1440, height: 900 } },
};

export function exportPage(input, ...flags) {
  const path = join(scratch(), 'a lesson.html');
  expect(cli(['export', input, '-o', path, ...flags]).status).toBe(0);
  return path;
}

export const urlOf = (path, hash = '') => pathToFileURL(path).href + hash;

export async function axeFindings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ preload: false, rules: { 'target-size': { enabled: true } } }),
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

/** A real finger, which the browser may take for scrolling. */
export async function swipe(page, [x, y], [dx, dy]) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, share) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: type === 'touchEnd' ? [] : [{ x: x + share * dx, y: y + share * dy }],
    });
  await touch('touchStart', 0);
  for (let i = 1; i <= 8; i++) await touch('touchMove', i / 8);
  await touch('touchEnd');
}

/** `visit` opens an address in Chromium. No page may have an error, or ask for anything outside the disk and this machine. */
export const test = base.extend({
  visit: async ({ web }, use) => {
    const [[browser], faults] = [await web(), []];
    await use(async (url, screen = SCREENS.desktop) => {
      const page = await browser.newPage({ reducedMotion: 'reduce', ...screen });
      page.on('pageerror', (error) => faults.push(error.stack));
      page.on('dialog', (dialog) => faults.push(dialog.message()));
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      page.on(
        'request',
        (request) =>
          /^(data:|blob:|file:|http:\/\/127\.0\.0\.1)/.test(request.url()) || faults.push(request.url()),
      );
      await page.goto(url);
      return new Lab(page);
    });
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults).toEqual([]);
  },
});

export { expect };
