import { BufferSource, Input, MP3, MP4, OGG, QTFF, WAVE } from 'mediabunny';
import { InputError, messageOf } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { tr } from '../../language/phrases';

/** Those that every browser decodes. Apple's lossless and the old telephone codecs are not among them. */
const isPlayable = (codec: string | null): boolean =>
  /^(aac|mp3|opus|vorbis|flac|pcm-|[ua]law)/.test(codec ?? '');

/** How long a sound lasts, from its container alone. */
export async function secondsOf(bytes: Uint8Array): Promise<number> {
  const input = new Input({ source: new BufferSource(bytes), formats: [WAVE, OGG, MP4, QTFF, MP3] });
  try {
    const track = await input.getPrimaryAudioTrack();
    if (!track) throw new InputError(tr`it has no sound in it`);
    if (!isPlayable(await track.getCodec()))
      throw new InputError(tr`its codec cannot be played; save it as WAV, MP3, AAC or Opus`);
    const seconds = await track.computeDuration();
    if (!(seconds > 0)) throw new InputError(tr`the sound is empty, or damaged`);
    if (seconds > LIMITS.videoSeconds)
      throw new InputError(tr`the sound is longer than the limit of ${LIMITS.videoSeconds / 60} minutes`);
    return seconds;
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(tr`the sound is damaged, or is no WAV, MP3, M4A or Ogg file (${messageOf(error)})`);
  } finally {
    input.dispose();
  }
}
