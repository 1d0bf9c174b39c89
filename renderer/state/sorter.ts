import { computed, signal } from '@preact/signals';
import type { Scene } from '../../shared/document/schema';
import { range } from '../../shared/maths/scalar';
import { edit, isPresenting } from './document';
import { stepIndex, steps } from './navigation';

export const wantsSorter = signal(false);
/** The sorter stands in place of the stage. */
export const isSorting = computed(() => wantsSorter.value && !isPresenting.value);

/** It holds only for the steps that it was made among, so Undo never leaves it on others. */
const chosen = signal<{ among: Scene['steps']; indices: readonly number[] } | null>(null);

/** The steps that commands act on, in order: those that are selected in the sorter, or else the current one. */
export const picked = computed((): readonly number[] => {
  const { among, indices = [] } = chosen.value ?? {};
  if (isSorting.value && among === steps.value && indices.length > 0) return indices;
  return steps.value.length > 0 ? [stepIndex.value] : [];
});

export function pick(indices: readonly number[]): void {
  chosen.value = { among: steps.value, indices: [...new Set(indices)].sort((a, b) => a - b) };
}

/** New steps go after these. */
export const insertionPoint = (): number => (picked.value.at(-1) ?? -1) + 1;

/** An edit that leaves `count` steps together from the current one on, which are then selected. */
export function editSteps(
  change: (lesson: Scene, indices: readonly number[]) => Scene,
  count = picked.value.length,
): void {
  const before = steps.value;
  edit((lesson) => change(lesson, picked.value));
  if (steps.value !== before)
    pick(
      range(count)
        .map((i) => stepIndex.value + i)
        .filter((index) => steps.value[index]),
    );
}
