import { computed, effect, signal, untracked } from '@preact/signals';
import { neighbour, stepOf } from '../../shared/document/editing/steps';
import { mediaAt } from '../../shared/document/object-mesh';
import { pacedTo } from '../../shared/lab/pacing';
import { tr } from '../../shared/language/phrases';
import type { Media } from '../../shared/models/media/media';
import { assets, scene } from './document';
import { beatIndex, stepIndex, steps, turnPage } from './navigation';
import { notify } from './notices';
import { followClock } from './ticker';

/** While this holds, each step plays its sound, and keeps time with it as a video would. */
export const isListening = signal(false);

export const isNarrated = computed(() => steps.value.some(({ narration }) => narration));

const sound = computed(() => mediaAt(assets.value, 'sound', steps.value[stepIndex.value]?.narration));

/** Returns a way to stop. */
function play({ name, bytes }: Media): () => void {
  const audio = new Audio(URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>])));
  const stopping = new AbortController();
  const on = (type: string, listener: () => void): void =>
    audio.addEventListener(type, listener, { signal: stopping.signal });
  let played = beatIndex.value;
  on('playing', () => followClock(() => audio.currentTime));
  for (const type of ['pause', 'waiting']) on(type, () => followClock());
  on('timeupdate', () => {
    const { clicks } = pacedTo(steps.value[stepIndex.value], audio.duration, stepIndex.value > 0);
    const due = clicks.slice(0, played + 1).reduce((sum, { move, rest }) => sum + move + rest, 0);
    if (played + 1 >= clicks.length || audio.currentTime < due) return;
    // A beat that the listener has already played is not played again.
    if (beatIndex.value === played++) turnPage(1);
  });
  on('ended', () => {
    const next = neighbour(scene.value, 1);
    if (next && stepOf(next)?.narration && !stepOf(scene.value)?.exercise) turnPage(1);
  });
  audio.play().catch(() => {
    if (stopping.signal.aborted) return;
    isListening.value = false;
    notify('error', tr`${name} cannot be played here: it is damaged, or this browser lacks its codec.`);
  });
  return () => {
    stopping.abort();
    audio.pause();
    followClock();
    URL.revokeObjectURL(audio.src);
  };
}

effect(() => {
  if (!isListening.value) return undefined;
  void stepIndex.value;
  const own = sound.value;
  return own && untracked(() => play(own));
});
