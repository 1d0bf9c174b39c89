import { sameData } from '../../maths/same-data';
import type { Shown } from '../shown';
import { shownViews } from '../views';

const MOST_UNDOS = 10_000;

/** What is shown, with its past and its undone future. */
export interface History {
  past: readonly Shown[];
  present: Shown;
  future: readonly Shown[];
  /** Edits with the same gesture as the last, such as the moves of one drag, undo as one. */
  gesture?: unknown;
}

export const startHistory = (present: Shown): History => ({ past: [], present, future: [] });

export function record(history: History, present: Shown, gesture?: unknown): History {
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past.slice(1 - MOST_UNDOS), history.present];
  return { past, present, future: [], gesture };
}

/** Undoing brings back the selection that went with the edit, and leaves the time and the observers alone unless it changes step. */
function seenAs(shown: Shown, { scene: present }: Shown): Shown {
  const { scene } = shown;
  const { step, beat, selected } = scene.stage;
  const { sizes } = (sameData(shownViews(scene), shownViews(present)) ? present : scene).stage;
  return step === present.stage.step && beat === present.stage.beat
    ? { ...shown, scene: { ...scene, stage: { ...present.stage, selected, sizes } } }
    : shown;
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
