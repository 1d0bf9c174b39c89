import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BufferSource, EncodedPacketSink, Input, MP4 } from 'mediabunny';
import { readParameters } from '../../shared/tools/export/h264/parameters';
import { repeatsOf } from '../../shared/tools/export/h264/repeats';
import { launchChromium } from '../../scripts/chromium';
import { cli, CLI, scratch, TETRAHEDRON, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { Lab } from '../support/lab';
import { colorAt, decode, differingShare, findColor } from '../support/pixels';
import { SIX_EXERCISES } from '../support/reading';

const AWKWARD = '<script>alert(1)</script> & "é" αβγ 投影';
const SIZE = ['--size', '640x360'];
const run = (program, ...args) =>
  execFileSync(program, args, { maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'ignore'] });

function lesson(more = []) {
  const folder = scratch();
  writeFileSync(join(folder, 'shape.obj'), TETRAHEDRON);
  const objects = [
    { type: 'floor' },
    { type: 'house', translate: [-1, 0, 0] },
    { type: 'model', path: 'shape.obj', scale: 0.12, translate: [0.5, 0, 0] },
    {
      type: 'triangle',
      vertices: [
        [-2, 0.2, -1],
        [2, 0.3, 1],
        [0, 3, 0],
      ],
      colors: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    },
    { type: 'point', id: '=1+1', position: [1, 1, 0] },
    ...more,
  ];
  const steps = [
    { title: 'One', caption: AWKWARD, notes: `Say ${AWKWARD}`, hold: 0.5, stage: { at: 'clipped' } },
    {
      title: 'Two',
      caption: 'Near is {{near}}, so $w \\le f$.',
      notes: 'Second',
      duration: 1,
      hold: 0.5,
      stage: { at: 'ndc' },
    },
  ];
  return writeScene({ title: '</title><b>', objects, steps }, folder);
}

function exported(name, flags = [], input = lesson()) {
  const output = join(scratch(), name);
  const { status, stdout, stderr } = cli(['export', input, '-o', output, ...flags]);
  expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '' });
  return output;
}

const probe = (path) =>
  JSON.parse(
    run('ffprobe', '-v', 'error', '-count_frames', '-show_streams', '-show_format', '-of', 'json', path),
  );
const frameOf = (path, index, ...decoder) =>
  decode(
    run(
      'ffmpeg',
      ...decoder,
      '-i',
      path,
      '-vf',
      `select=eq(n\\,${index}),scale=flags=accurate_rnd+full_chroma_int,format=rgba`,
      '-frames:v',
      '1',
      '-f',
      'image2pipe',
      '-c:v',
      'png',
      '-',
    ),
  );

/** A checksum of each frame, from a decoder that hides no error. */
function decodedFrames(path) {
  const { stdout, stderr } = spawnSync(
    'ffmpeg',
    [
      '-v',
      'error',
      '-err_detect',
      '+explode+bitstream+aggressive',
      '-i',
      path,
      '-fps_mode',
      'passthrough',
      '-f',
      'framemd5',
      '-',
    ],
    { encoding: 'utf8' },
  );
  return { frames: stdout.match(/\w{32}$/gm), complaints: stderr };
}

/** How far apart two pictures are where the first is flat, since chroma is halved at edges: the 99th percentile, in levels. */
function flatError(truth, other) {
  const errors = [];
  const gap = (a, b) => Math.max(...a.map((level, i) => Math.abs(level - b[i])));
  for (let y = 4; y < truth.height - 4; y += 2) {
    for (let x = 4; x < truth.width - 4; x += 2) {
      const own = colorAt(truth, x, y);
      const around = [-4, -2, 0, 2, 4].flatMap((dx) =>
        [-4, -2, 0, 2, 4].map((dy) => colorAt(truth, x + dx, y + dy)),
      );
      if (own.some((level) => level < 240) && around.every((color) => gap(own, color) <= 1))
        errors.push(gap(own, colorAt(other, x, y)));
    }
  }
  expect(errors.length).toBeGreaterThan(500);
  return errors.sort((a, b) => a - b)[Math.floor(0.99 * errors.length)];
}

