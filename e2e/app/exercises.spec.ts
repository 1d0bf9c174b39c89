import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { unpack } from '../support/platform';
import { axeFindings, SIX_EXERCISES } from '../support/reading';

const press = (lab, name) => lab.page.getByRole('button', { name, exact: true }).click();

test('an exercise is made without code, tried and saved, and trying it changes nothing', async ({ lab }) => {
  const { page } = lab;
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.getByText('Make a lesson').click();
  await lab.command('lesson.capture').click();
  await lab.field('caption').fill('The field of view is {{fovY}}. What is half of it?');
  await page.locator('summary').getByText('Exercise').click();
  await lab.field('exercise').selectOption('number');
  await lab.field('answer').fill('fovy / 2');
  await expect(page.locator('.inspector [role=alert]')).toContainText('did you mean fov');
  await lab.field('answer').fill('fovY / 2');
  await press(lab, 'Add a number to vary');
  await press(lab, 'Arrange the answer');
  await lab.goTo('eye');
  await lab.type('near', '3');
  await press(lab, 'Back to the question');
  expect(await lab.scene()).toMatchObject({ camera: { projection: { near: 2.4 } }, stage: { at: 7 } });

  const { fovY } = (await lab.scene()).camera.projection;
  await press(lab, 'Another');
  const [, drawn] = /view is ([\d.]+)\. /.exec(await lab.stripText());
  expect(Number(drawn)).not.toBe(fovY);
  await lab.type('Your answer', `${drawn}/2`);
  await expect(page.locator('.feedback b')).toHaveText('Right.');
  expect(await lab.scene()).toMatchObject({ camera: { projection: { near: 3 } }, stage: { at: 2 } });

  const path = join(scratch(), 'mine.frustum');
  await lab.saveTo(path, () => page.keyboard.press('Control+S'));
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    camera: { projection: { fovY, near: 2.4 } },
    steps: [
      { exercise: { answer: 'fovY / 2', reveal: { camera: { projection: { near: 3 } }, stage: { at: 2 } } } },
    ],
  });
});

test('in a talk an exercise is a question to the class, and Next answers it', async ({ lab }) => {
  const { page } = lab;
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.open(SIX_EXERCISES);
  await lab.command('present.start').click();
  await expect(page.locator('.toolbar')).toBeHidden();
  for (const [key, words] of [
    ['PageDown', /What is its\s+in NDC\?$/],
    ['h', /Hint: Divide by the distance\.$/],
    ['PageDown', /The answer is.*0\.5\.It is 2 over 4\./],
    ['PageDown', /\(i\).Always 1/],
    ['PageDown', /The answer is \(ii\)/],
    ['PageUp', /\(i\).Always 1/],
  ]) {
    await page.keyboard.press(key);
    expect(await lab.stripText()).toMatch(words);
  }
  await expect(page.locator('.exercise')).toBeHidden();
  await page.keyboard.press('Escape');
});

test(
  'the gallery remembers what has been solved, until it is told to forget',
  { tag: '@host' },
  async ({ lab }) => {
    const { page } = lab;
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await lab.openLesson('The pinhole camera');
    const { steps } = await lab.scene();
    const index = steps.findIndex(({ exercise }) => exercise?.type === 'choice');
    await page.locator('.lesson-bar li button').nth(index).click();
    await page.locator('.choices button').nth(steps[index].exercise.right).click();
    await page.reload();
    await lab.ready();
    await lab.command('lesson.gallery').click();
    const progress = page.locator('.gallery li', { hasText: 'The pinhole camera' }).locator('.progress');
    await expect(progress).toHaveText(/^1 of \d exercises solved$/);
    await press(lab, 'Forget it');
    await expect(progress).toHaveText(/^\d exercises$/);
  },
);

test('homework is set from the open lesson and one of the course, and its dialog passes axe', async ({
  lab,
}) => {
  const { page } = lab;
  await lab.open(SIX_EXERCISES);
  await page.keyboard.press('Control+K');
  await page.keyboard.type('Set homework');
  await page.keyboard.press('Enter');
  await lab.field('Add a lesson of the course').selectOption('pinhole');
  await page.getByRole('checkbox', { name: 'A choice' }).uncheck();
  await lab.type('points for Both move', '5');
  await expect(page.locator('dialog [role=status]')).toHaveText('Exercises: 8. Points: 12.');
  expect(await axeFindings(page)).toEqual([]);
  const path = join(scratch(), 'week.zip');
  await lab.saveTo(path, () => press(lab, 'Export…'));
  const [, given] = /id="assignment">(.*?)</.exec(readFileSync(join(unpack(path), 'index.html'), 'utf8'));
  expect(
    JSON.parse(given)
      .problems.map(({ lesson, points }) => `${lesson}:${points}`)
      .join(),
  ).toBe('0:1,0:1,0:1,0:1,0:1,1:1,1:1,1:5');

  await page.keyboard.press('Control+K');
  await page.keyboard.type('Single-key');
  await page.keyboard.press('Enter');
  await page.keyboard.press('i');
  await expect(page.locator('.inspector')).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page.locator('[data-narration] [aria-live]').first()).toContainText('A number.');
  expect(await axeFindings(page)).toEqual([]);
});
