import { batch, computed, signal } from '@preact/signals';
import { record, redo, startHistory, undo, type History } from '../../shared/document/editing/history';
import {
  atStep,
  departsFromStep,
  holdTheSame,
  isOffScript,
  updateStep,
} from '../../shared/document/editing/steps';
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import type { Embedded } from '../../shared/lab/embedding';
import { keepAnswer } from '../../shared/lab/exercising';
import type { Opened } from '../../shared/lab/open-scene';
import { checkScene } from '../../shared/lab/read';
import { setupOf } from '../../shared/lab/stage';
import { defaultScene } from '../../shared/lab/starters';
import { sameData } from '../../shared/maths/same-data';
import { Scope } from '../../shared/stage/script/scope';
import { TOPICS } from '../../shared/topics/list';

const history = signal<History>(startHistory(defaultScene()));
const saved = signal<Scene>(history.value.present);

export const assets = signal<Assets>(new Map());
export const embedded = signal<Embedded>(new Map());
/** Whether Save puts the models and pictures inside the file; undefined until that has been settled. */
export const embedsFiles = signal<boolean | undefined>(undefined);
/** Where Save writes; null until the scene has a file of its own. */
export const filePath = signal<string | null>(null);

export const scene = computed(() => history.value.present);
export const setup = computed(() => setupOf(scene.value, assets.value));
export const scope = computed(() => new Scope(scene.value, setup.value, TOPICS));
export const position = computed(() => scene.value.stage.at);
export const selection = computed(() => scene.value.stage.selected);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

const sameContent = (a: Scene, b: Scene): boolean => sameData({ ...a, stage: null }, { ...b, stage: null });

/** What a file would hold. A lesson is its steps. */
const kept = (state: Scene): unknown =>
  state.steps.length > 0 ? [state.title, state.summary, state.steps] : { ...state, stage: null };

const opening = history.value.present;
const hasPlayed = signal(false);
position.subscribe((at) => void (at !== opening.stage.at && (hasPlayed.value = true)));
/** The first screen, until anything is played or changed. Looking around leaves it. */
export const isGreeting = computed(() => sameContent(scene.value, opening) && !hasPlayed.value);

export const isEdited = computed(() => !sameData(kept(scene.value), kept(saved.value)));

export const isPresenting = signal(false);
/** The steps of a lesson that is not the user's own. It becomes theirs when they change its steps or save it. */
const explored = signal<Scene['steps'] | null>(null);

/** While this holds, edits change the stage and leave the lesson's step as it was. */
export const isOnScratchCopy = computed(() => isPresenting.value || explored.value === scene.value.steps);
export const hasScratchEdits = computed(() => departsFromStep(scene.value));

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
  if (edited.attempt?.isAuthoring) {
    history.value = record(history.value, keepAnswer(edited, assets.value), gesture);
    return;
  }
  const belongsToStep =
    !isOnScratchCopy.value &&
    edited.steps.length > 0 &&
    !holdTheSame(edited, scene.value) &&
    departsFromStep(edited);
  history.value = record(history.value, belongsToStep ? updateStep(edited) : edited, gesture);
}

/** Puts another step on the stage. A scratch copy that this drops is one Undo away. */
export function leaveFor(step: Scene): void {
  history.value = hasScratchEdits.value ? record(history.value, step) : { ...history.value, present: step };
}

/** Makes the lesson hold all that is showing, down to the time and the observers. */
export function keepStage(): void {
  if (scene.value.attempt?.isAuthoring) edit((current) => keepAnswer(current, assets.value));
  if (isOffScript(scene.value)) history.value = record(history.value, updateStep(scene.value));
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
  if (path) explored.value = null;
}

export function replaceDocument(
  opened: Omit<Opened, 'warnings'>,
  path: string | null,
  isExplored = false,
): void {
  batch(() => {
    assets.value = opened.assets;
    embedded.value = opened.embedded;
    embedsFiles.value = opened.embedded.size > 0 || undefined;
    explored.value = isExplored ? opened.scene.steps : null;
    history.value = startHistory(atStep(opened.scene, opened.scene.stage.step ?? 0));
    markSaved(opened.scene, path);
  });
}
