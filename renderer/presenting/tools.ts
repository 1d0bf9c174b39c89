import { signal } from '@preact/signals';

export const isBlank = signal(false);
export const tool = signal<'pointer' | 'pen' | null>(null);
/** The camera and the convention, over the stage. */
export const showsPanel = signal(false);
