import { signal } from '@preact/signals';
import type { ViewId } from '../../shared/document/view-ids';

/** The points picked for a new annotation, as expressions; null while none is being made. */
export const pickedAnchors = signal<readonly string[] | null>(null);
/** The view that the last of them was picked in, where the annotation will show. */
export const pickedIn = signal<ViewId>('world');

/** A point that is picked again is dropped. */
export function pickAnchor(source: string, view: ViewId): void {
  const picked = pickedAnchors.value ?? [];
  pickedAnchors.value = picked.includes(source)
    ? picked.filter((other) => other !== source)
    : [...picked, source];
  pickedIn.value = view;
}
