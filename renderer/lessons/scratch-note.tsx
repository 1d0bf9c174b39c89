import type { VNode } from 'preact';
import { hasControls } from '../../shared/document/exercise';
import { tr } from '../../shared/language/phrases';
import { CommandButton } from '../controls/command-button';
import { exercise } from '../state/attempt';
import { hasScratchEdits, isPresenting } from '../state/document';

/** Says, on the stage itself, that what is showing is not what the lesson holds. */
export function ScratchNote(): VNode | null {
  if (!hasScratchEdits.value || hasControls(exercise.value)) return null;
  return (
    <div class="scratch-note" role="status">
      {isPresenting.value
        ? tr`Scratch copy. R returns to the lesson.`
        : tr`Scratch copy: the lesson is unchanged.`}
      {!isPresenting.value && <CommandButton id="lesson.return" text={tr`Return`} />}
      {!isPresenting.value && !IS_STANDALONE && (
        <CommandButton id="lesson.update" text={tr`Keep in this step`} />
      )}
    </div>
  );
}
