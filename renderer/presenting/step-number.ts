import { signal } from '@preact/signals';
import { isPresenting } from '../state/document';
import { goToStep, isLesson, steps } from '../state/navigation';
import { isBlank } from './tools';

/** The digits that have been typed in a talk, before Enter. */
export const typedNumber = signal('');

const FORGETTING_MILLISECONDS = 4000;
let timer: ReturnType<typeof setTimeout> | undefined;

function onKey(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  const typed = typedNumber.value;
  const isElsewhere = (target as Element | null)?.closest?.('input, textarea, select, dialog');
  if (
    !isPresenting.value ||
    !isLesson.value ||
    isElsewhere ||
    ctrlKey ||
    metaKey ||
    altKey ||
    key === 'Shift'
  )
    return;
  const isDigit = /^\d$/.test(key);
  typedNumber.value = isDigit ? (typed + key).slice(-4) : key === 'Backspace' ? typed.slice(0, -1) : '';
  if (!isDigit && !(typed && ['Enter', 'Backspace', 'Escape'].includes(key))) return;
  event.preventDefault();
  clearTimeout(timer);
  timer = setTimeout(() => (typedNumber.value = ''), FORGETTING_MILLISECONDS);
  if (key !== 'Enter' || !steps.value[Number(typed) - 1]) return;
  isBlank.value = false;
  goToStep(Number(typed) - 1);
}

/** Ahead of the commands, some of which have digits for keys. */
export const watchStepNumbers = (own: Window): void => own.addEventListener('keydown', onKey, true);
