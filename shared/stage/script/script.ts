import { atStep } from '../../document/editing/steps';
import type { Scene } from '../../document/schema';
import { basisOf } from '../exercise/solving';
import type { Setup, SetupHooks } from '../setup';
import { Scope } from './scope';
import type { ValueHooks } from './value';
import { FAULT, fillValues } from './values';

export interface Script {
  title: string;
  caption: string;
  notes: string;
}

/** The current step's words, with the numbers of the scene as it is now. Null outside a lesson. */
export function scriptWith(
  scene: Scene,
  setup: Setup,
  topics: readonly (SetupHooks & ValueHooks)[],
): Script | null {
  const step = scene.steps[scene.stage.step ?? -1];
  if (!step) return null;
  const scope = new Scope(scene, setup, topics);
  const fill = (text: string): string => {
    const live = fillValues(text, basisOf(scope));
    // On the way to a step, or once the user has changed it, something that it names may be missing.
    return live.includes(FAULT) || scene.passage?.moved === 0
      ? fillValues(
          text,
          basisOf(
            scope.of(scene.attempt ? (scene.passage?.to ?? scene) : atStep(scene, scene.stage.step ?? 0)),
          ),
        )
      : live;
  };
  const [title, caption, notes] = [step.title, step.caption, step.notes].map(fill);
  return { title, caption, notes };
}

export const isQuestion = (caption: string): boolean => /[?？]\s*$/.test(caption);
