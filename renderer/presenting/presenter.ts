import { signal } from '@preact/signals';
import { holdTheSame } from '../../shared/document/editing/keeping';
import type { Vec2 } from '../../shared/maths/vector';
import { host } from '../host/host';
import { beginTalk, edit, endTalk, isPresenting, onStage, scene } from '../state/document';
import { stepIndex } from '../state/navigation';
import { notify } from '../state/notices';
import { closeNotes, openNotes } from './notes-window';

export const isBlank = signal(false);
export const tool = signal<'pointer' | 'pen' | null>(null);
/** Pen strokes, in fractions of the stage. They belong to the step they were drawn on. */
export const ink = signal<readonly (readonly Vec2[])[]>([]);

stepIndex.subscribe(() => (ink.value = []));

export async function startPresenting(): Promise<void> {
  beginTalk();
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const place = await host.setPresenting(true);
  if (!isPresenting.value) return;
  if (place !== 'one-screen') openNotes();
  if (place === 'unplaced')
    notify(
      'done',
      'Wayland lets no window move itself. If this is not the projector, send the stage there with Super+Shift and an arrow key.',
    );
}

export async function stopPresenting(): Promise<void> {
  const { scene: last, attempt } = onStage.value;
  endTalk();
  isBlank.value = false;
  tool.value = null;
  ink.value = [];
  closeNotes();
  if (!attempt && !holdTheSame(last, scene.value))
    notify('done', 'What you changed while presenting was a scratch copy.', {
      'Keep it': () => edit((now) => ({ ...last, steps: now.steps })),
    });
  await host.setPresenting(false);
}

// A browser keeps Escape for itself, and leaves full screen without a key event.
document.addEventListener(
  'fullscreenchange',
  () => void (!document.fullscreenElement && isPresenting.value && stopPresenting()),
);
