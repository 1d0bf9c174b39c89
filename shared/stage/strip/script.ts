import { onScript, stepOf } from '../../document/editing/steps';
import { unlessFaulty } from '../../input/input-error';
import { basisOf } from '../exercises/solving';
import { Scope } from '../expressions/scope';
import { fillPlain, fillValues } from '../expressions/values';

export interface Script {
  title: string;
  caption: string;
  notes: string;
}

/** The current step's words, with the numbers of the scene as it is now. Null outside a lesson. */
export function scriptOf(scope: Scope): Script | null {
  const step = stepOf(scope.scene);
  if (!step) return null;
  const fill = (text: string): string => {
    // Once the user has changed the scene, something that the step names may be missing.
    const [live] = unlessFaulty(() => [fillPlain(text, basisOf(scope))]);
    return live ?? fillValues(text, basisOf(scope.attempt ? scope : scope.of(onScript(scope.scene))));
  };
  const [title, caption, notes] = [step.title, step.caption, step.notes].map(fill);
  return { title, caption, notes };
}

export const isQuestion = (caption: string): boolean => /[?？]\s*$/.test(caption);
