import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';

const section = (lab, title) =>
  lab.page.locator('.inspector summary').getByText(title, { exact: true }).click();
const button = (lab, name) => lab.page.getByRole('button', { name, exact: true });
const narration = (lab) => lab.page.locator('[data-description]');

async function annotate(lab, kind, points, text) {
  await button(lab, 'Pick points…').click();
  for (const point of points)
    await lab.click((await lab.view('world')).handles.find(({ id }) => id === `anchor:${point}`).screen[0]);
  await button(lab, kind).click();
  await expect(lab.field('annotation text')).toBeFocused();
  await lab.page.keyboard.type(text);
}

test('the similar triangles are made in the app, follow a drag of P, undo, and export as vectors', async ({
  lab,
}) => {
  await lab.command('file.new').click();
  await lab.page.getByText('Empty scene').click();
  await lab.menu('Add', 'Point');
  await lab.type('position y', '3');
  await section(lab, 'Focus');
  for (const view of ['cube', 'image'])
    await lab.page.getByRole('checkbox', { name: view, exact: true }).uncheck();
  await lab.field('scenery').selectOption('hidden');
  await lab.field('look').selectOption('side');
  await section(lab, 'Annotations');
  await annotate(lab, 'Length', ['foot(P)', 'P'], '$y$');
  await annotate(lab, 'Length', ['eye', 'foot(picture(P))'], '$d$');
  await section(lab, 'Board');
  await button(lab, '+ Line').click();
  await lab.field('board item 1').fill("y' = \\fract{y}{-z}");
  await expect(lab.page.locator('.inspector').getByRole('alert')).toContainText('did you mean \\frac?');
  await lab.field('board item 1').fill("y' = d \\frac{y}{-z} = {{picture(P).eye.y}}");
  // P is 2 above the axis and 5 away, and the near plane is at 2.
  await expect(narration(lab)).toContainText(/y: The length from \([^)]*\) to P\./);
  await expect(narration(lab)).toContainText('=0.8');

  const { dots } = await lab.view('world');
  await lab.drag(dots.reduce((top, dot) => (dot.at[1] < top.at[1] ? dot : top)).at, [-40, 60]);
  const [, y, z] = (await lab.scene()).objects[0].position;
  expect(y).toBeLessThan(2.9);
  await expect(narration(lab)).toContainText(`=${Number(((2 * (y - 1)) / (5 - z)).toPrecision(3))}`);
  await lab.command('edit.undo').click();
  await expect(narration(lab)).toContainText('=0.8');

  await lab.field('annotation points').fill('eye, fot(P)');
  await expect(lab.page.locator('.inspector').getByRole('alert')).toContainText('did you mean foot?');
  await lab.field('annotation points').fill('eye, foot(P)');

  await lab.field('board item 1').press('ControlOrMeta+Enter');
  expect((await lab.scene()).steps).toHaveLength(1);

  const path = join(scratch(), 'figure.svg');
  await lab.command('file.export').click();
  await lab.page
    .locator('dialog select')
    .first()
    .selectOption({ label: 'Vector figure of the stage now (.svg)' });
  await lab.saveTo(path, () => button(lab, 'Export…').click());
  const svg = readFileSync(path, 'utf8');
  expect(svg).not.toContain('<image');
  // The bracket's green is in the figure and on the board.
  const board = svg.indexOf('id="board');
  for (const part of [svg.slice(0, board), svg.slice(board)]) expect(part).toContain('#007a58');
});

test('a step is dragged to another place', async ({ lab }) => {
  await section(lab, 'Make a lesson');
  for (let i = 0; i < 3; i++) await lab.command('lesson.capture').click();
  const steps = lab.page.locator('.inspector ol.objects li');
  await steps.nth(2).dragTo(steps.nth(0));
  expect((await lab.scene()).steps.map(({ title }) => title)).toEqual(['Step 3', 'Step 1', 'Step 2']);
});
