import { signal } from '@preact/signals';
import { recall, remember } from './preferences';

const stored = (name: 'solved' | 'shown'): string[] => recall(name)?.split(' ').filter(Boolean) ?? [];

/** The keys of the exercises that have been solved on this machine. They go nowhere else. */
export const solved = signal<ReadonlySet<string>>(new Set(stored('solved')));

function keep(keys: readonly string[]): void {
  solved.value = new Set(keys);
  remember('solved', [...solved.value].join(' '));
}

/** Another window may have solved some meanwhile. */
export const noteSolved = (key: string): void => keep([...stored('solved'), ...solved.value, key]);

/** The keys of the answers that were shown unearned. They are held here too, for a page that has no storage. */
let shown: string[] = [];

export const wasShown = (key: string): boolean => [...stored('shown'), ...shown].includes(key);

export function noteShown(key: string): void {
  shown = [...new Set([...stored('shown'), ...shown, key])];
  remember('shown', shown.join(' '));
}

export function forgetSolved(): void {
  keep([]);
  shown = [];
  remember('shown', '');
}
