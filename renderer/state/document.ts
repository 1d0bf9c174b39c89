import { batch, computed, signal } from '@preact/signals';
import { record, redo, startHistory, undo, type History } from '../../shared/editing/history';
import { sameData } from '../../shared/frame/same-data';
import type { Assets } from '../../shared/geometry/object-mesh';
import { atStep } from '../../shared/lessons/authoring';
import type { Embedded } from '../../shared/scene/embedding';
import type { Opened } from '../../shared/scene/open';
import { checkScene } from '../../shared/scene/read';
import type { Scene } from '../../shared/scene/schema';
import { defaultScene } from '../../shared/scene/starters';
import { setupOf } from '../../shared/stage/setup';

const history = signal<History>(startHistory(defaultScene()));
const saved = signal<Scene>(history.value.present);

export const assets = signal<Assets>(new Map());
export const embedded = signal<Embedded>(new Map());
/** Whether Save puts the models and pictures inside the file. */
export const embedsFiles = signal(false);
/** Where Save writes; null until the scene has a file of its own. */
export const filePath = signal<string | null>(null);

export const scene = computed(() => history.value.present);
export const setup = computed(() => setupOf(scene.value, assets.value));
export const position = computed(() => scene.value.stage.at);
export const selection = computed(() => scene.value.stage.selected);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

const sameContent = (a: Scene, b: Scene): boolean => sameData({ ...a, stage: null }, { ...b, stage: null });

/** What a file would hold. In a lesson, the scene on the stage is a scratch copy until it is captured. */
const kept = (state: Scene): unknown =>
  state.steps.length > 0 ? [state.title, state.summary, state.steps] : { ...state, stage: null };

export const isEdited = computed(() => !sameData(kept(scene.value), kept(saved.value)));

let lastContent = scene.value;

/** The scene, for controls that need not be redrawn as time passes or the observers move. Its stage may be stale. */
export const content = computed(
  () => (lastContent = sameContent(scene.value, lastContent) ? lastContent : scene.value),
);

/** Changes how the scene is looked at: time, observers, selection. It is not an edit. */
export function look(change: (scene: Scene) => Scene): void {
  history.value = { ...history.value, present: change(history.value.present) };
}

/** An edit that can be undone. If the result is not a valid scene, this throws and nothing changes. */
export function edit(change: (scene: Scene) => Scene, gesture?: unknown): void {
  const edited = change(scene.value);
  if (sameContent(edited, scene.value)) return look(() => edited);
  checkScene(edited);
  history.value = record(history.value, edited, gesture);
}

export function undoEdit(): void {
  history.value = undo(history.value);
}

export function redoEdit(): void {
  history.value = redo(history.value);
}

export function markSaved(written: Scene, path: string | null): void {
  saved.value = written;
  filePath.value = path;
}

export function replaceDocument(opened: Omit<Opened, 'warnings'>, path: string | null): void {
  batch(() => {
    assets.value = opened.assets;
    embedded.value = opened.embedded;
    embedsFiles.value = opened.embedded.size > 0;
    history.value = startHistory(atStep(opened.scene, 0));
    markSaved(opened.scene, path);
  });
}
