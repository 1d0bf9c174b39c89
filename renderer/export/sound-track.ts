import { AudioSample, AudioSampleSource, BufferTarget, Mp4OutputFormat, Output } from 'mediabunny';
import type { Media } from '../../shared/models/media/media';
import { decodeSound, SAMPLE_RATE } from '../state/media';

/** A sound, and when in the lecture it starts. */
export interface Cue {
  start: number;
  sound: Media;
}

const CHANNELS = 2;
/** Both encoders' packets are at least this many samples. */
const SHORTEST_PACKET = 480;

let aacEncoder: Promise<void> | undefined;

/**
 * One unbroken track of sounds and the silence between them. Every sound is placed by its number of samples from the
 * start, so nothing adds up to a drift, and only the one that is playing is held decoded.
 */
export class SoundTrack {
  private written = 0;
  private playing?: { cue: Cue; buffer: AudioBuffer };

  private constructor(
    private readonly source: AudioSampleSource,
    private readonly cues: readonly Cue[],
    /** The lecture's sample that is the track's first. */
    private readonly first: number,
    private readonly length: number,
  ) {}

  /** Adds a track for the stretch from `from` that lasts `seconds`, unless that is silent. */
  static async add(
    output: Output,
    all: readonly Cue[],
    from: number,
    seconds: number,
  ): Promise<SoundTrack | undefined> {
    const cues = all.filter(
      ({ start, sound }) => start < from + seconds - 0.05 && start + (sound.seconds ?? 0) > from + 0.05,
    );
    if (cues.length === 0) return undefined;
    const isAac = output.format instanceof Mp4OutputFormat;
    // Chromium on Linux has no AAC encoder, and those of other systems differ in their delay.
    if (isAac)
      await (aacEncoder ??= import('@mediabunny/aac-encoder').then((own) => own.registerAacEncoder()));
    const source = new AudioSampleSource({ codec: isAac ? 'aac' : 'opus', bitrate: 96_000 });
    const length = Math.max(1, Math.round(seconds * SAMPLE_RATE));
    output.addAudioTrack(source, { maximumPacketCount: Math.ceil(length / SHORTEST_PACKET) + 16 });
    return new SoundTrack(source, cues, Math.round(from * SAMPLE_RATE), length);
  }

  /** Encodes as far as so many seconds from the track's start, a second at a time. */
  async writeTo(seconds: number): Promise<void> {
    while (this.written < Math.min(this.length, seconds * SAMPLE_RATE)) {
      const count = Math.min(SAMPLE_RATE, this.length - this.written);
      const sample = new AudioSample({
        data: await this.mixed(this.first + this.written, count),
        format: 'f32-planar',
        numberOfChannels: CHANNELS,
        sampleRate: SAMPLE_RATE,
        timestamp: this.written / SAMPLE_RATE,
      });
      this.written += count;
      await this.source.add(sample);
      sample.close();
    }
  }

  private async mixed(from: number, count: number): Promise<Float32Array> {
    const planes = new Float32Array(CHANNELS * count);
    for (const cue of this.cues) {
      const start = Math.round(cue.start * SAMPLE_RATE) - from;
      if (start >= count || start + (cue.sound.seconds ?? 0) * SAMPLE_RATE <= 0) continue;
      if (this.playing?.cue !== cue) this.playing = { cue, buffer: await decodeSound(cue.sound) };
      const { buffer } = this.playing;
      for (let channel = 0; channel < CHANNELS; channel++) {
        const samples = buffer.getChannelData(Math.min(channel, buffer.numberOfChannels - 1));
        planes.set(
          samples.subarray(Math.max(0, -start), count - start),
          channel * count + Math.max(0, start),
        );
      }
    }
    return planes;
  }
}

/** The same sound as an M4A, which is small, and plays in every browser. */
export async function compressed(sound: Media): Promise<Uint8Array> {
  const output = new Output({
    format: new Mp4OutputFormat({ fastStart: 'in-memory' }),
    target: new BufferTarget(),
  });
  const track = await SoundTrack.add(output, [{ start: 0, sound }], 0, sound.seconds ?? 0);
  if (!track) return sound.bytes;
  await output.start();
  await track.writeTo(Infinity);
  await output.finalize();
  return new Uint8Array(output.target.buffer ?? new ArrayBuffer(0));
}
