import { sameData } from '../../maths/same-data';
import { hasControls } from '../exercise';
import { headingOf } from '../keyframe';
import type { Scene } from '../schema';
import { shownViews } from '../views';
import { exerciseOf, onScript, updateStep } from './steps';

// What counts as an edit, and what a step keeps of it.

/** All but how the scene is looked at: the time, the observers, the selection and how large each view is. */
export const contentOf = (scene: Scene): object => ({ ...scene, stage: shownViews(scene) });

/** As in every frame of Play, where only the time has changed. */
function sharesContent(a: Scene, b: Scene): boolean {
  let field: keyof Scene;
  for (field in a) if (a[field] !== b[field] && field !== 'stage') return false;
  for (field in b) if (!(field in a)) return false;
  return a.stage.sizes === b.stage.sizes;
}

export const sameContent = (a: Scene, b: Scene): boolean =>
  sharesContent(a, b) || sameData(contentOf(a), contentOf(b));

const UNSTAGED = { steps: [], ...headingOf({}) };

/** Whether two scenes put the same things on the stage. */
export const holdTheSame = (a: Scene, b: Scene): boolean =>
  sameContent({ ...a, ...UNSTAGED }, { ...b, ...UNSTAGED });

/** Whether the stage holds changes that its step does not. */
export const departsFromStep = (lesson: Scene): boolean => !holdTheSame(lesson, onScript(lesson));

/** The one rule of the editor: after an edit, the step holds all that is on the stage. */
export const keptInStep = (edited: Scene): Scene => (departsFromStep(edited) ? updateStep(edited) : edited);

/** Whether a change is one that a student makes to answer: to the camera, where the exercise is about that. */
export const isAnswering = (before: Scene, after: Scene): boolean =>
  hasControls(exerciseOf(before)) && sameContent(before, { ...after, camera: before.camera });
