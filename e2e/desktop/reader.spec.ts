import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ROOT, writeScene } from '../support/command-line';
import { differingShare, findColor } from '../support/pixels';
import {
  axeFindings,
  expect,
  exportPage,
  SCREENS,
  SIX_EXERCISES,
  swipe,
  test,
  urlOf,
} from '../support/reading';
import { PHOTO_COLORS, reconstruction } from '../support/reconstruction';

let six;
test.beforeAll(() => void (six = exportPage(SIX_EXERCISES)));

const button = (page, name) => page.getByRole('button', { name, exact: true });
const stepOf = async (lab) => (await lab.scene()).stage.step;

/** Where a point of the world is in a view, in the page's own pixels. */
const placeOf = (page, id, point) =>
  page.evaluate(
    ([id, point]) => {
      const { rect, panelFromWorld } = window.frustumLab.shown.stage.views.find((view) => view.id === id);
      const [x, y, , w] = panelFromWorld.map((row) =>
        row.reduce((sum, entry, i) => sum + entry * (point[i] ?? 1), 0),
      );
      const { left, top } = document.querySelector('.stage').getBoundingClientRect();
      return [
        left + (rect.x + ((1 + x / w) * rect.width) / 2) / devicePixelRatio,
        top + (rect.y + ((1 - y / w) * rect.height) / 2) / devicePixelRatio,
      ];
    },
    [id, point],
  );

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`on a ${name}, every step fits, can be read and passes axe`, async ({ visit }) => {
    const lab = await visit(urlOf(six), { ...screen, colorScheme: name === 'frame' ? 'dark' : 'light' });
    const { page } = lab;
    await lab.ready();
    for (let step = 0; step < 7; step++) {
      await lab.settle();
      const found = await page.evaluate(() => {
        const boxOf = (element) => element.getBoundingClientRect();
        const isOff = ({ left, right, top, bottom }) =>
          left < 0 || top < 0 || right > innerWidth || bottom > innerHeight;
        const stage = boxOf(document.querySelector('.stage'));
        const sizes = window.frustumLab.shown.stage.panels.flatMap(({ marks }) =>
          marks.flatMap((mark) => mark.size ?? []),
        );
        return {
          offTheEdge: [...document.querySelectorAll('button, input, .caption')]
            .filter((one) => isOff(boxOf(one)))
            .map((one) => one.outerHTML),
          stageShare: (stage.width * stage.height) / innerWidth / innerHeight,
          caption: parseFloat(getComputedStyle(document.querySelector('.caption')).fontSize),
          lettering: Math.min(...sizes) / devicePixelRatio,
        };
      });
      expect(found.offTheEdge).toEqual([]);
      expect(found.stageShare).toBeGreaterThan(0.45);
      expect(found.caption).toBeGreaterThanOrEqual(14);
      expect(found.lettering).toBeGreaterThanOrEqual(12);
      expect(await axeFindings(page)).toEqual([]);
      if (step < 6) await button(page, 'Next step')[screen.hasTouch ? 'tap' : 'click']();
    }
    expect(page.url()).toMatch(/#step=6$/);
  });
}

