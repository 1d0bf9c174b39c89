import { GIFEncoder, nearestColorIndex, quantize, type Palette } from 'gifenc';
import { THEMES } from '../../shared/drawing/theme';
import { frameCount } from '../../shared/tools/export/plan';
import { Studio } from './studio';
import type { Exporter, Task } from './task';

const SAMPLED_FRAMES = 8;
const SAMPLED_PIXELS = 60_000;
/** The last index means "as in the frame before". */
const UNCHANGED = 255;
const KEEP_PREVIOUS = 1;

const binOf = (r: number, g: number, b: number): number => ((r >> 2) << 12) | ((g >> 2) << 6) | (b >> 2);

/** One palette for the whole clip, from frames all along it. The theme's own colours are kept exactly. */
async function fitPalette(task: Task, studio: Studio, exact: Palette): Promise<Palette> {
  const frames = frameCount(task.plan);
  const samples: number[] = [];
  for (let i = 0; i < SAMPLED_FRAMES; i++) {
    await studio.showFrame(Math.round(((frames - 1) * i) / (SAMPLED_FRAMES - 1)));
    const words = new Uint32Array(studio.pixels().buffer);
    const stride = Math.ceil(words.length / SAMPLED_PIXELS) | 1;
    for (let pixel = i; pixel < words.length; pixel += stride) samples.push(words[pixel]);
    await task.advance();
  }
  return [...exact, ...quantize(new Uint8Array(Uint32Array.from(samples).buffer), UNCHANGED - exact.length)];
}

export const exportGif: Exporter = (task) =>
  Studio.use(task.plan, async (studio) => {
    const { plan } = task;
    const { width, height, fps } = plan;
    task.expect(frameCount(plan) + SAMPLED_FRAMES);
    const sink = await task.outputs.open(plan.path);
    const exact = Object.values(THEMES[plan.theme]).map((color) =>
      color.slice(0, 3).map((channel) => Math.round(255 * channel)),
    );
    const palette = await fitPalette(task, studio, exact);
    // One table for every frame, so that a colour never changes its index and nothing flickers.
    const table = new Int16Array(1 << 18).fill(-1);
    exact.forEach(([r, g, b], index) => (table[binOf(r, g, b)] = index));

    const gif = GIFEncoder();
    const previous = new Uint8Array(width * height).fill(UNCHANGED);
    const padded = [...palette, ...Array.from({ length: 256 - palette.length }, () => [0, 0, 0])];
    let position = 0;
    for (let index = 0; index < frameCount(plan); index++) {
      const isHeld = (await studio.showFrame(index)).length === 0 && index > 0;
      const pixels = isHeld ? [] : studio.pixels();
      const indices = new Uint8Array(Math.max(1, pixels.length / 4)).fill(UNCHANGED);
      for (let i = 0; i < pixels.length; i += 4) {
        const bin = binOf(pixels[i], pixels[i + 1], pixels[i + 2]);
        if (table[bin] < 0)
          table[bin] = nearestColorIndex(
            palette,
            [0, 1, 2].map((k) => (pixels[i + k] & 252) + 2),
          );
        if (table[bin] !== previous[i >> 2]) indices[i >> 2] = previous[i >> 2] = table[bin];
      }
      // A GIF counts in hundredths of a second. Rounding the total, and not each delay, keeps the duration right.
      const delay = 10 * (Math.round((100 * (index + 1)) / fps) - Math.round((100 * index) / fps));
      const options = {
        palette: index ? undefined : padded,
        delay,
        repeat: 0,
        transparent: index > 0,
        transparentIndex: UNCHANGED,
        dispose: KEEP_PREVIOUS,
      };
      gif.writeFrame(indices, isHeld ? 1 : width, isHeld ? 1 : height, options);
      if (index === frameCount(plan) - 1) gif.finish();
      const bytes = gif.bytes();
      gif.stream.reset();
      await sink(position, bytes);
      position += bytes.length;
      await task.advance();
    }
  });
