import { signal } from '@preact/signals';
import type { Vec2 } from '../../shared/maths/vector';
import { host } from '../host/host';
import { stepIndex } from '../lessons/navigation';
import { closeNotes, openNotes } from './notes-window';

export const isPresenting = signal(false);
export const isBlank = signal(false);
export const tool = signal<'pointer' | 'pen' | null>(null);
/** Pen strokes, in fractions of the stage. They belong to the step they were drawn on. */
export const ink = signal<readonly (readonly Vec2[])[]>([]);

stepIndex.subscribe(() => (ink.value = []));

export async function startPresenting(): Promise<void> {
  isPresenting.value = true;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (await host.setPresenting(true)) openNotes();
}

export async function stopPresenting(): Promise<void> {
  isPresenting.value = isBlank.value = false;
  tool.value = null;
  ink.value = [];
  closeNotes();
  await host.setPresenting(false);
}

// A browser keeps Escape for itself, and leaves full screen without a key event.
document.addEventListener(
  'fullscreenchange',
  () => void (!document.fullscreenElement && isPresenting.value && stopPresenting()),
);
