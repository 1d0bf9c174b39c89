import { MOST_BEATS } from '../../shared/document/direction';
import { changeSteps, deleteSteps, duplicateSteps, shiftSteps } from '../../shared/document/editing/sorting';
import { captureBeat, captureStep, deleteBeat, updateStep } from '../../shared/document/editing/steps';
import type { Scene } from '../../shared/document/schema';
import { canVary } from '../../shared/lab/exercise-checks';
import { msg, tr } from '../../shared/language/phrases';
import type { Command, CommandMenu } from '../commands/command';
import { addTextSlide, chooseDeck, chooseNarration, choosePictures } from '../lessons/inserting';
import { copySteps, cutSteps, hasCopiedSteps, pasteSteps } from '../lessons/step-clipboard';
import { withoutTex } from '../painting/fonts';
import { isBlank } from '../presenting/tools';
import { askAnother, exercise, giveHint, hasHint, showAnswer, showsAnswer } from '../state/attempt';
import { openDialog } from '../state/dialogs';
import { currentAttempt, edit, hasLeftScript, isPresenting } from '../state/document';
import { isListening, isNarrated } from '../state/listening';
import {
  advance,
  beatIndex,
  canAdvance,
  goToStep,
  isLesson,
  returnToScript,
  stepIndex,
  steps,
} from '../state/navigation';
import { editSteps, insertionPoint, isSorting, pick, picked, wantsSorter } from '../state/sorter';

const inLesson = (): boolean => isLesson.value;
const presenting = (): boolean => isPresenting.value;

const editing = (
  id: string,
  label: string,
  change: (scene: Scene) => Scene,
  enabled = inLesson,
): Command => ({
  id: `lesson.${id}`,
  label,
  enabled: () => !presenting() && enabled(),
  run: () => edit(change),
});

/** Acts on the steps that are selected in the sorter, or else on the current one. */
const onSteps = (id: string, label: string, run: () => unknown, enabled = inLesson): Command => ({
  id: `lesson.${id}`,
  label,
  enabled: () => !presenting() && enabled(),
  run,
});

const always = (): boolean => true;
const areHidden = (): boolean => inLesson() && picked.value.every((index) => steps.value[index].hidden);

function toggleHidden(): void {
  const indices = picked.value;
  edit((lesson) => changeSteps(lesson, indices, { hidden: !areHidden() || undefined }));
  pick(indices);
}

function toggleSection(): void {
  const [first] = picked.value;
  const { section, title } = steps.value[first];
  edit((lesson) =>
    changeSteps(lesson, [first], {
      section: section === undefined ? withoutTex(title).slice(0, 200) || tr`A section` : undefined,
    }),
  );
}

/** A press on a blank screen only brings the stage back. */
const pressing = (direction: 1 | -1): Pick<Command, 'enabled' | 'holdsKeys' | 'run'> => ({
  enabled: () => inLesson() && (isBlank.value || canAdvance(direction)),
  holdsKeys: inLesson,
  run: () => (isBlank.value ? (isBlank.value = false) : advance(direction)),
});

export const lessonMenu: CommandMenu = {
  title: 'Lesson',
  groups: [
    [
      {
        id: 'lesson.gallery',
        label: msg`Lessons…`,
        keys: ['Mod+L'],
        run: () => (openDialog.value = 'gallery'),
      },
    ],
    [
      {
        id: 'lesson.next',
        label: msg`Next step`,
        keys: ['ArrowRight', 'PageDown', 'ArrowDown', 'Space'],
        ...pressing(1),
      },
      {
        id: 'lesson.previous',
        label: msg`Previous step`,
        keys: ['ArrowLeft', 'PageUp', 'ArrowUp'],
        ...pressing(-1),
      },
      {
        id: 'lesson.first',
        label: msg`First step`,
        keys: ['Home'],
        enabled: inLesson,
        run: () => goToStep(steps.value.findIndex(({ hidden }) => !hidden)),
      },
      {
        id: 'lesson.last',
        label: msg`Last step`,
        keys: ['End'],
        enabled: inLesson,
        run: () => goToStep(steps.value.findLastIndex(({ hidden }) => !hidden)),
      },
      {
        id: 'lesson.jump',
        label: msg`Go to a step…`,
        keys: ['G'],
        enabled: inLesson,
        run: () => (openDialog.value = 'steps'),
      },
      {
        id: 'lesson.return',
        label: msg`Return to the script`,
        keys: ['R'],
        enabled: () => hasLeftScript.value || currentAttempt.value !== undefined,
        run: returnToScript,
      },
    ],
    [
      {
        id: 'exercise.hint',
        label: msg`Give a hint`,
        keys: ['H'],
        enabled: () => hasHint.value,
        run: giveHint,
      },
      {
        id: 'exercise.answer',
        label: msg`Show the answer`,
        enabled: () => exercise.value !== undefined && !showsAnswer.value,
        run: showAnswer,
      },
      {
        id: 'exercise.another',
        label: msg`Ask with other numbers`,
        keys: ['Q'],
        enabled: () => exercise.value !== undefined && canVary(exercise.value),
        run: askAnother,
      },
    ],
    [
      { ...editing('capture', msg`Capture a step`, captureStep, () => true), keys: ['Mod+Enter'] },
      editing('update', msg`Keep the stage in this step`, updateStep, () => hasLeftScript.value),
      editing(
        'beat',
        msg`Add a beat to the step`,
        captureBeat,
        () => inLesson() && !exercise.value && (steps.value[stepIndex.value].beats?.length ?? 0) < MOST_BEATS,
      ),
      editing('delete-beat', msg`Delete the beat`, deleteBeat, () => beatIndex.value > 0),
    ],
    [
      {
        ...onSteps('sorter', msg`Sorter`, () => (wantsSorter.value = !wantsSorter.value), always),
        keys: ['Mod+J'],
        checked: () => isSorting.value,
      },
      onSteps('import', msg`Slides from a PDF or Markdown…`, chooseDeck, always),
      onSteps('insert', msg`Steps of a built-in lesson…`, () => (openDialog.value = 'insert'), always),
      onSteps('text-slide', msg`A slide of text`, addTextSlide, always),
      onSteps('picture-slide', msg`A slide of a picture…`, choosePictures, always),
      onSteps('narrate', msg`A sound for the step…`, chooseNarration),
      {
        id: 'lesson.listen',
        label: msg`Listen to the narration`,
        keys: ['M'],
        enabled: () => isNarrated.value,
        checked: () => isListening.value,
        run: () => (isListening.value = !isListening.value),
      },
    ],
    [
      onSteps('duplicate', msg`Duplicate the step`, () => editSteps(duplicateSteps)),
      onSteps(
        'earlier',
        msg`Move the step earlier`,
        () => editSteps((lesson, indices) => shiftSteps(lesson, indices, -1)),
        () => picked.value[0] > 0,
      ),
      onSteps(
        'later',
        msg`Move the step later`,
        () => editSteps((lesson, indices) => shiftSteps(lesson, indices, 1)),
        () => inLesson() && insertionPoint() < steps.value.length,
      ),
      { ...onSteps('hide', msg`Hide the step`, toggleHidden), checked: areHidden },
      onSteps('section', msg`Start or end a section here`, toggleSection),
      onSteps('copy', msg`Copy the step`, copySteps),
      onSteps('cut', msg`Cut the step`, cutSteps),
      onSteps(
        'paste',
        msg`Paste steps`,
        () => pasteSteps(),
        () => hasCopiedSteps.value,
      ),
      onSteps('delete', msg`Delete the step`, () => editSteps(deleteSteps, 1)),
    ],
  ],
};
