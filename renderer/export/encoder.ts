import { InputError } from '../../shared/input/input-error';
import type { Plan } from '../../shared/tools/export/plan';
import type { Yuv } from '../../shared/tools/export/yuv';

export const BT709: VideoColorSpaceInit = {
  primaries: 'bt709',
  transfer: 'bt709',
  matrix: 'bt709',
  fullRange: false,
};

const MOST_IN_FLIGHT = 3;
const KEYFRAME_SECONDS = 2;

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
  // Generous, since thin lines and lettering show every flaw. Flat frames use far less.
  const bitrate = Math.round(Math.min(8e7, Math.max(2e6, 0.3 * width * height * fps)));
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
    `this computer has no ${plan.format === 'webm' ? 'VP9' : 'H.264'} encoder for ${width}x${height}; try a smaller size, or another format`,
  );
}

export interface Encoded {
  chunk: EncodedVideoChunk;
  metadata?: EncodedVideoChunkMetadata;
}

/** A WebCodecs encoder that makes its caller wait, so that frames never pile up in memory. */
export class Encoder {
  readonly ready: Encoded[] = [];
  private readonly encoder: VideoEncoder;
  private failure?: Error;
  private wake?: () => void;
  private count = 0;
  private received = 0;
  private metadata?: EncodedVideoChunkMetadata;
  /** The H.264 encoder starts coarse and improves, so it is first given a few frames that are thrown away. */
  private readonly warmUp: number;

  constructor(private readonly config: VideoEncoderConfig) {
    this.warmUp = config.codec.startsWith('avc') ? 6 : 0;
    this.encoder = new VideoEncoder({
      output: (chunk, metadata) => {
        this.metadata = metadata?.decoderConfig ? metadata : this.metadata;
        if (this.received++ >= this.warmUp) this.ready.push({ chunk, metadata: this.metadata });
      },
      error: (error) => {
        this.failure = error;
        this.wake?.();
      },
    });
    this.encoder.addEventListener('dequeue', () => this.wake?.());
    this.encoder.configure(config);
  }

  async add(picture: Yuv): Promise<void> {
    const keyInterval = Math.ceil(KEYFRAME_SECONDS * (this.config.framerate ?? 30));
    while (this.count < this.warmUp) await this.encode(picture, true);
    await this.encode(picture, (this.count - this.warmUp) % keyInterval === 0);
  }

  private async encode({ planes, width, height }: Yuv, keyFrame: boolean): Promise<void> {
    while (!this.failure && this.encoder.encodeQueueSize >= MOST_IN_FLIGHT)
      await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure;
    const fps = this.config.framerate ?? 30;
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