test('an MP4 has the right codec, tags, frames and colours, with its index in front', () => {
  const path = exported('a.mp4', [...SIZE, '--fps', '12', '--from', '0.25', '--to', '1.75']);
  expect(probe(path).streams).toMatchObject([
    {
      codec_name: 'h264',
      pix_fmt: 'yuv420p',
      color_range: 'tv',
      color_space: 'bt709',
      color_primaries: 'bt709',
      color_transfer: 'bt709',
      nb_read_frames: '18',
      r_frame_rate: '12/1',
    },
  ]);
  const bytes = readFileSync(path);
  expect(bytes.indexOf('moov')).toBeLessThan(bytes.indexOf('mdat'));
  expect(
    flatError(decode(readFileSync(exported('a.png', [...SIZE, '--at', '1']))), frameOf(path, 9)),
  ).toBeLessThanOrEqual(3);
});

test('a hold is the same picture in every frame, costs almost nothing, and the video goes on after it', () => {
  const steps = ['eye', 'ndc'].map((at) => ({ duration: 0.5, hold: 3, stage: { at } }));
  const input = writeScene({ objects: [{ type: 'house' }], steps });
  const path = exported('a.mp4', [...SIZE, '--fps', '20'], input);
  const { frames, complaints } = decodedFrames(path);
  expect([frames.length, complaints]).toEqual([130, '']);
  expect([frames.slice(10, 60), frames.slice(82)].map((held) => new Set(held).size)).toEqual([1, 1]);
  const sizes = String(run('ffprobe', '-show_entries', 'packet=size', '-of', 'csv=p=0', path))
    .trim()
    .split('\n');
  expect(Math.max(...sizes.slice(10, 60).map(parseFloat))).toBeLessThan(24);
  expect(
    flatError(decode(readFileSync(exported('a.png', SIZE, input))), frameOf(path, 129)),
  ).toBeLessThanOrEqual(4);
});

for (const profile of ['baseline', 'main', 'high'])
  test(`ffmpeg decodes frames that repeat one of x264’s, in the ${profile} profile`, async () => {
    const [source, joined] = ['a.mp4', 'b.h264'].map((name) => join(scratch(), name));
    const plain = ['-profile:v', profile, '-pix_fmt', 'yuv420p', '-x264-params', 'bframes=0:ref=1:weightp=0'];
    run('ffmpeg', '-f', 'lavfi', '-i', 'testsrc=1280x720', '-frames:v', '3', ...plain, source);
    const track = await new Input({
      formats: [MP4],
      source: new BufferSource(readFileSync(source)),
    }).getPrimaryVideoTrack();
    const last = await new EncodedPacketSink(track).getPacket(Infinity);
    const parameters = readParameters(new Uint8Array((await track.getDecoderConfig()).description));
    expect(parameters.isArithmetic).toBe(profile !== 'baseline');
    const repeats = repeatsOf(last.data, 40, parameters).flatMap((frame) => [
      Buffer.from([0, 0, 0, 1]),
      frame.subarray(4),
    ]);
    const stream = run('ffmpeg', '-i', source, '-c', 'copy', '-f', 'h264', '-');
    writeFileSync(joined, Buffer.concat([stream, ...repeats, stream]));
    const own = decodedFrames(source).frames;
    expect(decodedFrames(joined)).toEqual({
      frames: [...own, ...Array(40).fill(own[2]), ...own],
      complaints: '',
    });
  });

test('one clip a step makes the same frames in all', () => {
  const folder = dirname(exported('clip.mp4', [...SIZE, '--fps', '6', '--per-step']));
  expect(
    readdirSync(folder).map((name) => [name, probe(join(folder, name)).streams[0].nb_read_frames]),
  ).toEqual([
    ['clip-01.mp4', '3'],
    ['clip-02.mp4', '9'],
  ]);
});

