import { signal } from '@preact/signals';
import { deleteSteps, detached } from '../../shared/document/editing/sorting';
import { atStep } from '../../shared/document/editing/steps';
import { assetKey, type Assets } from '../../shared/document/object-mesh';
import { filesIn } from '../../shared/document/objects';
import { FORMAT, type LessonStep } from '../../shared/document/schema';
import { InputError, withPlace } from '../../shared/input/input-error';
import { writeEmbedding, type Embedded } from '../../shared/lab/embedding';
import { openScene } from '../../shared/lab/open-scene';
import { sceneText, sceneValue } from '../../shared/lab/write';
import { plural, tr } from '../../shared/language/phrases';
import { assets, embedded, scene } from '../state/document';
import { pathFor, takeFiles } from '../state/media';
import { access } from '../state/models';
import { notify } from '../state/notices';
import { documentAccess } from '../state/saving';
import { editSteps, picked } from '../state/sorter';
import { addSteps } from './inserting';

// Steps travel as the text of a small lesson, so that another window, or an editor, can take them.

interface Copy {
  steps: readonly LessonStep[];
  assets: Assets;
  embedded: Embedded;
}

/** This window's last copy, which needs no reading, and keeps files too large for the clipboard. */
let own: (Copy & { text: string }) | undefined;

export const hasCopiedSteps = signal(false);

export async function copySteps(): Promise<void> {
  const steps = detached(scene.value, picked.value);
  const lesson = atStep({ ...scene.value, steps }, 0);
  const keys = new Set(filesIn(lesson).map(({ field, path }) => assetKey(field, path)));
  const copy = {
    steps,
    assets: new Map([...assets.value].filter(([key]) => keys.has(key))),
    embedded: embedded.value,
  };
  const text = await writeEmbedding(lesson, documentAccess()).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    return sceneText(sceneValue(lesson));
  });
  own = { ...copy, text };
  hasCopiedSteps.value = true;
  await navigator.clipboard.writeText(text);
  notify('done', plural(steps.length, 'Copied # step', 'Copied # steps'));
}

export async function cutSteps(): Promise<void> {
  const [lesson, indices] = [scene.value.steps, picked.value];
  await copySteps();
  if (scene.value.steps === lesson) editSteps((now) => deleteSteps(now, indices), 1);
}

export const holdsSteps = (text: string): boolean =>
  /^\s*\{/.test(text) && text.includes(`"${FORMAT}"`) && text.includes('"steps"');

async function readCopy(text: string): Promise<Copy> {
  const opened = await openScene(new TextEncoder().encode(text), pathFor('copy'), access).catch(
    (error: unknown) => Promise.reject(withPlace(tr`The pasted steps`, error)),
  );
  for (const warning of opened.warnings) notify('warning', warning);
  return { ...opened, steps: opened.scene.steps };
}

/** With no text, this window's last copy. */
export async function pasteSteps(text?: string): Promise<void> {
  const copy = text === undefined || text.replaceAll('\r', '') === own?.text ? own : await readCopy(text);
  if (!copy) return;
  takeFiles(new Map([...copy.assets].filter(([key]) => !assets.value.has(key))), copy.embedded);
  addSteps(copy.steps);
}
