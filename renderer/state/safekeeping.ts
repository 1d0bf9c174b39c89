import { batch, effect } from '@preact/signals';
import { atStep } from '../../shared/document/editing/steps';
import { sceneText, sceneValue } from '../../shared/document/write';
import { LIMITS } from '../../shared/input/limits';
import { basename } from '../../shared/input/paths';
import { toBase64 } from '../../shared/lab/embedding';
import { openInput, openScene } from '../../shared/lab/open';
import { makeScene } from '../../shared/lab/read';
import { host } from '../host/host';
import { content, embedded, filePath, isEdited, look, markSaved, replaceDocument, scene } from './document';
import { diskCopy, settleEdits } from './files';
import { access, reportOpening } from './models';
import { attempt, notify } from './notices';

const AUTOSAVE_MILLISECONDS = 800;

/** Its paths stay absolute, since it lies nowhere near its models. */
function recoveryText(): string {
  const files = Object.fromEntries([...embedded.value].map(([path, bytes]) => [path, toBase64(bytes)]));
  return sceneText({ ...sceneValue(scene.value), files });
}

export function startSafekeeping(): void {
  effect(() => void attempt(() => host.setDocument({ path: filePath.value, isEdited: isEdited.value })));
  // A steady stream of edits must not put the autosave off for ever, so a running timer is left alone.
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasKept = false;
  effect(() => {
    void content.value;
    if (!isEdited.value && hasKept) void attempt(() => host.keepRecovery(null));
    hasKept &&= isEdited.value;
    if (!isEdited.value) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      hasKept = isEdited.value;
      if (hasKept) void attempt(() => host.keepRecovery(recoveryText()));
    }, AUTOSAVE_MILLISECONDS);
  });
}

export async function restoreWork(): Promise<void> {
  if (!(await settleEdits())) return;
  const found = await host.takeRecovery(true);
  if (!found) return;
  const opened = await openScene(new TextEncoder().encode(found.text), '/recovered', access);
  batch(() => {
    replaceDocument(opened, found.path);
    markSaved(makeScene({}), found.path);
  });
  notify('done', 'Your unsaved work is back.');
  reportOpening(opened);
}

export function offerRecovery(): void {
  notify('warning', 'Frustum Lab stopped last time with unsaved work.', {
    Restore: restoreWork,
    Discard: () => host.takeRecovery(false),
  });
}

export async function closeWindow(): Promise<void> {
  if (await settleEdits()) await host.close();
}

/** The time and the observers stay as they are, so that a file can be edited elsewhere while it is watched. */
async function reload(path: string): Promise<void> {
  const opened = await openInput(path, access);
  const { stage } = scene.value;
  if (filePath.value !== path) return;
  batch(() => {
    replaceDocument(opened, path);
    look((fresh) =>
      fresh.steps.length > 0
        ? atStep(fresh, stage.step ?? 0)
        : { ...fresh, stage: { ...stage, selected: fresh.stage.selected } },
    );
  });
  notify('done', `${basename(path)} changed on disk, and was reloaded.`);
  reportOpening(opened);
}

export async function noticeChangeOnDisk(): Promise<void> {
  const path = filePath.value;
  if (!path) return;
  const bytes = await host.readFile(path, LIMITS.sceneBytes).catch(() => null);
  if (!bytes) {
    markSaved(makeScene({}), path);
    return void notify('warning', `${basename(path)} is no longer on disk. Save to write it again.`);
  }
  if (new TextDecoder().decode(bytes) === diskCopy.text) return;
  if (!isEdited.value) return reload(path);
  notify(
    'warning',
    `${basename(path)} changed on disk, and you have edits of your own. Saving will replace it.`,
    { 'Reload, and drop my edits': () => reload(path) },
  );
}
