import { batch, computed, signal } from '@preact/signals';
import { record, redo, startHistory, undo, type History } from '../../shared/document/editing/history';
import {
  contentOf,
  departsFromStep,
  isAnswering,
  keptInStep,
  sameContent,
} from '../../shared/document/editing/keeping';
import { atStep, isOffScript, onScript, updateStep } from '../../shared/document/editing/steps';
import { headingOf } from '../../shared/document/keyframe';
import type { Assets } from '../../shared/document/object-mesh';
import { filesIn } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import type { Shown } from '../../shared/document/shown';
import { translated } from '../../shared/document/translating';
import type { Embedded } from '../../shared/lab/embedding';
import { keepAnswer } from '../../shared/lab/exercising';
import type { Opened } from '../../shared/lab/open-scene';
import { checkScene } from '../../shared/lab/read';
import { scopeOf, setupOf } from '../../shared/lab/stage';
import { defaultScene } from '../../shared/lab/starters';
import { sameData } from '../../shared/maths/same-data';

const history = signal<History>(startHistory({ scene: defaultScene() }));
/** A talk has a history of its own, and the document's waits here. */
const beforeTalk = signal<History | null>(null);
/** During a detour, the talk's history waits here. */
const beforeDetour = signal<History | null>(null);
/** Null for recovered work, which no file holds. */
const saved = signal<Scene | null>(history.value.present.scene);

export const assets = signal<Assets>(new Map());
export const embedded = signal<Embedded>(new Map());
/** Whether Save puts the models and pictures inside the file; undefined until that has been settled. */
export const embedsFiles = signal<boolean | undefined>(undefined);
/** Where Save writes; null until the scene has a file of its own. */
export const filePath = signal<string | null>(null);

export const onStage = computed(() => history.value.present);
export const scene = computed(() => onStage.value.scene);
export const currentAttempt = computed(() => onStage.value.attempt);
/** What Save writes: the scene, but for what a talk has done to it. */
export const documentScene = computed(() => (beforeTalk.value ?? history.value).present.scene);
export const setup = computed(() => setupOf(scene.value, assets.value));
export const scope = computed(() => scopeOf(onStage.value, assets.value));
export const position = computed(() => scene.value.stage.at);
export const selection = computed(() => scene.value.stage.selected);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

/** What a file would hold. A lesson is its steps. */
const kept = (state: Scene): unknown =>
  state.steps.length > 0 ? [headingOf(state), state.steps] : contentOf(state);

const opening = scene.value;
const hasPlayed = signal(false);
position.subscribe((at) => void (at !== opening.stage.at && (hasPlayed.value = true)));
/** The first screen, until anything is played or changed. Looking around leaves it. */
export const isGreeting = computed(() => !hasPlayed.value && sameContent(scene.value, opening));

export const isEdited = computed(
  () =>
    !saved.value ||
    !(
      sameContent(documentScene.value, saved.value) || sameData(kept(documentScene.value), kept(saved.value))
    ),
);

export const isPresenting = computed(() => beforeTalk.value !== null);
export const isOnDetour = computed(() => beforeDetour.value !== null);
/** The steps of a lesson that is not the user's own. It becomes theirs when they edit it or save it. */
const explored = signal<Scene['steps'] | null>(null);

/** While this holds, dragging on the stage leaves the lesson's step as it was. */
export const isOnScratchCopy = computed(() => isPresenting.value || explored.value === scene.value.steps);
export const hasScratchEdits = computed(() => !currentAttempt.value && departsFromStep(scene.value));
export const hasLeftScript = computed(() => !currentAttempt.value && isOffScript(scene.value));

let lastContent = scene.value;

/** The scene, for controls that need not be redrawn as time passes or the observers move. Of its stage, only the step and the beat are current. */
export const content = computed(() => {
  const [now, then] = [scene.value.stage, lastContent.stage];
  const isSame = now.step === then.step && now.beat === then.beat && sameContent(scene.value, lastContent);
  return (lastContent = isSame ? lastContent : scene.value);
});

type Change = (scene: Scene) => Scene;

/** Puts something else on the stage, such as a later state of an attempt. It is not an edit. */
export function show(present: Shown): void {
  history.value = { ...history.value, present };
}

/** An attempt lasts for as long as its step is on the stage. */
function withScene(changed: Scene): Shown {
  const stays =
    changed.stage.step === scene.value.stage.step && changed.steps.length === scene.value.steps.length;
  return { scene: changed, attempt: stays ? currentAttempt.value : undefined };
}

/** Changes how the scene is looked at: time, observers, selection. It is not an edit. */
export const look = (change: Change): void => show(withScene(change(scene.value)));

