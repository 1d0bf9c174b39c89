import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { englishIn } from '../../shared/testing/english';
import { cli, ROOT, scratch, writeScene } from '../support/command-line';
import { exported, run } from '../support/exporting';
import { launchDesktop, quit } from '../support/fixtures';
import { expect, exportPage, SCREENS, test, urlOf } from '../support/reading';

const CHINESE = ['--language', 'zh-CN'];
const playButton = (lab) => lab.page.locator('button.primary').last();
const menuTitles = ({ app }) =>
  app.evaluate(({ Menu }) => Menu.getApplicationMenu().items.map(({ label }) => label));

test('the app follows the system, is switched live, and keeps the choice', async () => {
  const [profile, env] = [scratch(), { ...process.env, LANGUAGE: 'zh_CN' }];
  const lab = await launchDesktop(['lesson:pinhole'], profile, { env });
  await expect(lab.page.locator('html')).toHaveAttribute('lang', 'zh-CN');
  await expect.poll(() => menuTitles(lab)).toContain('文件');
  expect(englishIn(await lab.stripText())).toEqual([]);
  const before = await lab.scene();

  await lab.run('language.en');
  await expect(lab.page.locator('html')).toHaveAttribute('lang', 'en');
  await expect.poll(() => menuTitles(lab)).toContain('File');
  await expect.poll(() => lab.page.locator('body').innerText()).not.toMatch(/\p{sc=Han}/u);
  expect(await lab.stripText()).not.toMatch(/\p{sc=Han}/u);
  expect(await lab.scene()).toEqual(before);
  await lab.app.close();

  const again = await launchDesktop([], profile, { env });
  await expect(playButton(again)).toHaveText('Play');
});

test('keys that go to an input method are no shortcuts', async () => {
  const lab = await launchDesktop(['lesson:pinhole', ...CHINESE]);
  const press = (key, isComposing) =>
    lab.page.evaluate((init) => document.body.dispatchEvent(new KeyboardEvent('keydown', init)), {
      key,
      isComposing,
      bubbles: true,
    });
  await press('End', true);
  await lab.settle();
  expect((await lab.scene()).stage.step).toBe(0);
  await press('End', false);
  await expect.poll(async () => (await lab.scene()).stage.step).toBeGreaterThan(0);
});

/** The words of controls that are cut off, or that stand outside the window. */
const unfitting = ({ page }) =>
  page.evaluate(() =>
    [...document.querySelectorAll('button, .row > span, .toggle, summary, h2, h3')]
      .filter((one) => one.checkVisibility() && one.innerText.trim())
      .filter((one) => {
        const { left, right, width } = one.getBoundingClientRect();
        return (
          width > 1 &&
          ((one.scrollWidth > one.clientWidth + 1 && one.clientWidth > 0) ||
            left < -1 ||
            right > innerWidth + 1)
        );
      })
      .map((one) => `${one.tagName}.${one.className}: ${one.innerText}`),
  );

test('a language that is a third longer fits the controls at 1024×768', async () => {
  const lab = await launchDesktop(['--language', 'en-XA']);
  await lab.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(1024, 768));
  await lab.page.waitForFunction(() => innerWidth === 1024);
  await expect(playButton(lab)).toHaveText('Plááy');
  await lab.run('lesson.capture');
  await lab.page.evaluate(() => document.querySelectorAll('details').forEach((one) => (one.open = true)));
  expect(await unfitting(lab)).toEqual([]);
  for (const id of ['file.export', 'file.exportAssignment', 'camera.explain', 'lesson.gallery']) {
    await lab.run(id);
    await expect(lab.page.getByRole('dialog')).toBeVisible();
    expect(await unfitting(lab), id).toEqual([]);
    await lab.page.keyboard.press('Escape');
    await expect(lab.page.getByRole('dialog')).toBeHidden();
    await lab.settle();
  }
});

function poFile(tag, body) {
  const path = join(scratch(), 'own.po');
  writeFileSync(path, `msgid ""\nmsgstr "Language: ${tag}\\n"\n\n#, icu-format\nmsgid "Play"\n${body}\n`);
  return path;
}

test('a volunteer’s PO file is spoken with no change to the code; a broken one names its line, and leaves English', async () => {
  const lab = await launchDesktop(['--language', poFile('he', 'msgstr "נגן"')]);
  await expect(playButton(lab)).toHaveText('נגן');
  await expect(lab.page.locator('html')).toHaveAttribute('dir', 'rtl');
  await quit(lab);

  const broken = poFile('de', 'msgstr Abspielen');
  const again = await launchDesktop(['--language', broken]);
  await expect(again.page.getByText(/own\.po: line 6: .*English is shown/)).toBeVisible();
  await expect(playButton(again)).toHaveText('Play');
  const { status, stdout, stderr } = cli(['lessons', '--language', broken]);
  expect([status, stdout]).toEqual([0, cli(['lessons']).stdout]);
  expect(stderr).toContain('line 6');
});

