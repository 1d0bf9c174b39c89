import { MOST_BEATS } from '../../shared/document/direction';
import {
  captureBeat,
  captureStep,
  deleteBeat,
  deleteStep,
  duplicateStep,
  moveStep,
  updateStep,
} from '../../shared/document/editing/steps';
import type { Scene } from '../../shared/document/schema';
import { canVary } from '../../shared/lab/exercise-checks';
import type { Command, CommandMenu } from '../commands/command';
import { openNotes } from '../presenting/notes-window';
import { ink, isBlank, startPresenting, stopPresenting, tool } from '../presenting/presenter';
import { askAnother, exercise, giveHint, hasHint, showAnswer, showsAnswer } from '../state/attempt';
import { openDialog } from '../state/dialogs';
import { currentAttempt, edit, hasLeftScript, isPresenting } from '../state/document';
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

/** A press on a blank screen only brings the stage back. */
const pressing = (direction: 1 | -1): Pick<Command, 'enabled' | 'holdsKeys' | 'run'> => ({
  enabled: () => inLesson() && (isBlank.value || canAdvance(direction)),
  holdsKeys: inLesson,
  run: () => (isBlank.value ? (isBlank.value = false) : advance(direction)),
});

export const lessonMenu: CommandMenu = {
  title: 'Lesson',
  groups: [
    [{ id: 'lesson.gallery', label: 'Lessons…', keys: ['Mod+L'], run: () => (openDialog.value = 'gallery') }],
    [
      {
        id: 'lesson.next',
        label: 'Next step',
        keys: ['ArrowRight', 'PageDown', 'ArrowDown', 'Space'],
        ...pressing(1),
      },
      {
        id: 'lesson.previous',
        label: 'Previous step',
        keys: ['ArrowLeft', 'PageUp', 'ArrowUp'],
        ...pressing(-1),
      },
      { id: 'lesson.first', label: 'First step', keys: ['Home'], enabled: inLesson, run: () => goToStep(0) },
      {
        id: 'lesson.last',
        label: 'Last step',
        keys: ['End'],
        enabled: inLesson,
        run: () => goToStep(steps.value.length - 1),
      },
      {
        id: 'lesson.jump',
        label: 'Go to a step…',
        keys: ['G'],
        enabled: inLesson,
        run: () => (openDialog.value = 'steps'),
      },
      {
        id: 'lesson.return',
        label: 'Return to the script',
        keys: ['R'],
        enabled: () => hasLeftScript.value || currentAttempt.value !== undefined,
        run: returnToScript,
      },
    ],
    [
      { id: 'exercise.hint', label: 'Give a hint', keys: ['H'], enabled: () => hasHint.value, run: giveHint },
      {
        id: 'exercise.answer',
        label: 'Show the answer',
        enabled: () => exercise.value !== undefined && !showsAnswer.value,
        run: showAnswer,
      },
      {
        id: 'exercise.another',
        label: 'Ask with other numbers',
        keys: ['Q'],
        enabled: () => exercise.value !== undefined && canVary(exercise.value),
        run: askAnother,
      },
    ],
    [
      { ...editing('capture', 'Capture a step', captureStep, () => true), keys: ['Mod+Enter'] },
      editing('update', 'Keep the stage in this step', updateStep, () => hasLeftScript.value),
      editing(
        'beat',
        'Add a beat to the step',
        captureBeat,
        () => inLesson() && !exercise.value && (steps.value[stepIndex.value].beats?.length ?? 0) < MOST_BEATS,
      ),
      editing('delete-beat', 'Delete the beat', deleteBeat, () => beatIndex.value > 0),
      editing('duplicate', 'Duplicate the step', duplicateStep),
      editing(
        'earlier',
        'Move the step earlier',
        (scene) => moveStep(scene, -1),
        () => inLesson() && stepIndex.value > 0,
      ),
      editing(
        'later',
        'Move the step later',
        (scene) => moveStep(scene, 1),
        () => stepIndex.value < steps.value.length - 1,
      ),
      editing('delete', 'Delete the step', deleteStep),
    ],
  ],
};

const taking = (name: 'pointer' | 'pen', label: string, key: string): Command => ({
  id: `present.${name}`,
  label,
  keys: [key],
  enabled: presenting,
  checked: () => tool.value === name,
  run: () => (tool.value = tool.value === name ? null : name),
});

export const presentMenu: CommandMenu = {
  title: 'Present',
  groups: [
    [
      { id: 'present.start', label: 'Present', keys: ['F5', 'Shift+F5'], run: startPresenting },
      {
        id: 'present.stop',
        label: 'Stop presenting',
        keys: ['Escape'],
        enabled: presenting,
        run: stopPresenting,
      },
      { id: 'present.notes', label: 'Speaker notes', keys: ['N'], run: openNotes },
    ],
    [
      {
        id: 'present.blank',
        label: 'Blank the screen',
        keys: ['B', '.'],
        enabled: presenting,
        checked: () => isBlank.value,
        run: () => (isBlank.value = !isBlank.value),
      },
      taking('pointer', 'Pointer', 'O'),
      taking('pen', 'Pen', 'P'),
      {
        id: 'present.erase',
        label: 'Erase the pen’s marks',
        keys: ['E'],
        enabled: presenting,
        run: () => (ink.value = []),
      },
    ],
  ],
};
