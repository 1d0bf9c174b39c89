// What is written for students: a page's size and licences, and a course's folder.
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, dirname, extname, join } from 'node:path';
import { cli, ROOT, scratch, TETRAHEDRON, writeScene } from '../support/command-line';
import { axeFindings, expect, exportPage, SCREENS, SIX_EXERCISES, test, urlOf } from '../support/reading';

const button = (page, name) => page.getByRole('button', { name, exact: true });

test('the longest lecture’s page is under 1.6 MB', () => {
  expect(statSync(exportPage('lesson:lecture-7')).size).toBeLessThan(1_600_000);
});

test('a page names each library in it, with the text of its licence', () => {
  const html = readFileSync(exportPage(SIX_EXERCISES), 'utf8');
  for (const [name, file] of [
    ['@babylonjs/core', 'license.md'],
    ['@mathjax/src', 'LICENSE'],
    ['preact', 'LICENSE'],
    ['@fontsource-variable/inter', 'LICENSE'],
  ]) {
    expect(html).toContain(`\n${name} `);
    expect(html).toContain(
      readFileSync(join(ROOT, 'node_modules', name, file), 'utf8')
        .replaceAll('\r', '')
        .trim(),
    );
  }
  expect(html).not.toContain('\nmediabunny ');
});

test('a smaller course over a larger one names the pages that are left', () => {
  const folder = join(scratch(), 'course');
  const [a, b] = ['a', 'b'].map((name) => writeScene({}, scratch(), `${name}.frustum`));
  expect(cli(['course', a, b, '-o', folder]).stderr).toBe('');
  expect(cli(['course', a, '-o', folder])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/no longer lists them: b\.html\./),
  });
  expect(readFileSync(join(folder, 'licences.txt'), 'utf8')).toContain('Apache License');
});

test('a course works from disk and from a static host, and its index counts what is solved @slow', async ({
  visit,
}) => {
  const folder = join(scratch(), 'course');
  const own = writeScene({ title: '<i>Mine</i>', objects: [{ type: 'model', path: 'a.obj' }] });
  writeFileSync(join(dirname(own), 'a.obj'), TETRAHEDRON);
  expect(cli(['course', SIX_EXERCISES, own, '-o', folder, '--title', 'Week <1>'])).toMatchObject({
    status: 0,
  });
  const types = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.png': 'image/png' };
  const server = createServer(({ url }, response) =>
    response
      .writeHead(200, { 'content-type': types[extname(url)] })
      .end(readFileSync(join(folder, basename(url)))),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  for (const url of [
    urlOf(join(folder, 'index.html')),
    `http://127.0.0.1:${server.address().port}/deep/index.html`,
  ]) {
    const lab = await visit(url, SCREENS.phone);
    const { page } = lab;
    await expect(page.locator('h1')).toHaveText('Week <1>');
    expect(await axeFindings(page)).toEqual([]);
    await page.getByRole('link', { name: 'Six kinds' }).tap();
    await lab.field('Go to a step').selectOption('6');
    await button(page, 'row 2, column 2: −1').tap();
    await page.getByRole('link', { name: 'Next lesson' }).tap();
    await expect(page.locator('h1')).toHaveText('<i>Mine</i>');
    await lab.ready();
    await page.getByRole('link', { name: 'All the lessons' }).tap();
    await expect(page.locator('em')).toHaveText('1 of 6 exercises solved');
    await expect
      .poll(() =>
        page
          .locator('img')
          .first()
          .evaluate((image) => image.naturalWidth),
      )
      .toBe(440);
  }
  server.closeAllConnections();
  server.close();
});

test('the whole course is one folder, and never goes over someone’s own files', () => {
  const [folder, site] = [join(scratch(), 'course'), join(scratch(), 'site')];
  expect(cli(['course', '-o', folder]).status).toBe(0);
  const ids = JSON.parse(cli(['lessons', '--json']).stdout).map(({ id }) => id);
  const linked = [...readFileSync(join(folder, 'index.html'), 'utf8').matchAll(/href="([^"]+)\.html"/g)];
  expect(linked.map(([, stem]) => stem)).toEqual(ids);
  expect(ids.filter((id) => !existsSync(join(folder, `${id}.html`)))).toEqual([]);

  mkdirSync(site);
  writeFileSync(join(site, 'index.html'), 'mine');
  expect(cli(['course', '-o', site])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds other files'),
  });
  expect(readFileSync(join(site, 'index.html'), 'utf8')).toBe('mine');
  expect(cli(['course', 'lesson:none', '-o', join(site, 'new')]).status).toBe(2);
  expect(readdirSync(site)).toEqual(['index.html']);
});
