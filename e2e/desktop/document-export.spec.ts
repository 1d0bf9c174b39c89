import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../../scripts/chromium';
import { cli, scratch, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { IS_THOROUGH } from '../../shared/testing/thoroughness';
import { Lab } from '../support/lab';
import { decode, differingShare, findColor } from '../support/pixels';
import { SIX_EXERCISES } from '../support/reading';
import { AWKWARD, exported, lesson, probe, run, SIZE } from '../support/exporting';

test('an SVG is true vectors, keeps text as text, and looks like the PNG', () => {
  for (const at of ['0', '2']) {
    const path = exported('a.svg', ['--at', at]);
    const svg = readFileSync(path, 'utf8');
    expect(svg).not.toMatch(/<image|<script/);
    expect(svg).toContain('id="ndc-surfaces"');
    expect(svg.includes('&lt;script&gt;alert(1)&lt;/script&gt; &amp; "é" αβγ 投影')).toBe(at === '0');
    expect(
      differingShare(
        decode(readFileSync(exported('a.png', ['--at', at]))),
        decode(run('rsvg-convert', path)),
        40,
      ),
    ).toBeLessThan(0.012);
  }
});

test('a dense mesh is embedded in an SVG as a picture, and the user is told', () => {
  const input = lesson([{ type: 'sphere' }]);
  writeFileSync(
    input,
    JSON.stringify({ ...JSON.parse(readFileSync(input, 'utf8')), show: { subdivide: 1 } }),
  );
  const output = join(scratch(), 'a.svg');
  expect(cli(['export', input, '-o', output, ...SIZE]).stderr).toContain('embedded as a picture');
  expect(
    differingShare(
      decode(readFileSync(exported('a.png', SIZE, input))),
      decode(run('rsvg-convert', output)),
      60,
    ),
  ).toBeLessThan(0.02);
});

test('a PDF has a vector page for each step, with legible text and notes', () => {
  const path = exported('a.pdf', ['--notes']);
  expect(String(run('pdfinfo', path))).toMatch(/^Title: +<\/title><b>\n[^]*Pages: +2\n/);
  expect(
    String(run('pdfimages', '-list', path))
      .trim()
      .split('\n'),
  ).toHaveLength(2);
  const text = String(run('pdftotext', '-raw', path, '-')).replace(/\s/g, '');
  expect(text).toContain(`Say${AWKWARD}`.replace(/\s/g, ''));
  expect(text).toContain('Nearis2,so');
  expect(
    findColor(decode(run('pdftoppm', '-png', '-r', '60', '-f', '2', '-singlefile', path)), [0xdb, 0xeb, 0xf7])
      .count,
  ).toBeGreaterThan(5000);
});

test('a PPTX has a slide for each step, with its clip, its poster and its notes', () => {
  const path = exported('a.pptx', [...SIZE, '--fps', '6']);
  run('unzip', '-q', path, '-d', dirname(path));
  const part = (name) => join(dirname(path), 'ppt', name);
  expect(readdirSync(part('slides')).filter((name) => name.endsWith('.xml'))).toHaveLength(2);
  const slide = readFileSync(part('slides/slide2.xml'), 'utf8');
  const [, clip] = /<p:pic>[\s\S]*?<p:cNvPr id="(\d+)"/.exec(slide);
  expect(slide).toMatch(
    new RegExp(
      `evt="onBegin".*nodeType="afterEffect".*playFrom.*dur="1167".*spid="${clip}".*</p:timing></p:sld>`,
    ),
  );
  expect(slide).toMatch(/type="title"[\s\S]*?>Two<[\s\S]*type="body"[\s\S]*?>Near is 2, so w ≤ f\.</);
  expect(slide).toContain('descr="Near is 2, so w ≤ f."');
  const ids = slide.match(/cNvPr id="\d+"/g);
  expect(new Set(ids).size).toBe(ids.length);
  const media = readdirSync(part('media')).map((name) => probe(part(`media/${name}`)).streams[0]);
  expect(
    media.map(({ codec_name, nb_read_frames, width }) => `${codec_name} ${nb_read_frames} ${width}`).sort(),
  ).toEqual(['h264 2 640', 'h264 7 640', 'png 1 640', 'png 1 640']);
  expect(readFileSync(part('notesSlides/notesSlide1.xml'), 'utf8')).toContain(
    'Say &lt;script&gt;alert(1)&lt;/script&gt; &amp; &quot;é&quot; αβγ 投影',
  );
});

test('subtitles are timed to the range, and the table holds no formula', () => {
  expect(readFileSync(exported('a.vtt', ['--from', '0.25']), 'utf8')).toBe(
    'WEBVTT\n\n00:00:00.000 --> 00:00:00.250\n&lt;script&gt;alert(1)&lt;/script&gt; &amp; "é" αβγ 投影\n\n00:00:00.250 --> 00:00:01.750\nNear is 2, so w ≤ f.\n',
  );
  expect(readFileSync(exported('a.csv'), 'utf8')).toContain(`"'=1+1",0,world,1,1,0,1,true\r\n`);
});

test('the table holds no control character, and none hides a formula', () => {
  const input = lesson([{ type: 'point', id: '\u0000\u001b=2\u0007\r\n+2', position: [1, 1, 0] }]);
  expect(readFileSync(exported('a.csv', [], input), 'utf8')).toContain(`\r\n"'=2 +2",0,world,`);
});

test('a slide’s picture is in an SVG and in a PDF', () => {
  const folder = scratch();
  run(
    'ffmpeg',
    '-f',
    'lavfi',
    '-i',
    'color=0x00ff00:64x36,format=rgb24',
    '-frames:v',
    '1',
    join(folder, 'a.png'),
  );
  const input = writeScene({ steps: [{ slide: { picture: 'a.png' } }] }, folder);
  for (const picture of [
    run('rsvg-convert', exported('a.svg', SIZE, input)),
    run('pdftoppm', '-png', '-scale-to', '640', '-singlefile', exported('a.pdf', SIZE, input)),
  ])
    expect(findColor(decode(picture), [0, 255, 0]).count).toBeGreaterThan(0.95 * 640 * 360);
});

test('--convention reaches a lesson’s captions', () => {
  const path = exported('a.vtt', ['--convention', 'direct3d'], 'lesson:pipeline');
  expect(readFileSync(path, 'utf8')).toContain('keeps w = z,');
});

test('LibreOffice finds each slide’s title and caption', () => {
  test.skip(!IS_THOROUGH, 'it needs LibreOffice');
  const path = exported('a.pptx', [...SIZE, '--fps', '6']);
  run('soffice', '--headless', '--convert-to', 'odp', '--outdir', dirname(path), path);
  const slides = String(run('unzip', '-p', path.replace(/pptx$/, 'odp'), 'content.xml'))
    .split('<draw:page ')
    .slice(1);
  expect(slides).toEqual([
    expect.stringMatching(/class="title"[^]*?>One<[^]*&lt;script&gt;alert\(1\)/),
    expect.stringMatching(
      /class="title"[^]*?>Two<[^]*>Near is 2, so w ≤ f\.<[^]*<draw:plugin[^]*<svg:desc>Near is 2/,
    ),
  ]);
});

test('a PDF of exercises is a worksheet, with the answers at the end', () => {
  const path = join(scratch(), 'a.pdf');
  expect(cli(['export', SIX_EXERCISES, '-o', path]).status).toBe(0);
  const pages = String(run('pdftotext', path, '-'))
    .split('\f')
    .slice(0, -1);
  expect(pages.map((page) => /Answer to page (\d)/.exec(page)?.[1] ?? '-').join('')).toBe('-------234567');
  pages.forEach((page, index) => expect(page.split('\n')).toContain(String(index + 1)));
  expect(pages.slice(0, 7).join('')).not.toMatch(/answer is|should be/);
  expect([pages[1], pages[2], pages[7]]).toEqual(
    [/____/, /Always 1/, /It is 2 over 4/].map((words) => expect.stringMatching(words)),
  );
});

test('an HTML page opens from disk, asks for nothing, and is still interactive', async () => {
  const path = exported('a.html');
  const browser = await launchChromium();
  const lab = new Lab(await browser.newPage());
  const events = [];
  lab.page.on('request', (request) => !request.url().startsWith('data:') && events.push(request.url()));
  for (const name of ['pageerror', 'dialog']) lab.page.on(name, (event) => events.push(String(event)));
  await lab.page.goto(pathToFileURL(path).href);
  await lab.ready();
  await expect(lab.page.locator('.caption')).toHaveText(AWKWARD);
  await lab.page.keyboard.press('PageDown');
  await lab.settle();
  await lab.drag([40, 90], [50, 0]);
  expect(await lab.scene()).toMatchObject({
    title: '</title><b>',
    steps: [{ notes: '' }, { notes: '' }],
    stage: { step: 1, observers: { world: { zoom: 1 } } },
  });
  await browser.close();
  expect(events).toEqual([pathToFileURL(path).href]);
});
