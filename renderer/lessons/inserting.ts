import { batch } from '@preact/signals';
import { changeSteps, insertSteps } from '../../shared/document/editing/sorting';
import { lastSceneOf, snapshot } from '../../shared/document/editing/steps';
import { assetKey, mediaAt } from '../../shared/document/object-mesh';
import { mapMediaPaths } from '../../shared/document/objects';
import type { LessonStep, Scene } from '../../shared/document/schema';
import {
  DECK_EXTENSIONS,
  extensionOf,
  isDeckPath,
  isSoundPath,
  SLIDE_PICTURE_EXTENSIONS,
  SOUND_EXTENSIONS,
} from '../../shared/input/file-kinds';
import { InputError } from '../../shared/input/input-error';
import { checkFileSize, LIMITS } from '../../shared/input/limits';
import { basename } from '../../shared/input/paths';
import { pictureSlide, stepsOf, type Deck } from '../../shared/lab/importing';
import { reimport } from '../../shared/lab/reimporting';
import { plural, tr } from '../../shared/language/phrases';
import { host } from '../host/host';
import { ask } from '../state/dialogs';
import { assets, edit, rewriteHistory, scene } from '../state/document';
import { pathFor, readDeck, readMedia, takeFiles } from '../state/media';
import { steps } from '../state/navigation';
import { notify } from '../state/notices';
import { editSteps, insertionPoint } from '../state/sorter';

// Slides, pictures and sounds come into the lecture, after the current step.

export function addSteps(added: readonly LessonStep[]): void {
  editSteps((lesson) => insertSteps(lesson, insertionPoint(), added), added.length);
}

function addSlides(slides: Deck['slides']): void {
  const before = steps.value[insertionPoint() - 1] as LessonStep | undefined;
  addSteps(stepsOf({ slides }, before ? lastSceneOf(before) : snapshot(scene.value)));
}

export const addTextSlide = (): void =>
  addSlides([{ title: tr`A heading`, slide: { markdown: tr`# A heading\n\n- A first point\n- A second` } }]);

/** The PDF of the lecture that this one is a new version of: undefined if it is none's, and null to do nothing. */
async function pdfToReplace(path: string): Promise<string | undefined | null> {
  const known = [...new Set(steps.value.flatMap(({ slide }) => slide?.pdf ?? []))];
  const same = known.find((old) => old === path) ?? known.find((old) => basename(old) === basename(path));
  if (same ?? known.length !== 1) return same;
  const choice = await ask(tr`Is ${basename(path)} a new version of ${basename(known[0])}?`, {
    replace: tr`Replace its pages`,
    add: tr`Add as more slides`,
  });
  return choice && (choice === 'replace' ? known[0] : undefined);
}

/** Undo must bring back the old pages, so a file that has changed under its own name is kept under another. */
function setAside(path: string): string {
  const [old, aside] = [mediaAt(assets.value, 'pdf', path), pathFor(basename(path))];
  if (!old) return path;
  takeFiles(new Map([[assetKey('pdf', aside), old]]), new Map([[aside, old.bytes]]));
  const renamed = (step: LessonStep): LessonStep =>
    step.slide?.pdf === path ? mapMediaPaths(step, (file) => (file === path ? aside : file)) : step;
  rewriteHistory((lesson: Scene) => ({ ...lesson, steps: lesson.steps.map(renamed) }));
  return aside;
}

export async function importDeck(path: string): Promise<void> {
  const { deck, loaded } = await readDeck(path);
  const old = extensionOf(path) === 'pdf' ? await pdfToReplace(path) : undefined;
  if (old === null) return;
  batch(() => {
    const replaced = old === path ? setAside(path) : old;
    takeFiles(loaded);
    if (!replaced) return addSlides(deck.slides);
    const { lesson, added, removed } = reimport(scene.value, replaced, deck);
    edit(() => lesson);
    notify(
      'done',
      tr`The slides are now those of ${basename(path)}: ${plural(added, '# page', '# pages')} added, and ${removed} removed.`,
    );
  });
}

/** `held` are the bytes of a picture that has no file. */
export async function addPicture(path: string, held?: Uint8Array): Promise<void> {
  const media = await readMedia('photo', path, held && (async () => held));
  takeFiles(new Map([[assetKey('photo', path), media]]), held && new Map([[path, held]]));
  addSlides([pictureSlide(path, held && tr`A picture`)]);
}

export async function narrate(path: string): Promise<void> {
  if (steps.value.length === 0) throw new InputError(tr`A sound belongs to a step. Make a lesson first.`);
  const { step = 0 } = scene.value.stage;
  takeFiles(new Map([[assetKey('sound', path), await readMedia('sound', path)]]));
  edit((lesson) => changeSteps(lesson, [step], { narration: path }));
}

export async function addFiles(paths: readonly string[]): Promise<void> {
  for (const path of paths)
    await (isDeckPath(path) ? importDeck : isSoundPath(path) ? narrate : addPicture)(path);
}

/** A picture from the clipboard, or one that is dragged out of a browser, is no file on a disk. */
export async function addPastedFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    const [path] = await host.adopt([file]).catch(() => []);
    checkFileSize(file.size, LIMITS.lectureBytes);
    if (isPicture(file) && !(path && host.hasDisk))
      await addPicture(pathFor(file.name), new Uint8Array(await file.arrayBuffer()));
    else if (path) await addFiles([path]);
    else throw new InputError(tr`${file.name} is not a file on this computer. Save it first.`);
  }
}

export const isPicture = ({ type, name }: File): boolean =>
  type.startsWith('image/') || SLIDE_PICTURE_EXTENSIONS.includes(extensionOf(name));

export async function chooseDeck(): Promise<void> {
  const paths = await host.chooseFiles([
    ...DECK_EXTENSIONS,
    ...(host.hasDisk ? [] : SLIDE_PICTURE_EXTENSIONS),
  ]);
  if (paths.length > 0 && !paths.some(isDeckPath))
    throw new InputError(
      tr`${basename(paths[0])} is neither a PDF nor Markdown. Export your slides as a PDF first.`,
    );
  await addFiles(paths.filter(isDeckPath));
}

export async function choosePictures(): Promise<void> {
  for (const path of await host.chooseFiles(SLIDE_PICTURE_EXTENSIONS)) await addPicture(path);
}

export async function chooseNarration(): Promise<void> {
  const [path] = await host.chooseFiles(SOUND_EXTENSIONS);
  if (path) await narrate(path);
}
