import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BAND, sampleSlides } from '../../scripts/sample-slides';
import { cli, scratch, writeScene } from '../support/command-line';
import { exported, probe, run } from '../support/exporting';
import { launchDesktop, quit } from '../support/fixtures';
import { materials, PAGES, writeClick } from '../support/lecture';
import { decode } from '../support/pixels';
import { expect, exportPage, test, urlOf } from '../support/reading';
import { IS_THOROUGH } from '../../shared/testing/thoroughness';

const titlesOf = async (lab) => (await lab.scene()).steps.map(({ title }) => title);
const expectTitles = (lab, titles) => expect.poll(() => titlesOf(lab)).toEqual(titles);
const card = (lab, index) => lab.page.locator(`#step-${index}`);
const insert = (lab, item, path) => lab.choose([path], () => lab.menu('Insert', item));
const TITLES = PAGES.map(({ title }) => title);

/** How many pixels of a picture have about this colour, as a share of all. */
function shareOf({ data, width, height }, color) {
  let count = 0;
  for (let i = 0; i < data.length; i += 4)
    if (color.every((channel, k) => Math.abs(data[i + k] - channel) < 12)) count++;
  return count / width / height;
}
const expectShown = (lab, color, share) =>
  expect.poll(async () => shareOf(await lab.picture(), color)).toBeGreaterThan(share);
const [GREEN, PEN] = [
  [0, 160, 0],
  [0xe5, 0x20, 0x2e],
];

test('a lecture is put together, given with a detour, and travels as one file', async () => {
  const file = await materials();
  const lab = await launchDesktop([file('slides.pdf')]);
  const { keyboard } = lab.page;
  await expectTitles(lab, TITLES);
  await expectShown(lab, BAND, 0.1);

  await keyboard.press('Control+J');
  await card(lab, 1).click();
  await lab.menu('Insert', 'Steps of a built-in lesson…');
  await lab.page.locator('.gallery b').getByText('The view transform', { exact: true }).click();
  await lab.page.locator('.picker .cards button').nth(4).click();
  await lab.page.getByRole('button', { name: 'Insert 1 step' }).click();
  await card(lab, 0).click();
  await insert(lab, 'A slide of a picture…', file('green.jpg'));
  await expectTitles(lab, ['Projection', 'green', 'The view transform', 'Turn', 'Homework']);
  await insert(lab, 'A sound for the step…', file('voice.mp3'));
  await expect(card(lab, 1)).toHaveAttribute('aria-label', '2. green (narrated)');
  await card(lab, 0).dblclick();

  await keyboard.press('F5');
  for (const key of ['3', 'Enter', 'p']) await keyboard.press(key);
  await lab.drag([300, 400], [300, 0]);
  await keyboard.press('p');
  await keyboard.press('j');
  await lab.page.locator('.gallery b').getByText('The pinhole camera', { exact: true }).click();
  await expect.poll(async () => (await lab.scene()).title).toBe('The pinhole camera');
  await keyboard.press('PageDown');
  await keyboard.press('Backspace');
  expect(await lab.scene()).toMatchObject({ title: 'slides', stage: { step: 2 } });
  await keyboard.press('Escape');
  await lab.page.getByRole('button', { name: 'Keep the marks' }).click();

  const archive = join(scratch(), 'week.frustumz');
  await lab.saveTo(archive, () => lab.run('file.saveArchive'));
  await quit(lab);
  rmSync(dirname(file('slides.pdf')), { recursive: true });

  const handout = exported('week.pdf', [], archive);
  const page = (number) => ['-f', String(number), '-l', String(number)];
  const pictureOf = (number) => decode(run('pdftoppm', '-png', '-r', '60', ...page(number), handout));
  expect(String(run('pdftotext', ...page(5), handout, '-'))).toContain('Derive the matrix');
  expect(shareOf(pictureOf(2), GREEN)).toBeGreaterThan(0.7);
  expect([1, 3].map((number) => shareOf(pictureOf(number), PEN) > 0)).toEqual([false, true]);
});

test('a changed PDF keeps the live steps, and a bad file changes nothing', async () => {
  const file = await materials();
  const slide = (page) => ({
    title: PAGES[page - 1].title,
    slide: { pdf: 'slides.pdf', page, text: `${PAGES[page - 1].title} • ${PAGES[page - 1].lines}` },
  });
  const steps = [slide(1), slide(2), { title: 'Live' }, slide(3)];
  const lab = await launchDesktop([writeScene({ steps }, dirname(file('slides.pdf')))]);
  await lab.page.keyboard.press('Control+J');
  const before = await lab.scene();

  const whole = readFileSync(file('slides.pdf'));
  const [deck, picture, sound] = [
    'Slides from a PDF or Markdown…',
    'A slide of a picture…',
    'A sound for the step…',
  ];
  for (const [item, name, bytes, cause] of [
    [deck, 'locked.pdf', await sampleSlides(PAGES, 'secret'), 'locked with a password'],
    [deck, 'cut.pdf', whole.subarray(0, 300), 'damaged or cut off'],
    [deck, 'talk.md', '# One\n\n---\n\n![](gone.png)', 'gone.png'],
    [picture, 'cut.jpg', readFileSync(file('green.jpg')).subarray(0, 60), 'damaged or cut off'],
    [sound, 'noise.mp3', whole, 'is no WAV, MP3, M4A or Ogg'],
  ]) {
    writeFileSync(file(name), bytes);
    await insert(lab, item, file(name));
    const notice = lab.page.locator('.notice.error', { hasText: name });
    await expect(notice).toContainText(cause);
    await notice.getByRole('button').click();
  }
  expect(await lab.scene()).toEqual(before);

  const changed = [{ title: 'Last week' }, ...PAGES.slice(0, 2), { title: 'Reading' }, PAGES[2]];
  writeFileSync(file('slides.pdf'), await sampleSlides(changed));
  await insert(lab, deck, file('slides.pdf'));
  await expectTitles(lab, ['Last week', 'Projection', 'The view transform', 'Live', 'Reading', 'Homework']);
  expect((await lab.scene()).steps.map(({ slide }) => slide?.page)).toEqual([1, 2, 3, undefined, 4, 5]);
  await lab.command('edit.undo').click();
  await expectTitles(lab, ['Projection', 'The view transform', 'Live', 'Homework']);
  await quit(lab);
});

