import { signal } from '@preact/signals';
import { recall, remember } from './preferences';

const stored = (): string[] => recall('solved')?.split(' ').filter(Boolean) ?? [];

/** The keys of the exercises that have been solved on this machine. They go nowhere else. */
export const solved = signal<ReadonlySet<string>>(new Set(stored()));

function keep(keys: readonly string[]): void {
  solved.value = new Set(keys);
  remember('solved', [...solved.value].join(' '));
}

/** Another window may have solved some meanwhile. */
export const noteSolved = (key: string): void => keep([...stored(), ...solved.value, key]);

export const forgetSolved = (): void => keep([]);
