import { effect, signal } from '@preact/signals';
import type { LineKind } from '../../shared/document/editing/photo';
import { showsInspector } from './appearance';
import { content } from './document';

export type PhotoTool = LineKind | 'origin';

/** What a drag on the photograph draws. With none, it moves the picture. */
export const photoTool = signal<PhotoTool | null>(null);

/** A picture with no lines yet is ready to be drawn on. */
export function takeUpPhotoTool(): void {
  showsInspector.value = true;
  if (!content.value.photo?.lines.x) photoTool.value = 'x';
}

let last: unknown[] = [];

// A tool is put down with its picture, and at another step.
effect(() => {
  const { photo, stage } = content.value;
  const now = [photo?.path ?? photo?.sample, stage.step];
  if (now.some((part, i) => part !== last[i])) photoTool.value = null;
  last = now;
});