test('steps are pasted into another window with their files, and come back after a crash', async () => {
  const [file, profile] = [await materials(), scratch()];
  const steps = [{ title: 'Photo', slide: { picture: 'green.jpg' } }, { title: 'Live' }];
  const source = await launchDesktop([writeScene({ steps }, dirname(file('green.jpg')))]);
  await source.page.keyboard.press('Control+J');
  await card(source, 0).click();
  for (const key of ['Control+A', 'Control+C']) await source.page.keyboard.press(key);
  await expect(source.page.locator('.notice.done')).toContainText('Copied 2 steps');

  const archive = join(scratch(), 'week.frustumz');
  expect(cli(['import', file('slides.pdf'), '-o', archive]).status).toBe(0);
  rmSync(dirname(file('green.jpg')), { recursive: true });
  const target = await launchDesktop([archive], profile);
  await target.page.keyboard.press('Control+J');
  await card(target, 0).click();
  await target.page.keyboard.press('Control+V');
  const all = TITLES.toSpliced(1, 0, 'Photo', 'Live');
  await expectTitles(target, all);
  await quit(source);
  const isRecorded = (name) =>
    name.endsWith('.json') && readFileSync(join(profile, 'recovery', name), 'utf8').includes('Photo');
  await expect(() => expect(readdirSync(join(profile, 'recovery')).some(isRecorded)).toBe(true)).toPass();
  const killed = target.app.waitForEvent('close');
  target.app.process().kill('SIGKILL');
  await killed;

  const again = await launchDesktop([], profile);
  await again.page.getByRole('button', { name: 'Restore' }).click();
  await expectTitles(again, all);
  await expectShown(again, GREEN, 0.5);
  await again.page.keyboard.press('PageUp');
  await expectShown(again, BAND, 0.1);
  await quit(again);
});

for (const format of ['mp4', 'webm'])
  test(`the sound of a .${format} is in step with its pictures`, async () => {
    const [count, seconds, fps] = IS_THOROUGH ? [21, 60.317, 30] : [4, 1.317, 30];
    test.slow(IS_THOROUGH);
    const folder = scratch();
    writeClick(join(folder, 'click.wav'), seconds);
    for (const color of ['black', 'white'])
      run(
        'ffmpeg',
        '-f',
        'lavfi',
        '-i',
        `color=${color}:s=32x18`,
        '-frames:v',
        '1',
        join(folder, `${color}.png`),
      );
    const steps = Array.from({ length: count }, (_, i) => ({
      slide: { picture: i % 2 ? 'white.png' : 'black.png' },
      duration: 0,
      narration: 'click.wav',
    }));
    const video = exported(`talk.${format}`, ['--size', '320x180'], writeScene({ steps }, folder));
    const { streams, format: container } = probe(video);
    expect(streams.map(({ codec_name }) => codec_name).at(-1)).toBe(format === 'mp4' ? 'aac' : 'opus');
    expect(Math.abs(container.duration - count * seconds)).toBeLessThan(2 / fps);

    const samples = run(
      'ffmpeg',
      '-i',
      video,
      '-af',
      'aresample=8000:async=1:first_pts=0',
      '-ac',
      '1',
      '-f',
      's8',
      '-',
    );
    const clicks = [];
    for (let i = 0; i < samples.length; i++)
      if (Math.abs(samples.readInt8(i)) > 40 && !(i / 8000 - clicks.at(-1) < 0.5)) clicks.push(i / 8000);
    const greys = run(
      'ffmpeg',
      '-i',
      video,
      '-vf',
      'scale=1:1',
      '-pix_fmt',
      'gray',
      '-r',
      String(fps),
      '-f',
      'rawvideo',
      '-',
    );
    const turns = [...greys.keys()].filter((i) => i === 0 || greys[i] > 128 !== greys[i - 1] > 128);
    const worst = (times) => Math.max(...times.map((time, i) => Math.abs(time - i * seconds)));
    expect([clicks.length, turns.length]).toEqual([count, count]);
    expect(worst(clicks.map((time) => time - 0.25))).toBeLessThan(0.008);
    expect(worst(turns.map((frame) => frame / fps))).toBeLessThanOrEqual(1 / fps);
  });

test('a page for students shows the slides, and plays on from step to step', async ({ visit }) => {
  const file = await materials();
  const steps = [
    { title: 'Page', slide: { pdf: 'slides.pdf', page: 2 }, narration: 'voice.mp3' },
    { title: 'Not for them', hidden: true },
    { title: 'Photo', slide: { picture: 'green.jpg' }, narration: 'voice.mp3' },
  ];
  const page = exportPage(writeScene({ steps }, dirname(file('green.jpg'))));
  const lab = await visit(urlOf(page));
  await lab.ready();
  await expectTitles(lab, ['Page', 'Photo']);
  await expectShown(lab, BAND, 0.1);
  await lab.page.getByRole('button', { name: 'Listen' }).click();
  await expectShown(lab, GREEN, 0.5);
});
