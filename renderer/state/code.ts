import { signal } from '@preact/signals';
import type { FileReport } from '../../shared/tools/check/finding';
import { showsInspector } from './appearance';

/** What stands beside the views. */
export const codePanel = signal<'shader' | 'check' | null>(null);

// Between two panels, the views would have little room.
codePanel.subscribe((panel) => void (panel && innerWidth < 1900 && (showsInspector.value = false)));

/** The source file that is being watched, and what its last run gave. */
export const checkedCode = signal<{ path: string; isRunning: boolean; report?: FileReport } | null>(null);
