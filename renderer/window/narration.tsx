import { computed, useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { exerciseOf, stepOf } from '../../shared/document/editing/steps';
import { wordsOf } from '../../shared/document/slides';
import { plainText } from '../../shared/drawing/type/rich-text';
import { tuple } from '../../shared/input/numbers';
import { GREETING } from '../../shared/lab/starters';
import { tr } from '../../shared/language/phrases';
import { STOPS, stopTitle } from '../../shared/pipeline/stops';
import { whyOutside } from '../../shared/pipeline/visibility';
import { leadSubject } from '../../shared/stage/setup/subjects';
import { isAllSlide } from '../../shared/stage/slides/pane-sizes';
import { scriptOf } from '../../shared/stage/strip/script';
import { momentAt } from '../../shared/stage/timeline/timeline';
import { RichText } from '../controls/rich-text';
import { Description } from '../stage/description';
import { isGreeting, lessonText, scene, scope, setup } from '../state/document';
import { goal } from '../state/player';

const SPACE_AT_STOP = ['object', 'world', 'eye', 'clip', 'clip', 'ndc', 'window', 'window'] as const;

const narration = computed(() => {
  const { segment } = momentAt(setup.value.segments, scene.value.stage.at);
  const { title, caption } = scriptOf(scope.value) ?? (isGreeting.value ? GREETING : segment);
  const subject =
    !isAllSlide(scene.value) && !exerciseOf(scene.value) && leadSubject(scene.value, setup.value);
  const words = [title && tr`${title}.`, tr(caption), lessonText(wordsOf(stepOf(scene.value)?.slide))]
    .filter(Boolean)
    .join(' ');
  if (!subject) return words;
  const space = SPACE_AT_STOP[Math.min(Math.ceil(scene.value.stage.at), STOPS.length - 1)];
  const numbers = subject.journey[space];
  const reason = whyOutside(setup.value.pipeline, subject.journey) ?? tr`in view`;
  return tr`${words} ${plainText(subject.name)}, in ${stopTitle(space)} space: ${numbers ? tuple(numbers) : tr`at infinity`}. It is ${reason}.`;
});

const QUIET_MILLISECONDS = 120;

/** The caption and the tracked point's numbers are announced, once they have stopped changing. */
export function Narration(): VNode {
  const [said, setSaid] = useState('');
  useSignalEffect(() => {
    if (goal.value !== null || !scope.value) return undefined;
    const timer = setTimeout(() => setSaid(narration.peek()), QUIET_MILLISECONDS);
    return () => clearTimeout(timer);
  });
  return (
    <div data-narration>
      <p class="unseen" aria-live="polite" aria-atomic="true">
        <RichText text={said} isUnseen />
      </p>
      <Description />
    </div>
  );
}
