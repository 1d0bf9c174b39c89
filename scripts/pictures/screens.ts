import type { Page } from '@playwright/test';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startMatching } from '../../shared/document/editing/photo';
import { photoSchema } from '../../shared/document/photo/schema';
import { emptyStage } from '../../shared/lab/open-photo';
import { writeScene } from '../../shared/lab/write';
import { launchChromium } from '../chromium';
import { sampleSlides } from '../sample-slides';
import { serveWebBuild } from '../serve';
import { exportWith, indexOfStep } from './exported';

// The pictures that show controls, which no export draws.

interface Screen {
  size: [width: number, height: number];
  /** A lesson's page for students, at this step. Otherwise the app. */
  lesson?: [id: string, step: () => number];
  /** What is photographed, if not the whole page. */
  part?: string;
  arrange?(page: Page): Promise<void>;
}

/** `glm::perspective(45, 4 / 3, 0.1, 100)`, with the angle left in degrees. */
const PASTED = '1.344443 0 0 0\n0 1.792591 0 0\n0 0 -1.002002 -0.200200\n0 0 -1 0';

const SCREENS: Record<string, Screen> = {
  window: { size: [1440, 860] },
  explain: {
    size: [1280, 860],
    part: 'dialog',
    async arrange(page) {
      await page.keyboard.press('Control+M');
      await page.getByLabel('Your matrix', { exact: true }).fill(PASTED);
    },
  },
  gallery: { size: [1280, 860], part: 'dialog', arrange: (page) => page.keyboard.press('Control+L') },
  sorter: {
    size: [1360, 800],
    async arrange(page) {
      const pages = ['Projection', 'Today', 'The view transform', 'Homework'].map((title) => ({
        title,
        lines: ['Where the camera is', 'From a frustum to a cube'],
      }));
      const buffer = Buffer.from(await sampleSlides(pages));
      const chooser = page.waitForEvent('filechooser');
      await page.keyboard.press('Control+O');
      await (await chooser).setFiles({ name: 'Week 4.pdf', mimeType: 'application/pdf', buffer });
      await page.locator('.lesson-bar [data-command="lesson.sorter"]').click();
      await page.locator('#step-2').click();
      await page.getByRole('button', { name: 'Insert', exact: true }).click();
      await page.getByText('Steps of a built-in lesson…').click();
      await page.locator('.gallery b').getByText('The view transform', { exact: true }).click();
      await page.locator('.picker .cards button').first().click();
      await page
        .locator('.picker .cards button')
        .nth(9)
        .click({ modifiers: ['Shift'] });
      await page.getByRole('button', { name: /^Insert \d/ }).click();
      await page.locator('#step-2').click();
    },
  },
  matching: {
    size: [1440, 860],
    async arrange(page) {
      const lines = {
        x: [
          [1567, 259, 775, 373],
          [1045, 1134, 500, 978],
        ],
        z: [
          [93, 235, 696, 372],
          [93, 1049, 696, 880],
        ],
      };
      const photo = {
        sample: 'room',
        lines,
        origin: [481, 1043],
        known: { line: [339, 980, 339, 473], length: 2 },
      };
      const scene = startMatching(emptyStage('A room'), photoSchema.parse(photo));
      const chooser = page.waitForEvent('filechooser');
      await page.keyboard.press('Control+O');
      const buffer = Buffer.from(writeScene(scene, '/room.frustum'));
      await (await chooser).setFiles({ name: 'room.frustum', mimeType: 'application/json', buffer });
    },
  },
  export: { size: [1280, 860], part: 'dialog', arrange: (page) => page.keyboard.press('Control+E') },
  homework: {
    size: [1100, 700],
    part: 'dialog',
    async arrange(page) {
      await page.keyboard.press('Control+K');
      await page.keyboard.type('Set homework');
      await page.keyboard.press('Enter');
      for (const id of ['pinhole', 'homogeneous'])
        await page.getByLabel('Add a lesson of the course').selectOption(id);
    },
  },
  phone: { size: [390, 720], lesson: ['pinhole', () => indexOfStep(['pinhole', 'Divide by the distance'])] },
  exercise: {
    size: [1120, 600],
    lesson: ['pinhole', () => indexOfStep(['pinhole', 'How high on the film?'])],
  },
};

export const SCREEN_NAMES = Object.keys(SCREENS);

/** Long enough for the stage at full quality, and a dialog's own pictures. */
const SETTLING_MILLISECONDS = 5000;

export async function photograph(name: string, output: string, scratch: string): Promise<void> {
  const { size, lesson, part, arrange } = SCREENS[name];
  const [browser, server] = await Promise.all([launchChromium(), serveWebBuild()]);
  try {
    const page = await browser.newPage({
      viewport: { width: size[0], height: size[1] },
      reducedMotion: 'reduce',
    });
    const exported = join(scratch, 'lesson.html');
    if (lesson) exportWith(`lesson:${lesson[0]}`, '-o', exported);
    await page.goto(lesson ? `${pathToFileURL(exported).href}#step=${lesson[1]()}` : server.url);
    await page.locator('.stage canvas').first().waitFor();
    if (!lesson) await page.locator('.first-run button:last-child').click();
    await arrange?.(page);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLING_MILLISECONDS);
    await (part ? page.locator(part) : page).screenshot({ path: output });
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}
