import { expect, test } from '../support/fixtures';

test('transforms are added, dragged into another order and switched off, and a parent is chosen', async ({
  lab,
}) => {
  const cube = async () => (await lab.scene()).objects.at(-1);
  await lab.menu('Add', 'Cube');
  for (const kind of ['rotate', 'translate']) await lab.menu('Add a transform', kind);
  await lab.type('degrees', '30');
  const entries = lab.page.locator('.inspector .entry[draggable]');
  await entries.nth(1).dragTo(entries.nth(0));
  await lab.page.getByRole('checkbox', { name: 'then rotate' }).uncheck();
  expect((await cube()).transforms).toEqual([
    { translate: [1, 0, 0] },
    { rotate: 30, axis: [0, 1, 0], off: true },
  ]);

  await lab.type('about y', '0');
  await expect(lab.page.getByRole('alert')).toContainText('axis is zero');
  await lab.field('parent').selectOption('house');
  expect((await cube()).parent).toBe('house');
  await expect(lab.page.locator('.objects li[aria-level="2"]')).toHaveText('cube');
});
