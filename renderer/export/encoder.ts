import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { readParameters } from '../../shared/tools/export/h264/parameters';
import { mendRecord } from '../../shared/tools/export/h264/record';
import { repeatsOf } from '../../shared/tools/export/h264/repeats';
import type { Plan } from '../../shared/tools/export/plan';
import type { Yuv } from '../../shared/tools/export/yuv';

export const BT709: VideoColorSpaceInit = {
  primaries: 'bt709',
  transfer: 'bt709',
  matrix: 'bt709',
  fullRange: false,
};

/** Flat frames use far less. H.264 spends all that it is given on a moving one, long after the eye can tell. */
const BITS_A_PIXEL = { h264: 0.1, vp9: 0.3 };
const MOST_IN_FLIGHT = 3;
const KEYFRAME_SECONDS = 5;

/** H.264 levels: the level's number, its macroblocks a frame, and its macroblocks a second. */
const LEVELS = [
  [31, 3600, 108_000],
  [40, 8192, 245_760],
  [42, 8704, 522_240],
  [51, 36_864, 983_040],
  [52, 36_864, 2_073_600],
  [60, 139_264, 4_177_920],
];

function codecsFor({ format, width, height, fps }: Plan): string[] {
  if (format === 'webm') return ['vp09.00.51.08'];
  const blocks = Math.ceil(width / 16) * Math.ceil(height / 16);
  const [level] = LEVELS.find(([, frame, second]) => blocks <= frame && blocks * fps <= second) ?? [60];
  // High, Main and Baseline. Some encoders do not know level 6, and choose their own.
  return [level, 52].flatMap((number) =>
    ['6400', '4d00', '42e0'].map((profile) => `avc1.${profile}${number.toString(16)}`),
  );
}

/** The best encoder that this machine has for the plan, found before any work is done. */
export async function encoderConfig(plan: Plan): Promise<VideoEncoderConfig> {
  const { width, height, fps } = plan;
  const rate = plan.format === 'webm' ? BITS_A_PIXEL.vp9 : BITS_A_PIXEL.h264;
  const bitrate = Math.round(Math.min(8e7, Math.max(2e6, rate * width * height * Math.max(fps, 30))));
  for (const codec of typeof VideoEncoder === 'undefined' ? [] : codecsFor(plan)) {
    for (const hardwareAcceleration of ['prefer-software', 'no-preference'] as const) {
      const config: VideoEncoderConfig = {
        codec,
        width,
        height,
        framerate: fps,
        bitrate,
        latencyMode: 'quality',
        hardwareAcceleration,
      };
      if ((await VideoEncoder.isConfigSupported(config).catch(() => null))?.supported) return config;
    }
  }
  throw new InputError(
    tr`this computer has no ${plan.format === 'webm' ? 'VP9' : 'H.264'} encoder for ${width}x${height}; try a smaller size, or another format`,
  );
}

export interface Encoded {
  bytes: Uint8Array;
  type: EncodedVideoChunkType;
  /** Its place among the frames as they are shown. An encoder that makes B-frames delivers them in another order. */
  index: number;
  decoderConfig?: VideoDecoderConfig & { description?: Uint8Array };
}

function soundConfig({ description, ...config }: VideoDecoderConfig): Encoded['decoderConfig'] {
  const bytes = ArrayBuffer.isView(description)
    ? new Uint8Array(description.buffer, description.byteOffset, description.byteLength)
    : description && new Uint8Array(description);
  return {
    ...config,
    colorSpace: BT709,
    description: bytes && config.codec.startsWith('avc') ? mendRecord(bytes) : bytes,
  };
}

/** A WebCodecs encoder that makes its caller wait, so that frames never pile up in memory. */
export class Encoder {
  readonly ready: Encoded[] = [];
  private readonly encoder: VideoEncoder;
  private failure?: Error;
  private wake?: () => void;
  private count = 0;

  private sinceKey = Infinity;
  private last?: Encoded;
  /** The H.264 encoder starts coarse and improves, so it is first given a few frames that are thrown away. */
  private readonly warmUp: number;

  private readonly fps: number;

  constructor(config: VideoEncoderConfig) {
    this.fps = config.framerate ?? 30;
    this.warmUp = config.codec.startsWith('avc') ? 6 : 0;
    this.encoder = new VideoEncoder({
      output: (chunk, metadata) => {
        const bytes = new Uint8Array(chunk.byteLength);
        chunk.copyTo(bytes);
        this.last = {
          bytes,
          type: chunk.type,
          index: Math.round((chunk.timestamp * this.fps) / 1e6) - this.warmUp,
          decoderConfig: metadata?.decoderConfig
            ? soundConfig(metadata.decoderConfig)
            : this.last?.decoderConfig,
        };
        if (this.last.index >= 0) this.ready.push(this.last);
      },
      error: (error) => {
        this.failure = error;
        this.wake?.();
      },
    });
    this.encoder.addEventListener('dequeue', () => this.wake?.());
    this.encoder.configure(config);
  }

  async add(picture: Yuv, isKey = false): Promise<void> {
    const keyInterval = Math.ceil(KEYFRAME_SECONDS * this.fps);
    while (this.count < this.warmUp) await this.encode(picture, true);
    this.sinceKey = !isKey && this.sinceKey + 1 < keyInterval ? this.sinceKey + 1 : 0;
    await this.encode(picture, this.sinceKey === 0);
  }

  /** Adds the last H.264 frame again, without encoding it. False if this stream cannot have that done to it. */
  async repeat(count: number): Promise<boolean> {
    await this.flush();
    const record = this.last?.decoderConfig?.description;
    const parameters = record && readParameters(record);
    const repeats = this.last && parameters && repeatsOf(this.last.bytes, count, parameters);
    if (!repeats) return false;
    for (const bytes of repeats) this.ready.push({ bytes, type: 'delta', index: this.count++ - this.warmUp });
    this.sinceKey = Infinity;
    return true;
  }

  private async encode({ planes, width, height }: Yuv, keyFrame: boolean): Promise<void> {
    while (!this.failure && this.encoder.encodeQueueSize >= MOST_IN_FLIGHT)
      await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure;
    const { fps } = this;
    const time = { timestamp: Math.round((1e6 * this.count++) / fps), duration: Math.round(1e6 / fps) };
    const frame = new VideoFrame(planes, {
      format: 'I420',
      codedWidth: width,
      codedHeight: height,
      colorSpace: BT709,
      ...time,
    });
    this.encoder.encode(frame, { keyFrame });
    frame.close();
  }

  flush(): Promise<void> {
    return this.encoder.flush();
  }

  close(): void {
    if (this.encoder.state !== 'closed') this.encoder.close();
  }
}