test('all six kinds are answered by touch on a phone, wrongly and then rightly', async ({ visit }) => {
  const lab = await visit(urlOf(six, '#step=1'), SCREENS.phone);
  const { page } = lab;
  const feedback = page.locator('.feedback');
  const next = () =>
    button(page, 'Next step')
      .tap()
      .then(() => lab.settle());
  await lab.ready();

  await button(page, 'Hint').tap();
  await expect(feedback).toHaveText('Hint. Divide by the distance.');
  await lab.field('Your answer').fill('half');
  await button(page, 'Check').tap();
  await expect(page.getByRole('alert')).toContainText('"half" is not a number');
  await lab.field('Your answer').fill('0,5');
  await button(page, 'Change the sign').tap();
  await button(page, 'Check').tap();
  await expect(feedback).toContainText('Not right. The size is right. Look at the sign.');
  await button(page, 'Another').tap();
  const [, y, distance] = /\(1, ([\d.]+), −(\d+)\)/.exec(await page.locator('.caption').textContent());
  expect([y, distance]).not.toEqual(['2', '4']);
  await lab.type('Your answer', `${y}/${distance}`);
  await expect(feedback).toContainText(`It is ${y} over ${distance}.`);

  await next();
  await page.getByRole('button', { name: '<b>z</b>' }).tap();
  await expect(feedback).toContainText('Not right. The eye looks along');
  await page.getByRole('button', { name: 'the distance' }).tap();
  await expect(feedback).toContainText('Right. The answer is (ii)');

  await next();
  for (const [point, verdict] of [
    [[-1, 0, 1], 'Not right.'],
    [[1, 3, 1], 'Right.'],
  ]) {
    await page.touchscreen.tap(...(await placeOf(page, 'image', point)));
    await button(page, 'Check').tap();
    await expect(feedback.locator('b')).toHaveText(verdict);
    await lab.settle();
  }
  for (const values of [
    ['70', '53'],
    ['1', '-3'],
  ]) {
    await next();
    for (const [i, value] of values.entries()) {
      await page.getByRole('slider').fill(value);
      await button(page, 'Check').tap();
      await expect(feedback.locator('b')).toHaveText(i ? 'Right.' : 'Not right.');
    }
  }
  await next();
  await button(page, 'row 4, column 3: −1').tap();
  await expect(feedback).toContainText('Not right.');
  await button(page, 'row 2, column 2: −1').tap();
  await expect(feedback).toContainText('−1 should be 1. The picture is upside down.');
  expect(await axeFindings(page)).toEqual([]);
});