test('the command line is English unless it is asked, and its ids and fields never change', () => {
  const env = { ...process.env, LANG: 'zh_CN.UTF-8', LANGUAGE: 'zh_CN' };
  expect(cli(['lessons'], { env }).stdout).not.toMatch(/\p{sc=Han}/u);
  const withoutWords = (text) =>
    JSON.parse(text, (key, value) =>
      /^(title|summary|verdict|message|reason|name|notes|warnings|fate)$/.test(key) ? typeof value : value,
    );
  for (const [args, input] of [
    [['lessons']],
    [['explain', '-'], '1.8 0 0 0  0 2.4 0 0  0 0 -1.002 -1  0 0 0.2002 0'],
  ]) {
    const [english, chinese] = [[], CHINESE].map(
      (flags) => cli([...args, '--json', ...flags], { input }).stdout,
    );
    expect(chinese).toMatch(/\p{sc=Han}/u);
    expect(withoutWords(chinese)).toEqual(withoutWords(english));
  }
});

test('check names a slip in Chinese', () => {
  const { stdout } = cli([
    'check',
    join(ROOT, 'shared/testing/code-cases/eigen-01.cpp'),
    '--json',
    ...CHINESE,
  ]);
  expect(stdout).toMatch(/"verdict": ?"wrong"/);
  expect(stdout).toMatch(/"message": ?"[^"]*\p{sc=Han}{4}/u);
});

test('an author’s lesson goes out as PO and comes back; a caption changed since is listed, and shown as it was typed', () => {
  const folder = scratch();
  const [po, both] = ['own.po', 'both.frustum'].map((name) => join(folder, name));
  const own = writeScene({ steps: [{ caption: 'Near is {{near:1}}.' }, { caption: 'The end.' }] }, folder);
  const french = ['--language', 'fr'];
  expect(cli(['translate', own, '-o', po, ...french]).status).toBe(0);
  writeFileSync(
    po,
    readFileSync(po, 'utf8')
      .replace('{{near:1}}."\nmsgstr ""', '{{near:1}}."\nmsgstr "Le plan est à {{near:1}}."')
      .replace('end."\nmsgstr ""', 'end."\nmsgstr "Fin."'),
  );
  expect(cli(['translate', own, '--read', po, '-o', both]).status).toBe(0);
  writeFileSync(
    both,
    readFileSync(both, 'utf8').replace('"caption": "The end."', '"caption": "That is all."'),
  );
  expect(JSON.parse(cli(['translate', both, '--json', ...french]).stdout)).toMatchObject({
    missing: [{ text: 'That is all.' }],
    outOfDate: ['The end.'],
  });
  expect(cli(['export', both, '-o', join(folder, 'a.vtt'), ...french]).status).toBe(0);
  expect(readFileSync(join(folder, 'a.vtt'), 'utf8')).toMatch(/Le plan est à \d\.\d\.[^]*That is all\./);
});

test('a Chinese page brings only its own glyphs, and shows no English on a phone', async ({ visit }) => {
  const [english, chinese] = [[], CHINESE].map((flags) => exportPage('lesson:lecture-3', ...flags));
  expect(statSync(chinese).size - statSync(english).size).toBeLessThan(300e3);
  const { page } = await visit(urlOf(chinese), SCREENS.phone);
  await expect(page.locator('html')).toHaveAttribute('lang', 'zh-CN');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('透视矩阵');
  expect(englishIn(await page.locator('body').innerText())).toEqual([]);
  const families = await page.evaluate(() =>
    [...document.fonts].map(({ family, status }) => `${family} ${status}`),
  );
  expect(families.join()).toMatch(/Noto Sans SC"? loaded/);
});

test('an SVG and a PDF hold the glyphs that they use', () => {
  const svg = exported('a.svg', CHINESE, 'lesson:pinhole');
  expect(readFileSync(svg, 'utf8')).toMatch(/@font-face\s*\{[^}]*Noto Sans SC[^}]*base64/);
  expect(statSync(svg).size).toBeLessThan(600e3);
  const pdf = exported('a.pdf', CHINESE, 'lesson:pinhole');
  expect(String(run('pdftotext', pdf, '-'))).toMatch(/\p{sc=Han}{4}/u);
  const fonts = String(run('pdffonts', pdf)).split('\n').slice(2, -1);
  expect(fonts.filter((line) => !/ yes +(yes|no) +(yes|no) /.test(line))).toEqual([]);
});