export function endAttempt(): void {
  if (currentAttempt.value) show({ scene: onScript(scene.value) });
}

function commit({ scene: changed, attempt }: Shown, gesture: unknown, isKept: boolean): void {
  if (sameContent(changed, scene.value)) return show({ scene: changed, attempt });
  checkScene(changed);
  const keeps = isKept && !isPresenting.value && (!attempt || attempt.isAuthoring);
  const held = !keeps ? changed : attempt ? keepAnswer(changed, assets.value) : keptInStep(changed);
  history.value = record(history.value, { scene: held, attempt }, gesture);
}

/**
 * An edit, which its step keeps at once and Undo takes back. It ends an attempt at the step's exercise, unless it is
 * an answer to that. If the result is not a valid scene, this throws and nothing changes.
 */
export function edit(change: Change, gesture?: unknown): void {
  const { scene: now, attempt } = onStage.value;
  const edited = change(now);
  const isTrying = attempt !== undefined && !attempt.isAuthoring;
  if ((isTrying || isOnScratchCopy.value) && isAnswering(now, edited))
    return commit(withScene(edited), gesture, false);
  const endsAttempt = isTrying && !isPresenting.value && !sameContent(edited, now);
  commit(endsAttempt ? { scene: change(onScript(now)) } : withScene(edited), gesture, true);
}

/** A change to every step at once. A lesson that is only being explored stays so, with nothing to save. */
export function recast(change: Change): void {
  const changed = change(onScript(scene.value));
  checkScene(changed);
  batch(() => {
    if (explored.value === scene.value.steps && !isPresenting.value) {
      [explored.value, saved.value] = [changed.steps, changed];
      history.value = startHistory({ scene: changed });
    } else history.value = record(history.value, { scene: changed });
  });
}

/** A change made by hand on the stage. In a lesson that is not the user's own, that is play, and no edit. */
export function handle(change: Change, gesture?: unknown): void {
  commit(withScene(change(scene.value)), gesture, !isOnScratchCopy.value);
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
export function leaveFor(step: Shown): void {
  history.value = hasScratchEdits.value ? record(history.value, step) : { ...history.value, present: step };
}

/** Makes the lesson hold all that is showing, down to the time and the observers. */
export function keepStage(): void {
  if (isPresenting.value) return;
  if (currentAttempt.value?.isAuthoring) edit((current) => keepAnswer(current, assets.value));
  if (hasLeftScript.value) history.value = record(history.value, { scene: updateStep(scene.value) });
}

/** What `find` gave for the latest earlier scene in which it gave anything. A switch finds there what it replaced. */
export function lastFound<T>(find: (scene: Scene) => T | undefined): T | undefined {
  const earlier = history.value.past.findLast(
    ({ scene: past }) => past.stage.step === scene.value.stage.step && find(past) !== undefined,
  );
  return earlier && find(earlier.scene);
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
    history.value = startHistory(onStage.value);
  });
}

/** Puts something else on the stage in a talk. A second detour still returns to the talk. */
export function beginDetour(other: Scene): void {
  batch(() => {
    beforeDetour.value ??= history.value;
    history.value = startHistory({ scene: other });
  });
}

export function endDetour(): void {
  batch(() => {
    history.value = beforeDetour.value ?? history.value;
    beforeDetour.value = null;
  });
}

/** Changes every state that Undo and Redo can reach, as when a file that they name has to be called something else. */
export function rewriteHistory(change: Change): void {
  const { past, present, future } = history.value;
  const each = (shown: Shown): Shown => ({ ...shown, scene: change(shown.scene) });
  history.value = { past: past.map(each), present: each(present), future: future.map(each) };
}

/** The document comes back as it was, at the step where the talk ended. */
export function endTalk(): void {
  const [before, { step = 0, beat }] = [beforeTalk.value, scene.value.stage];
  if (!before) return;
  batch(() => {
    [history.value, beforeTalk.value] = [before, null];
    if (step !== (scene.value.stage.step ?? 0) || beat !== scene.value.stage.beat)
      leaveFor({ scene: atStep(scene.value, step, beat) });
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
    const files = filesIn(opened.scene);
    embedsFiles.value =
      (files.length > 0 && files.every((file) => opened.embedded.has(file.path))) || undefined;
    beforeDetour.value = null;
    explored.value = isExplored ? opened.scene.steps : null;
    history.value = startHistory({ scene: onScript(opened.scene) });
    beforeTalk.value &&= history.value;
    markSaved(opened.scene, path);
  });
}

/** Some of the open lesson's text, in the language in use. */
export const lessonText = (text: string): string => translated(text, content.value);
