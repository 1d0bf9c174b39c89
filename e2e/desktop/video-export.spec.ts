import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BufferSource, EncodedPacketSink, Input, MP4 } from 'mediabunny';
import { readParameters } from '../../shared/tools/export/h264/parameters';
import { repeatsOf } from '../../shared/tools/export/h264/repeats';
import { scratch, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { colorAt, decode, differingShare } from '../support/pixels';
import { exported, probe, run, SIZE } from '../support/exporting';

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
