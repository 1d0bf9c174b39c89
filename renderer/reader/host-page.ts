import { computed, effect } from '@preact/signals';
import { stepAskedFor, stepInAddress, type FromPage } from '../../shared/host/page-messages';
import { lastAnswer } from '../state/attempt';
import { homework } from '../state/homework';
import { goToStep, stepIndex, steps } from '../state/navigation';

export const isEmbedded = window.parent !== window;

/** The parent may be on any site, and is told nothing but step numbers and whether an answer was right. */
function tell(message: FromPage): void {
  if (isEmbedded) window.parent.postMessage(message, '*');
}

function goTo(step: number | undefined): void {
  if (step !== undefined && step !== stepIndex.value) goToStep(step);
}

function keepAddress(step: number): void {
  try {
    const lesson = homework.value?.lesson.value;
    history.replaceState(null, '', `#${lesson ? `lesson=${lesson}&` : ''}step=${step}`);
  } catch {
    // A sandboxed frame has no address of its own.
  }
}

/** Keeps the address and the embedding page told of the step, and obeys both, until `signal` says to stop. */
export function connectToPage(signal: AbortSignal): void {
  const count = computed(() => steps.value.length);
  addEventListener('hashchange', () => goTo(stepInAddress(location.hash, count.value)), { signal });
  addEventListener(
    'message',
    ({ source, data }) => isEmbedded && source === window.parent && goTo(stepAskedFor(data, count.value)),
    { signal },
  );
  const stops = [
    effect(() => {
      keepAddress(stepIndex.value);
      tell({ frustumLab: 'step', step: stepIndex.value, steps: count.value });
    }),
    effect(() => void (lastAnswer.value && tell({ frustumLab: 'answer', ...lastAnswer.value }))),
  ];
  signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
}
