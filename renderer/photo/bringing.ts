// A picture that is dropped or pasted is matched or made a slide, and each use offers the other.
import { batch } from '@preact/signals';
import { startMatching } from '../../shared/document/editing/photo';
import { insertSteps } from '../../shared/document/editing/sorting';
import { captureStep, snapshot, stepOf } from '../../shared/document/editing/steps';
import { mediaAt } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { extensionOf, isPicturePath, PHOTO_EXTENSIONS } from '../../shared/input/file-kinds';
import { checkFileSize, LIMITS } from '../../shared/input/limits';
import { basename } from '../../shared/input/paths';
import { inConvention } from '../../shared/lab/converting';
import { fromBase64, preferring, type Embedded } from '../../shared/lab/embedding';
import { openInput } from '../../shared/lab/open';
import { tr } from '../../shared/language/phrases';
import { host } from '../host/host';
import { addPicture } from '../lessons/inserting';
import { drawPicture } from '../painting/decoding';
import {
  assets,
  content,
  edit,
  embedded,
  filePath,
  isEdited,
  scene,
  selection,
  undoEdit,
} from '../state/document';
import { pathFor, takeFiles } from '../state/media';
import { access, setPicture } from '../state/models';
import { isLesson } from '../state/navigation';
import { dismiss, notify } from '../state/notices';
import { takeUpPhotoTool } from '../state/photo';
import { pause } from '../state/player';
import { editSteps, insertionPoint, wantsSorter } from '../state/sorter';

/** Each of these takes back the edit that has just been made, so they stand only until the next. */
function offer(text: string, others: Record<string, () => Promise<void>>): void {
  const made = content.value;
  const instead = (other: () => Promise<void>) => (): Promise<void> => {
    undoEdit();
    return other();
  };
  const notice = notify(
    'offer',
    text,
    Object.fromEntries(Object.entries(others).map(([label, other]) => [label, instead(other)])),
  );
  const stop = content.subscribe((now) => {
    if (now === made) return;
    dismiss(notice);
    queueMicrotask(stop);
  });
}

/** In a lesson it is a new step. It joins a scene of the user's own, and replaces the untouched first one. */
function place(fresh: Scene): void {
  const { photo, title } = fresh;
  if (isLesson.value) {
    const step = {
      ...captureStep(snapshot(fresh)).steps[0],
      title: title ?? '',
      duration: 0.5,
      move: { cut: true },
    };
    return editSteps((lesson) => insertSteps(lesson, insertionPoint(), [step]), 1);
  }
  const isOwn = (isEdited.value || filePath.value !== null) && !scene.value.photo;
  edit((now) =>
    isOwn && photo ? startMatching(now, photo) : { ...fresh, title: filePath.value ? now.title : title },
  );
}

/** `held` has the bytes of a picture that has no file. */
export async function matchPicture(path: string, held: Embedded = new Map()): Promise<void> {
  const opened = await openInput(path, {
    ...access,
    read: preferring(new Map([...embedded.value, ...held]), access.read),
  });
  const target = scene.value.objects.find(
    ({ id, type }) => id === selection.value?.object && type !== 'point' && type !== 'line',
  );
  const { photo } = opened.scene;
  batch(() => {
    pause();
    takeFiles(opened.assets, new Map([...held, ...opened.embedded]));
    wantsSorter.value = false;
    place(inConvention(opened.scene, scene.value.convention));
  });
  takeUpPhotoTool();
  for (const warning of opened.warnings) notify('warning', warning);
  if (!photo?.path) return;
  offer(tr`${basename(path)} is open for matching.`, {
    [tr`Make it a slide`]: () => makeSlide(photo.path as string),
    ...(target &&
      isPicturePath(path) &&
      held.size === 0 && { [tr`Put it on ${target.id}`]: () => setPicture(target.id, path) }),
  });
}

/** One that is too large for a slide goes in as a smaller copy. */
export async function makeSlide(path: string): Promise<void> {
  const media = mediaAt(assets.value, 'backdrop', path);
  if (!media || Math.max(...(media.facts?.size ?? [0])) <= LIMITS.pictureSide)
    return addPicture(path, embedded.value.get(path));
  const address = (await drawPicture(media, { width: 4096, height: 4096 })).toDataURL('image/jpeg', 0.93);
  return addPicture(pathFor(media.name.replace(/\.\w+$/, '.jpg')), fromBase64(address.split(',')[1]));
}

/** After a picture has become the current step's slide. */
export function offerMatching(): void {
  const path = stepOf(scene.value)?.slide?.picture;
  if (path) offer(tr`${basename(path)} is now a slide.`, { [tr`Find its camera`]: () => matchPicture(path) });
}

/** A picture from the clipboard, or one that is dragged out of a browser, is no file on a disk. */
export async function matchFile(file: File): Promise<void> {
  const [path] = await host.adopt([file]).catch(() => []);
  if (path && host.hasDisk) return matchPicture(path);
  checkFileSize(file.size, LIMITS.modelBytes);
  const own = pathFor(PHOTO_EXTENSIONS.includes(extensionOf(file.name)) ? file.name : `${file.name}.jpg`);
  return matchPicture(own, new Map([[own, new Uint8Array(await file.arrayBuffer())]]));
}

export async function choosePhoto(): Promise<void> {
  const [path] = await host.chooseFiles(PHOTO_EXTENSIONS);
  if (path) await matchPicture(path);
}
