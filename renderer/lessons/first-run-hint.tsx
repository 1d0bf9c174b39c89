import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { lessonInput } from '../../shared/input/file-kinds';
import { tr } from '../../shared/language/phrases';
import { isLesson } from '../state/navigation';
import { attempt } from '../state/notices';
import { openPath } from '../state/opening';
import { recall, remember } from '../state/preferences';

const needsHint = signal(!IS_STANDALONE && recall('hinted') === null);

export function putHintAway(): void {
  needsHint.value = false;
  remember('hinted', 'yes');
}

function startFirstLesson(): void {
  putHintAway();
  void attempt(() => openPath(lessonInput('pipeline')));
}

export function FirstRunHint(): VNode | null {
  if (!needsHint.value || isLesson.value) return null;
  return (
    <div class="first-run" role="note">
      <span>{tr`New here? Follow one point from a model to a pixel.`}</span>
      <button type="button" class="primary" onClick={startFirstLesson}>{tr`Start the first lesson`}</button>
      <button type="button" onClick={putHintAway}>{tr`Not now`}</button>
    </div>
  );
}
