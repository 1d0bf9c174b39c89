import { signal } from '@preact/signals';
import type { Vec2 } from '../../shared/maths/vector';
import { host } from '../host/host';
import { hasScratchEdits, isPresenting } from '../state/document';
import { goToStep, stepIndex } from '../state/navigation';
import { notify } from '../state/notices';
import { closeNotes, openNotes } from './notes-window';

export const isBlank = signal(false);
export const tool = signal<'pointer' | 'pen' | null>(null);
/** Pen strokes, in fractions of the stage. They belong to the step they were drawn on. */
export const ink = signal<readonly (readonly Vec2[])[]>([]);

stepIndex.subscribe(() => (ink.value = []));

export async function startPresenting(): Promise<void> {
  isPresenting.value = true;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const place = await host.setPresenting(true);
  if (!isPresenting.value) return;
  if (place !== 'one screen') openNotes();
  if (place === 'to be moved by hand')
    notify(
      'done',
      'Wayland lets no window move itself. If this is not the projector, send the stage there with Super+Shift and an arrow key.',
    );
}

export async function stopPresenting(): Promise<void> {
  isPresenting.value = isBlank.value = false;
  tool.value = null;
  ink.value = [];
  closeNotes();
  if (hasScratchEdits.value) {
    goToStep(stepIndex.value);
    notify('done', 'What you changed while presenting was a scratch copy. Undo brings it back.');
  }
  await host.setPresenting(false);
}

// A browser keeps Escape for itself, and leaves full screen without a key event.
document.addEventListener(
  'fullscreenchange',
  () => void (!document.fullscreenElement && isPresenting.value && stopPresenting()),
);
