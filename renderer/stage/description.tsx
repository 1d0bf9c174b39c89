import { useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';
import { Fragment } from 'preact';
import { useState } from 'preact/hooks';
import { hasControls } from '../../shared/document/exercise';
import { tr } from '../../shared/language/phrases';
import { describeStage, type Described } from '../../shared/stage/describing/describe';
import { RichText } from '../controls/rich-text';
import { loadedFonts } from '../painting/fonts';
import { liveRaster } from '../painting/reference';
import { exercise } from '../state/attempt';
import { scope } from '../state/document';
import { isMoving } from '../state/motion';
import { goal } from '../state/player';
import { shown, viewRects } from './display';

/** Long enough that a drag or a held key is described once, at its end. */
const QUIET_MILLISECONDS = 250;

/** The stage is a picture, so here it is in words for a screen reader. */
export function Description(): VNode {
  const [panes, setPanes] = useState<Described[]>([]);
  useSignalEffect(() => {
    if (isMoving.value || goal.value !== null) return undefined;
    const [now] = [scope.value, viewRects.value, loadedFonts.value, liveRaster.value];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const drawing = requestAnimationFrame(() => {
      timer = setTimeout(() => shown.stage && setPanes(describeStage(shown.stage, now)), QUIET_MILLISECONDS);
    });
    return () => {
      cancelAnimationFrame(drawing);
      clearTimeout(timer);
    };
  });
  return (
    <section class="unseen" aria-label={tr`The figure in words`} data-description>
      {panes.map(({ id, heading, lines }) => (
        <Fragment key={id}>
          <p>
            <RichText text={heading} isUnseen />
          </p>
          {/* Where the scene is the answer, what a slider does to the image is said as it happens. */}
          <ul aria-live={id === 'image' && hasControls(exercise.value) ? 'polite' : undefined}>
            {lines.map((line, index) => (
              <li key={index}>
                <RichText text={line} isUnseen />
              </li>
            ))}
          </ul>
        </Fragment>
      ))}
    </section>
  );
}
