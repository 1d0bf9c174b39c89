import { batch, computed, signal } from '@preact/signals';
import { record, redo, startHistory, undo, type History } from '../../shared/document/editing/history';
import {
  contentOf,
  departsFromStep,
  isAnswering,
  keptInStep,
  sameContent,
} from '../../shared/document/editing/keeping';
import { atStep, isOffScript, updateStep } from '../../shared/document/editing/steps';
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
/** A talk has a history of its own, and the document's waits here. */
const beforeTalk = signal<History | null>(null);
/** Null for recovered work, which no file holds. */
const saved = signal<Scene | null>(history.value.present);

export const assets = signal<Assets>(new Map());
export const embedded = signal<Embedded>(new Map());
/** Whether Save puts the models and pictures inside the file; undefined until that has been settled. */
export const embedsFiles = signal<boolean | undefined>(undefined);
/** Where Save writes; null until the scene has a file of its own. */
export const filePath = signal<string | null>(null);

export const scene = computed(() => history.value.present);
/** What Save writes: the scene, but for what a talk has done to it. */
export const documentScene = computed(() => (beforeTalk.value ?? history.value).present);
export const setup = computed(() => setupOf(scene.value, assets.value));
export const scope = computed(() => new Scope(scene.value, setup.value, TOPICS));
export const position = computed(() => scene.value.stage.at);
export const selection = computed(() => scene.value.stage.selected);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

/** What a file would hold. A lesson is its steps. */
const kept = (state: Scene): unknown =>
  state.steps.length > 0 ? [state.title, state.summary, state.steps] : contentOf(state);

const opening = history.value.present;
const hasPlayed = signal(false);
position.subscribe((at) => void (at !== opening.stage.at && (hasPlayed.value = true)));
/** The first screen, until anything is played or changed. Looking around leaves it. */
export const isGreeting = computed(() => sameContent(scene.value, opening) && !hasPlayed.value);

export const isEdited = computed(
  () => !saved.value || !sameData(kept(documentScene.value), kept(saved.value)),
);

export const isPresenting = computed(() => beforeTalk.value !== null);
/** The steps of a lesson that is not the user's own. It becomes theirs when they edit it or save it. */
const explored = signal<Scene['steps'] | null>(null);

/** While this holds, dragging on the stage leaves the lesson's step as it was. */
export const isOnScratchCopy = computed(() => isPresenting.value || explored.value === scene.value.steps);
export const hasScratchEdits = computed(() => departsFromStep(scene.value));

let lastContent = scene.value;

/** The scene, for controls that need not be redrawn as time passes or the observers move. Its stage may be stale. */
export const content = computed(
  () => (lastContent = sameContent(scene.value, lastContent) ? lastContent : scene.value),
);

type Change = (scene: Scene) => Scene;

/** Changes how the scene is looked at: time, observers, selection. It is not an edit. */
export function look(change: Change): void {
  history.value = { ...history.value, present: change(history.value.present) };
}

function commit(changed: Scene, gesture: unknown, isKept: boolean): void {
  if (sameContent(changed, scene.value)) return look(() => changed);
  checkScene(changed);
  const keep: Change = changed.attempt?.isAuthoring
    ? (answer) => keepAnswer(answer, assets.value)
    : keptInStep;
  history.value = record(history.value, isKept && !isPresenting.value ? keep(changed) : changed, gesture);
}

/**
 * An edit, which its step keeps at once and Undo takes back. It ends an attempt at the step's exercise, unless it is
 * an answer to that. If the result is not a valid scene, this throws and nothing changes.
 */
export function edit(change: Change, gesture?: unknown): void {
  const now = scene.value;
  const edited = change(now);
  const isTrying = now.attempt !== undefined && !now.attempt.isAuthoring;
  if ((isTrying || isOnScratchCopy.value) && isAnswering(now, edited)) return commit(edited, gesture, false);
  const endsAttempt = isTrying && !isPresenting.value && !sameContent(edited, now);
  commit(endsAttempt ? change(atStep(now, now.stage.step ?? 0)) : edited, gesture, true);
}

/** A change made by hand on the stage. In a lesson that is not the user's own, that is play, and no edit. */
export function handle(change: Change, gesture?: unknown): void {
  commit(change(scene.value), gesture, !isOnScratchCopy.value);
}

/** A click marks something to look at, such as a vertex or a pixel. That is no reason to give up what was undone. */
export function pointOut(change: Change): void {
  const { future } = history.value;
  batch(() => {
    handle(change);
    history.value = { ...history.value, future };
  });
}

/** Puts another step on the stage. A scratch copy that this drops is one Undo away. */
export function leaveFor(step: Scene): void {
  history.value = hasScratchEdits.value ? record(history.value, step) : { ...history.value, present: step };
}

/** Makes the lesson hold all that is showing, down to the time and the observers. */
export function keepStage(): void {
  if (isPresenting.value) return;
  if (scene.value.attempt?.isAuthoring) edit((current) => keepAnswer(current, assets.value));
  if (isOffScript(scene.value)) history.value = record(history.value, updateStep(scene.value));
}

/** What `find` gave for the latest earlier scene in which it gave anything. A switch finds there what it replaced. */
export function lastFound<T>(find: (scene: Scene) => T | undefined): T | undefined {
  const earlier = history.value.past.findLast(
    (past) => past.stage.step === scene.value.stage.step && find(past) !== undefined,
  );
  return earlier && find(earlier);
}

export function undoEdit(): void {
  history.value = undo(history.value);
}

export function redoEdit(): void {
  history.value = redo(history.value);
}

export function beginTalk(): void {
  if (isPresenting.value) return;
  batch(() => {
    beforeTalk.value = history.value;
    history.value = startHistory(scene.value);
  });
}

/** The document comes back as it was, at the step where the talk ended. */
export function endTalk(): void {
  const [before, { step = 0 }] = [beforeTalk.value, scene.value.stage];
  if (!before) return;
  batch(() => {
    [history.value, beforeTalk.value] = [before, null];
    if (step !== (before.present.stage.step ?? 0)) leaveFor(atStep(before.present, step));
  });
}

export function markSaved(written: Scene | null, path: string | null): void {
  batch(() => {
    saved.value = written;
    filePath.value = path;
    if (path) explored.value = null;
  });
}

export function replaceDocument(
  opened: Pick<Opened, 'scene' | 'assets' | 'embedded'>,
  path: string | null,
  isExplored = false,
): void {
  batch(() => {
    assets.value = opened.assets;
    embedded.value = opened.embedded;
    embedsFiles.value = opened.embedded.size > 0 || undefined;
    explored.value = isExplored ? opened.scene.steps : null;
    history.value = startHistory(atStep(opened.scene, opened.scene.stage.step ?? 0));
    beforeTalk.value &&= history.value;
    markSaved(opened.scene, path);
  });
}