test('the keyboard turns pages, drags a point and places a guess', async ({ visit }) => {
  const lab = await visit(urlOf(six));
  const { page } = lab;
  await lab.ready();
  await button(page, 'Move P with the arrow keys').focus();
  await page.keyboard.press('ArrowUp');
  expect((await lab.scene()).objects[0].position[1]).toBeGreaterThan(3);
  await button(page, 'Put it back').press('Enter');
  expect((await lab.scene()).objects[0].position).toEqual([1, 3, 1]);
  for (const [key, step] of [
    ['End', 6],
    ['Home', 0],
    ['ArrowRight', 1],
    ['PageDown', 2],
    ['PageDown', 3],
  ]) {
    await page.keyboard.press(key);
    expect(await stepOf(lab)).toBe(step);
  }
  await lab.settle();
  await page.getByRole('application').focus();
  for (const key of ['ArrowUp', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  expect(await stepOf(lab)).toBe(3);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.locator('.feedback')).toContainText('Not right.');
});

test('in a frame it tells its parent, obeys only sound messages from it, and lets the page scroll', async ({
  visit,
}) => {
  const host = join(dirname(six), 'host.html');
  writeFileSync(
    host,
    `<meta name="viewport" content="width=device-width"><body style="margin:0;height:3000px">
    <script>heard = []; onmessage = ({ data }) => heard.push(data)</script>
    <iframe src="${encodeURI(basename(six))}#step=2" width="700" height="400" style="border:0"></iframe><iframe srcdoc=""></iframe>`,
  );
  const { page } = await visit(urlOf(host), { viewport: { width: 1100, height: 600 }, hasTouch: true });
  const heard = () => page.evaluate(() => window.heard);
  const send = (message) => page.evaluate((message) => frames[0].postMessage(message, '*'), message);
  await expect.poll(heard).toEqual([{ frustumLab: 'step', step: 2, steps: 7 }]);
  const [, frame, stranger] = page.frames();
  for (const name of ['Always 1', 'the distance']) await frame.getByRole('button', { name }).click();
  for (const step of [7, -1, 1.5, '1', null]) await send({ frustumLab: 'go', step });
  for (const message of [null, 'go', { frustumLab: 'answer', step: 1 }]) await send(message);
  await stranger.evaluate(() => parent.frames[0].postMessage({ frustumLab: 'go', step: 5 }, '*'));
  await send({ frustumLab: 'go', step: 0 });
  await expect
    .poll(async () => (await heard()).slice(1))
    .toEqual([
      { frustumLab: 'answer', step: 2, correct: false },
      { frustumLab: 'answer', step: 2, correct: true },
      { frustumLab: 'step', step: 0, steps: 7 },
    ]);

  const scrolled = () => page.evaluate(() => scrollY);
  await frame.getByRole('button', { name: 'Move P' }).waitFor();
  await swipe(page, await placeOf(frame, 'world', [1, 3, 1]), [0, -40]);
  await expect
    .poll(() => frame.evaluate(() => window.frustumLab.scene().objects[0].position[1]))
    .toBeGreaterThan(3.5);
  expect(await scrolled()).toBe(0);
  await page.mouse.move(350, 250);
  await page.mouse.wheel(0, 30);
  await expect.poll(scrolled).toBe(30);
  await swipe(page, [690, 240], [0, -120]);
  await expect.poll(scrolled).toBeGreaterThan(90);
});

/** What a screen reader is given, from the browser's own accessibility tree. */
async function heardOn(page) {
  const { nodes } = await (await page.context().newCDPSession(page)).send('Accessibility.getFullAXTree');
  return nodes
    .filter(({ ignored }) => !ignored)
    .map(({ role, name, properties = [] }) => ({
      role: role.value,
      name: name?.value,
      ...Object.fromEntries(properties.map((one) => [one.name, one.value.value])),
    }));
}

test('a screen reader is given the figure, its formulas and each verdict, and all is done by keys', async ({
  visit,
}) => {
  const { page } = await visit(urlOf(six));
  const [feedback, figure] = [
    page.getByRole('status', { name: 'Feedback' }),
    page.getByRole('region', { name: 'The figure in words' }),
  ];
  await expect(figure).toContainText('There is a point P (1, 3, 1).');
  expect(await heardOn(page)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ role: 'MathMLFraction' }),
      expect.objectContaining({ role: 'MathMLMath', name: 'y/(−z) = 0.5' }),
      expect.objectContaining({ live: 'polite', atomic: true }),
    ]),
  );
  const tabTo = async (target) => {
    for (let presses = 0; !(await target.evaluate((one) => one === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(40);
      await page.keyboard.press('Tab');
    }
  };
  const press = async (target, ...keys) => {
    await tabTo(target);
    for (const key of keys) await page.keyboard.press(key);
  };
  const turn = async (isRight = true) => {
    if (isRight) await expect(feedback).toContainText('Right.');
    await press(button(page, 'Next step'), 'Enter');
  };
  await turn(false);
  await press(page.getByLabel('Your answer'), '.', '5', 'Enter');
  await turn();
  await press(page.getByRole('button', { name: '(ii) −z , the distance' }), 'Space');
  await turn();
  await expect(figure).toContainText('x runs from −1 at the left');
  await press(page.getByRole('application'), 'ArrowRight');
  await expect(page.getByRole('status').filter({ hasText: 'The ring is at' })).toHaveText(
    /at \(0\.0\d+, −?[\d.]+\)\.$/,
  );
  await press(
    page.getByText('Or type its coordinates'),
    'Enter',
    'Tab',
    '1',
    '/',
    '4',
    'Tab',
    '.',
    '5',
    'Enter',
  );
  await press(button(page, 'Check'), 'Enter');
  await expect(feedback).toBeFocused();
  await turn();
  await press(page.getByRole('slider', { name: 'θ' }), ...Array(37).fill('ArrowLeft'));
  await expect(page.getByRole('slider')).toHaveAttribute('aria-valuetext', '53°');
  await press(button(page, 'Check'), 'Enter');
  await turn();

  await expect(figure.locator('[aria-live]')).toContainText(
    /Ghost: the target\. There is a point P \(0\.\d+, 0\.\d+\)/,
  );
  await press(page.getByRole('slider'), ...Array(30).fill('ArrowLeft'), 'Tab', 'Enter');
  await turn();
  await press(button(page, 'row 2, column 2: −1'), 'Enter');
  await expect(feedback).toContainText('Right.');
  expect(await heardOn(page)).toContainEqual(
    expect.objectContaining({ role: 'status', name: 'Feedback', live: 'polite' }),
  );
});

