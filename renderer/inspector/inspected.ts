// The camera that the inspector's fields are about, which need not be the scene's own.
import { computed } from '@preact/signals';
import { cameraNamed, seenBy } from '../../shared/document/cameras';
import { throughCamera } from '../../shared/document/editing/cameras';
import type { Scene } from '../../shared/document/schema';
import { inspectedCamera } from '../state/appearance';
import { content } from '../state/document';

export const inspected = computed(() => cameraNamed(content.value, inspectedCamera.value));

/** The scene, with that camera in the place of its own. */
export const seen = computed(() => seenBy(content.value, inspected.value?.id));

export const onInspected =
  (change: (scene: Scene) => Scene) =>
  (scene: Scene): Scene =>
    throughCamera(scene, inspected.value?.id, change);
