// The lessons that a page holds. An assignment's page may have several, and each is opened when it is wanted.
import { batch } from '@preact/signals';
import { atStep } from '../../shared/document/editing/steps';
import { InputError, NO_SUCH_FILE } from '../../shared/input/input-error';
import { basename } from '../../shared/input/paths';
import { fromBase64, preferring } from '../../shared/lab/embedding';
import { openScene } from '../../shared/lab/open-scene';
import { timelineLesson } from '../../shared/lab/timeline-lesson';
import { loadAsset, type LoadAsset } from '../../shared/models/load';
import { isMediaKind } from '../../shared/models/media/media';
import { gunzipped } from '../host/gzip';
import { STUDENTS_SIDE, withBitmap } from '../painting/decoding';
import { loadFonts } from '../painting/fonts';
import { withPhotographs } from '../painting/photographs';
import { replaceDocument, show } from '../state/document';
import { homework } from '../state/homework';
import { finishMotion } from '../state/motion';
import { goToStep } from '../state/navigation';

export const PATH = '/lesson.frustum';

export const holderOf = (lesson: number): HTMLElement =>
  document.getElementById(lesson ? `document-${lesson}` : 'document') as HTMLElement;

export async function bytesOf(lesson: number): Promise<Uint8Array> {
  const packed = fromBase64(holderOf(lesson).textContent ?? '') as Uint8Array<ArrayBuffer>;
  return new Uint8Array(await (await gunzipped(packed)).arrayBuffer());
}

const access = {
  // What a page carries has been checked already, and measuring it takes large libraries.
  load: (async (field, path, read) => {
    if (!isMediaKind(field)) return loadAsset(field, path, read);
    const media = { name: basename(path), bytes: await read(path, Infinity) };
    return field === 'backdrop' ? withBitmap(media, STUDENTS_SIDE) : media;
  }) satisfies LoadAsset,
  read: () => Promise.reject(new InputError(NO_SUCH_FILE, 'no-such-file')),
};

/** A step past the end is the last. Resolves to whether it has steps of its own. */
export async function openLesson(index: number, step = 0): Promise<boolean> {
  const [opened] = await Promise.all([openScene(await bytesOf(index), PATH, access), loadFonts()]);
  const isLesson = opened.scene.steps.length > 0;
  const lesson = isLesson ? opened.scene : timelineLesson(opened.scene, opened.assets);
  const assets = await withPhotographs(lesson, opened.assets, preferring(opened.embedded, access.read));
  const scene = atStep(lesson, Math.min(step, lesson.steps.length - 1));
  batch(() => {
    finishMotion();
    replaceDocument({ ...opened, assets, scene }, null, true);
    if (!homework.value) return;
    homework.value.lesson.value = index;
    show(homework.value.arriveAt(scene, assets));
  });
  return isLesson;
}

/** In an assignment. */
export async function goToPlace(lesson: number, step: number): Promise<void> {
  if (lesson === homework.value?.lesson.value) goToStep(step);
  else await openLesson(lesson, step);
}