test('with its text doubled, in a narrow window, nothing needs scrolling sideways', async ({ visit }) => {
  const lab = await visit(urlOf(six, '#step=6'), { viewport: { width: 640, height: 700 } });
  const { page } = lab;
  const session = await page.context().newCDPSession(page);
  await session.send('Page.enable');
  await session.send('Page.setFontSizes', { fontSizes: { standard: 32 } });
  await page.reload();
  await lab.ready();
  await expect(page.locator('.caption')).toHaveCSS('font-size', '32px');
  const cut = await page
    .locator('button, .caption')
    .evaluateAll((all) =>
      all.filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML),
    );
  expect(cut).toEqual([]);
  await button(page, 'row 2, column 2: −1').click();
  await expect(page.locator('.feedback')).toContainText('Right.');
});

test('an answer that was shown is not counted, after a reload either, and earlier progress is kept', async ({
  visit,
}) => {
  const lab = await visit(urlOf(six, '#step=1'));
  const { page } = lab;
  const solved = () => page.evaluate(() => localStorage.getItem('solved').split(' '));
  await page.evaluate(() => localStorage.setItem('solved', 'earlier'));
  await button(page, 'Show the answer').click();
  await page.reload();
  await lab.type('Your answer', '0.5');
  await expect(page.locator('.feedback')).toContainText('does not count as solved');
  expect(await solved()).toEqual(['earlier']);
  await button(page, 'Another').click();
  const [, y, distance] = /\(1, ([\d.]+), −(\d+)\)/.exec(await page.locator('.caption').textContent());
  await lab.type('Your answer', `${y}/${distance}`);
  expect(await solved()).toEqual(['earlier', expect.any(String)]);
});

test('without WebGL 2, the picture is the same, as SVG', async ({ visit }) => {
  const lab = await visit(urlOf(six), SCREENS.frame);
  await lab.ready();
  const usual = await lab.picture();
  await lab.page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === '2d' ? getContext.call(this, kind, options) : null;
    };
  });
  await lab.page.reload();
  await expect(lab.page.locator('.stage > svg')).toBeVisible();
  expect(differingShare(await lab.picture(), usual, 60)).toBeLessThan(0.03);
  await button(lab.page, 'Next step').click();
  await lab.type('Your answer', '0.5');
  await expect(lab.page.locator('.feedback')).toContainText('Right.');
});

test('a model is read along its timeline, and opens in the full app as it was left', async ({ visit }) => {
  const model = join(ROOT, 'shared/testing/small-files/instanced.gltf');
  const lab = await visit(urlOf(exportPage(model, '--with-app'), '#step=1'));
  await lab.ready();
  const { at } = (await lab.scene()).stage;
  expect(at).toBeLessThan(3);
  await button(lab.page, 'Open in the full app').click();
  await expect(lab.page.locator('.toolbar')).toBeVisible();
  expect(await lab.scene()).toMatchObject({
    steps: [],
    stage: { at },
    objects: expect.arrayContaining([expect.objectContaining({ id: 'model' })]),
  });
  await expect(lab.page.locator('.notice.error')).toHaveCount(0);
});

test('a page of real cameras carries their photographs', async ({ visit }) => {
  const lab = await visit(urlOf(exportPage(reconstruction())));
  await lab.ready();
  await expect
    .poll(async () => findColor(await lab.picture(), PHOTO_COLORS[0], {}, 12).count)
    .toBeGreaterThan(20_000);
});

test('a page for students marks a written function, and names its slip', async ({ visit }) => {
  const steps = [
    { title: 'Write it', caption: 'Write it.', exercise: { type: 'function', matrix: 'perspective' } },
  ];
  const { page } = await visit(urlOf(exportPage(writeScene({ steps }))));
  const answer = async (angle) => {
    await page.getByLabel('Your function')
      .fill(`mat4 perspective(float fovY, float aspect, float n, float f) {
      mat4 m = mat4(0);
      m[1][1] = 1 / tan(${angle}); m[0][0] = m[1][1] / aspect;
      m[2][2] = (n + f) / (n - f); m[3][2] = 2 * n * f / (n - f); m[2][3] = -1;
      return m; }`);
    await page.getByRole('button', { name: 'Check' }).click();
  };
  await answer('fovY');
  await expect(page.locator('.exercise')).toContainText('divide the angle by 2');
  await answer('fovY / 2');
  await expect(page.locator('.exercise b[data-verdict=right]')).toBeVisible();
});
