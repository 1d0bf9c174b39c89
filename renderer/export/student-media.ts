import { withoutHidden } from '../../shared/document/editing/steps';
import { mediaAt, type Assets } from '../../shared/document/object-mesh';
import { filesIn, mapScenes } from '../../shared/document/objects';
import type { LessonStep, Scene } from '../../shared/document/schema';
import { extensionOf, isPicturePath } from '../../shared/input/file-kinds';
import { InputError, unlessFaulty } from '../../shared/input/input-error';
import { basename } from '../../shared/input/paths';
import { fromBase64, type Embedded } from '../../shared/lab/embedding';
import { tr } from '../../shared/language/phrases';
import type { Media, MediaKind } from '../../shared/models/media/media';
import { withoutRemarks } from '../../shared/models/media/remarks';
import type { ReadFile } from '../../shared/models/source';
import { STUDENTS_SIDE } from '../painting/decoding';
import { yieldToEvents } from '../painting/reference';
import { drawImage } from '../painting/slide-images';

// A page for students has no PDF reader, and should be small. Its pictures are made afresh, and so lose their EXIF data.

const ROOM = { x: 0, y: 0, width: STUDENTS_SIDE, height: 0.75 * STUDENTS_SIDE };
const QUALITY = 0.9;

/** Textures go as they are, but for their EXIF data. */
export const withoutExif =
  (read: ReadFile): ReadFile =>
  async (path, limit) => {
    const bytes = await read(path, limit);
    if (!isPicturePath(path)) return bytes;
    const { factsOf } = await import('../../shared/models/media/picture-facts');
    return withoutRemarks(
      bytes,
      unlessFaulty(() => [...factsOf(bytes).remarks]),
    );
  };

/** The lesson with a picture for each page, and with compressed sound; and those files. */
export async function forStudents(lesson: Scene, assets: Assets): Promise<{ scene: Scene; files: Embedded }> {
  const files = new Map<string, Uint8Array>();
  const made = new Map<string, string>();
  const remade = async (
    kind: MediaKind,
    path: string,
    page: number | undefined,
    make: (media: Media) => Promise<[string, Uint8Array]>,
  ): Promise<string> => {
    const [media, key] = [mediaAt(assets, kind, path), `${kind} ${page} ${path}`];
    if (!media)
      throw new InputError(
        tr`${basename(path)} could not be read; put it back, or hide the steps that use it`,
      );
    if (!made.has(key)) {
      const [extension, bytes] = await make(media);
      made.set(key, `/made/${made.size + 1}.${extension}`);
      files.set(made.get(key) as string, bytes);
      await yieldToEvents();
    }
    return made.get(key) as string;
  };
  const pictureOf =
    (page?: number) =>
    async (source: Media): Promise<[string, Uint8Array]> => {
      const [width = Infinity, height = Infinity] = source.facts?.size ?? [];
      const rect = { ...ROOM, width: Math.min(ROOM.width, width), height: Math.min(ROOM.height, height) };
      const address = (await drawImage({ source, page, rect })).toDataURL('image/webp', QUALITY);
      return [address.startsWith('data:image/webp') ? 'webp' : 'png', fromBase64(address.split(',')[1])];
    };
  const soundOf = async (sound: Media): Promise<[string, Uint8Array]> =>
    ['mp3', 'm4a'].includes(extensionOf(sound.name))
      ? [extensionOf(sound.name), sound.bytes]
      : ['m4a', await (await import('./sound-track')).compressed(sound)];
  const shown = withoutHidden(lesson);
  const backdrops = new Map<string, string>();
  for (const { path } of filesIn(shown).filter(({ field }) => field === 'backdrop'))
    backdrops.set(path, await remade('backdrop', path, undefined, pictureOf()));
  const withBackdrop = (state: Scene): Scene =>
    state.photo?.path
      ? { ...state, photo: { ...state.photo, path: backdrops.get(state.photo.path) } }
      : state;
  const scene = { ...withBackdrop(shown), steps: shown.steps.map((step) => mapScenes(step, withBackdrop)) };
  const steps: LessonStep[] = [];
  for (const step of scene.steps) {
    const { pdf, page = 1, picture: own, ...slide } = step.slide ?? {};
    const picture = pdf
      ? await remade('pdf', pdf, page, pictureOf(page))
      : own && (await remade('photo', own, undefined, pictureOf()));
    const narration = step.narration && (await remade('sound', step.narration, undefined, soundOf));
    steps.push({ ...step, narration, slide: step.slide && { ...slide, picture } });
  }
  return { scene: { ...scene, steps }, files };
}
