import { sameData } from '../../maths/same-data';
import type { Scene } from '../schema';
import { shownViews } from './keeping';

const MOST_UNDOS = 10_000;

/** A scene with its past and its undone future. */
export interface History {
  past: readonly Scene[];
  present: Scene;
  future: readonly Scene[];
  /** Edits with the same gesture as the last, such as the moves of one drag, undo as one. */
  gesture?: unknown;
}

export const startHistory = (present: Scene): History => ({ past: [], present, future: [] });

export function record(history: History, scene: Scene, gesture?: unknown): History {
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past.slice(1 - MOST_UNDOS), history.present];
  return { past, present: scene, future: [], gesture };
}

/** Undoing brings back the selection that went with the edit, and leaves the time and the observers alone unless it changes step. */
function seenAs(scene: Scene, present: Scene): Scene {
  const { step, selected } = scene.stage;
  const { sizes } = (sameData(shownViews(scene), shownViews(present)) ? present : scene).stage;
  return step === present.stage.step ? { ...scene, stage: { ...present.stage, selected, sizes } } : scene;
}

export function undo(history: History): History {
  const { past, present, future } = history;
  const previous = past.at(-1);
  return previous
    ? { past: past.slice(0, -1), present: seenAs(previous, present), future: [present, ...future] }
    : history;
}

export function redo(history: History): History {
  const { past, present, future } = history;
  return future.length
    ? { past: [...past, present], present: seenAs(future[0], present), future: future.slice(1) }
    : history;
}