test('a WebM is VP9, on a transparent background if asked', () => {
  const path = exported('a.webm', [...SIZE, '--fps', '4', '--transparent']);
  expect(probe(path).streams).toMatchObject([{ codec_name: 'vp9', nb_read_frames: '8' }]);
  const [video, still] = [
    frameOf(path, 7, '-c:v', 'libvpx-vp9'),
    decode(readFileSync(exported('a.png', [...SIZE, '--transparent']))),
  ];
  for (const { data, width } of [video, still])
    expect([data[4 * (30 * width + 200) + 3] < 4, data[4 * (140 * width + 560) + 3] > 251]).toEqual([
      true,
      true,
    ]);
});

test('a GIF lasts as long as its range, loops, and does not flicker', () => {
  const path = exported('a.gif', [...SIZE, '--fps', '15']);
  expect(probe(path)).toMatchObject({
    streams: [{ nb_read_frames: '30' }],
    format: { duration: '2.000000' },
  });
  expect(readFileSync(path).includes('NETSCAPE2.0')).toBe(true);
  const [middle, last] = [frameOf(path, 15), frameOf(path, 29)];
  const world = ({ data, width }) =>
    Array.from({ length: 270 }, (_, row) => data.toString('hex', 4 * row * width, 4 * (row * width + 245)));
  expect(world(middle)).toEqual(world(last));
  expect(differingShare(decode(readFileSync(exported('a.png', SIZE))), last)).toBeLessThan(0.01);
});

test('numbered PNGs are the same on every run, and come with a Beamer snippet', () => {
  const [first, second] = [0, 1].map(() =>
    dirname(exported('shot.png', ['--size', '321x181', '--fps', '3', '--from', '0.5', '--to', '1.5'])),
  );
  expect(readdirSync(first)).toEqual(['shot-0000.png', 'shot-0001.png', 'shot-0002.png', 'shot.tex']);
  expect(readFileSync(join(first, 'shot.tex'), 'utf8')).toContain(
    '\\animategraphics[autoplay,loop,width=\\linewidth]{3}{shot-}{0000}{0002}',
  );
  expect(readFileSync(join(first, 'shot-0002.png')).equals(readFileSync(join(second, 'shot-0002.png')))).toBe(
    true,
  );
});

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
  expect(String(run('pdfinfo', path))).toMatch(/Pages: +2\n/);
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

test('what cannot be done is explained before the work starts', () => {
  for (const [name, flags, message] of [
    ['a.mp4', ['--size', '641x360'], /even sides; try 642x360/],
    ['a.mp4', ['--size', '4096x2160'], /limit of 3840x2160/],
    ['a.mp4', ['--fps', '121'], /limit of 120/],
    ['a.gif', ['--from', '1', '--to', '1'], /--from must be before --to/],
    ['a.mp4', ['--transparent'], /only \.webm/],
    ['a{b}.png', ['--sequence'], /LaTeX cannot/],
  ]) {
    expect(cli(['export', lesson(), '-o', join(scratch(), name), ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});

test('an export that is stopped or killed leaves the old file as it was', async () => {
  for (const signal of ['SIGINT', 'SIGKILL']) {
    const output = join(scratch(), 'a.mp4');
    writeFileSync(output, 'old');
    const child = spawn(process.execPath, [CLI, 'export', 'lesson:pipeline', '-o', output, ...SIZE], {
      detached: true,
    });
    expect(String((await once(child.stderr, 'data'))[0])).toMatch(/\d+%, \d+ (s|min) left/);
    process.kill(signal === 'SIGKILL' ? -child.pid : child.pid, signal);
    await once(child, 'close');
    expect(readFileSync(output, 'utf8')).toBe('old');
    if (signal === 'SIGINT') expect(readdirSync(dirname(output))).toEqual(['a.mp4']);
  }
});

test('a full disk is named, and leaves the old file as it was', () => {
  const disk = scratch();
  test.skip(
    spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'small', disk]).status !== 0,
    'a small disk cannot be mounted here',
  );
  try {
    writeFileSync(join(disk, 'a.mp4'), 'old');
    const result = cli(['export', 'lesson:pipeline', '-o', join(disk, 'a.mp4'), ...SIZE]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('a.mp4: the disk is full') });
    expect([readFileSync(join(disk, 'a.mp4'), 'utf8'), readdirSync(disk)]).toEqual(['old', ['a.mp4']]);
  } finally {
    run('umount', disk);
  }
});
