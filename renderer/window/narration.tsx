import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { stepOf } from '../../shared/document/editing/steps';
import { wordsOf } from '../../shared/document/slides';
import { tuple } from '../../shared/input/numbers';
import { GREETING } from '../../shared/lab/starters';
import { STOPS, stopTitle } from '../../shared/pipeline/stops';
import { whyOutside } from '../../shared/pipeline/visibility';
import { figureText } from '../../shared/stage/figures/narration';
import { leadSubject } from '../../shared/stage/setup/subjects';
import { isAllSlide } from '../../shared/stage/slides/pane-sizes';
import { scriptOf } from '../../shared/stage/strip/script';
import { momentAt } from '../../shared/stage/timeline/timeline';
import { withoutTex } from '../painting/fonts';
import { isGreeting, scene, scope, setup } from '../state/document';

const SPACE_AT_STOP = ['object', 'world', 'eye', 'clip', 'clip', 'ndc', 'window', 'window'] as const;

const narration = computed(() => {
  const { segment } = momentAt(setup.value.segments, scene.value.stage.at);
  const { title, caption } = scriptOf(scope.value) ?? (isGreeting.value ? GREETING : segment);
  const slide = wordsOf(stepOf(scene.value)?.slide);
  if (isAllSlide(scene.value)) return withoutTex(`${title}. ${slide} ${caption}`).trim();
  const subject = leadSubject(scene.value, setup.value);
  const words = withoutTex(`${title}. ${caption}${slide && ` ${slide}`} ${figureText(scope.value)}`).trim();
  if (!subject) return words;
  const space = SPACE_AT_STOP[Math.min(Math.ceil(scene.value.stage.at), STOPS.length - 1)];
  const numbers = subject.journey[space];
  const reason = whyOutside(setup.value.pipeline, subject.journey) ?? 'in view';
  return `${words} ${subject.name}, in ${stopTitle(space)} space: ${numbers ? tuple(numbers) : 'at infinity'}. It is ${reason}.`;
});

/** The stage is a picture, so its caption and its numbers are said here for a screen reader. */
export const Narration = (): VNode => (
  <p class="unseen" aria-live="polite" data-narration>
    {narration}
  </p>
);
