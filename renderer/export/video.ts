import {
  EncodedPacket,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  WebMOutputFormat,
  type StreamTargetChunk,
} from 'mediabunny';
import { tr } from '../../shared/language/phrases';
import type { Rect } from '../../shared/maths/rect';
import { numberedPath } from '../../shared/tools/export/file-names';
import { frameCount, type Plan } from '../../shared/tools/export/plan';
import { Yuv } from '../../shared/tools/export/yuv';
import type { Sink } from '../host/outputs';
import { Encoder, encoderConfig } from './encoder';
import { SoundTrack } from './sound-track';
import { Studio } from './studio';
import type { Exporter, Task } from './task';

export interface Clip {
  from: number;
  frames: number;
}

/** Chroma is shared by squares of four pixels. */
function evened({ x, y, width, height }: Rect): Rect {
  return {
    x: x - (x % 2),
    y: y - (y % 2),
    width: 2 * Math.ceil((width + (x % 2)) / 2),
    height: 2 * Math.ceil((height + (y % 2)) / 2),
  };
}

/** A hold starts with a key frame, which wipes the specks that motion leaves. The encoder then sharpens it over this many more. */
const SHARPENING_FRAMES = 2;
/** A hold costs two key frames, so a shorter one is left to the encoder. A longer one is cut, so that a player can seek. */
const HOLD_SECONDS = { least: 0.4, most: 20 };

/** How many of the frames after this one show just what it does. */
function heldAfter({ movie, fps }: Plan, { from, frames }: Clip, index: number): number {
  const sceneOf = (frame: number): unknown => movie.sampleAt(from + frame / fps);
  let count = 0;
  while (
    index + count + 1 < frames &&
    count < HOLD_SECONDS.most * fps &&
    sceneOf(index + count + 1) === sceneOf(index)
  )
    count++;
  return count;
}

/** Encodes a clip into `sink` as it is drawn. An MP4's index goes at its front, in room kept for it. */
export async function writeClip(
  task: Task,
  studio: Studio,
  { from, frames }: Clip,
  sink: Sink,
): Promise<void> {
  const { format, width, height, fps, transparent } = task.plan;
  const config = await encoderConfig(task.plan);
  const stream = new WritableStream<StreamTargetChunk>({
    write: async ({ position, data }) => void (await sink(position, data.slice())),
  });
  const container =
    format === 'webm' ? new WebMOutputFormat() : new Mp4OutputFormat({ fastStart: 'reserve' });
  const output = new Output({ format: container, target: new StreamTarget(stream) });
  const source = new EncodedVideoPacketSource(format === 'webm' ? 'vp9' : 'avc');
  output.addVideoTrack(source, { frameRate: fps, maximumPacketCount: frames });
  const cues = task.plan.chapters.flatMap(({ start, sound }) => (sound ? { start, sound } : []));
  const track = await SoundTrack.add(output, cues, from, frames / fps);
  const layers = (transparent ? ['color', 'alpha'] : ['color']).map(() => ({
    yuv: new Yuv(width, height),
    encoder: new Encoder(config),
  }));

  let written = 0;
  const drain = async (): Promise<void> => {
    while (layers.every(({ encoder }) => encoder.ready.length > 0)) {
      const [{ bytes, type, index, decoderConfig }, alpha] = layers.flatMap(({ encoder }) =>
        encoder.ready.splice(0, 1),
      );
      const packet = new EncodedPacket(
        bytes,
        type,
        index / fps,
        1 / fps,
        written++,
        undefined,
        alpha && { alpha: alpha.bytes },
      );
      await source.add(packet, decoderConfig && { decoderConfig });
    }
  };
  try {
    await output.start();
    for (let index = 0, holdEnds = -1, sharpAt = -1; index < frames; index++) {
      const changed = await studio.showFrame(index, from);
      for (const rect of index === 0 ? [{ x: 0, y: 0, width, height }] : changed.map(evened)) {
        const pixels = studio.pixels(rect);
        layers[0].yuv.put(pixels, rect);
        layers[1]?.yuv.putAlpha(pixels, rect);
      }
      const held =
        index > holdEnds && changed.length === 0 ? heldAfter(task.plan, { from, frames }, index) : 0;
      const startsHold = format !== 'webm' && held > SHARPENING_FRAMES + HOLD_SECONDS.least * fps;
      if (startsHold) [holdEnds, sharpAt] = [index + held, index + SHARPENING_FRAMES];
      for (const { encoder, yuv } of layers) await encoder.add(yuv, startsHold);
      const repeated =
        index === sharpAt && (await layers[0].encoder.repeat(holdEnds - index)) ? holdEnds - index : 0;
      index += repeated;
      await track?.writeTo((index + 1) / fps);
      await drain();
      await task.advance(1 + repeated);
    }
    await Promise.all(layers.map(({ encoder }) => encoder.flush()));
    await drain();
    await track?.writeTo(Infinity);
    if (written !== frames) throw new Error(tr`the encoder dropped ${frames - written} of ${frames} frames`);
    await output.finalize();
  } finally {
    for (const { encoder } of layers) encoder.close();
  }
}

/** A clip for each chapter, on the frames that the whole video would have. */
export function chapterClips({ chapters, from, to, fps }: Plan): Clip[] {
  const frameAt = (seconds: number): number =>
    Math.ceil((Math.min(to, Math.max(from, seconds)) - from) * fps - 1e-6);
  return chapters.map(({ start, end }) => ({
    from: from + frameAt(start) / fps,
    frames: Math.max(1, frameAt(end) - frameAt(start)),
  }));
}

export const exportVideo: Exporter = async (task) => {
  const { plan, outputs } = task;
  await encoderConfig(plan);
  const clips = plan.perStep ? chapterClips(plan) : [{ from: plan.from, frames: frameCount(plan) }];
  task.expect(clips.reduce((sum, { frames }) => sum + frames, 0));
  await Studio.use(plan, async (studio) => {
    for (const [index, clip] of clips.entries())
      await writeClip(
        task,
        studio,
        clip,
        await outputs.open(plan.perStep ? numberedPath(plan.path, index + 1) : plan.path),
      );
  });
};
