import type { VNode } from 'preact';
import { hasControls } from '../../shared/document/exercise';
import { CommandButton } from '../controls/command-button';
import { exercise } from '../state/attempt';
import { hasScratchEdits, isPresenting } from '../state/document';

/** Says, on the stage itself, that what is showing is not what the lesson holds. */
export function ScratchNote(): VNode | null {
  if (!hasScratchEdits.value || hasControls(exercise.value)) return null;
  return (
    <div class="scratch-note" role="status">
      {isPresenting.value
        ? 'Scratch copy. R returns to the lesson.'
        : 'Scratch copy: the lesson is unchanged.'}
      {!isPresenting.value && <CommandButton id="lesson.return" text="Return" />}
      {!isPresenting.value && !IS_STANDALONE && <CommandButton id="lesson.update" text="Keep in this step" />}
    </div>
  );
}
