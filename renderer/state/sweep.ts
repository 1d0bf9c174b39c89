import { computed, signal } from '@preact/signals';
import { numberNamed } from '../../shared/document/editing/numbers-by-name';
import { sweepOf } from '../../shared/document/editing/steps';
import type { Scene } from '../../shared/document/schema';
import { sweepFault, sweptTo, sweptValue } from '../../shared/lab/sweeping';
import { assets, content, isPresenting, onStage } from './document';
import { animate, prefersStillness, stopAnimation } from './ticker';

/** The current step's sweep, if it has one that can be made. */
export const sweep = computed(() => (sweepFault(content.value) ? undefined : sweepOf(content.value)));

/** Where the sweep or its slider has put the number, and in which scene. No document ever holds it. */
const moved = signal<{ content: Scene; value: number } | null>(null);

export const sweepValue = computed(() =>
  moved.value?.content === content.value
    ? moved.value.value
    : sweep.value && numberNamed(content.value, sweep.value.field),
);

export const swept = computed(() =>
  sweep.value && moved.value?.content === content.value
    ? sweptTo(onStage.value, sweep.value, moved.value.value, assets.value)
    : undefined,
);

export function slideTo(value: number): void {
  stopAnimation('sweep');
  moved.value = { content: content.value, value };
}

export function stopSweep(): void {
  stopAnimation('sweep');
  moved.value = null;
}

/** Swings the number to and fro: for as long as the step shows in a talk, and otherwise once. */
export function startSweep(): void {
  const [own, lesson] = [sweep.value, content.value];
  if (!own?.seconds || prefersStillness()) return;
  let swings = 0;
  animate('sweep', (seconds) => {
    swings += seconds / own.seconds;
    const goesOn = content.value === lesson && (swings < 1 || isPresenting.value);
    moved.value = goesOn ? { content: lesson, value: sweptValue(lesson, own, swings) } : null;
    return goesOn;
  });
}
