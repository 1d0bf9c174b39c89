import type { VNode } from 'preact';
import { fixed } from '../../shared/input/numbers';
import { RichText } from '../controls/rich-text';
import { lessonText } from '../state/document';
import { isMoving } from '../state/motion';
import { slideTo, sweep, sweepValue } from '../state/sweep';
import { titleText } from '../state/title-text';
import { stageSize, viewRects } from './display';

/** The one slider that a step may show. It moves with the sweep, and taking hold of it stops that. */
export function SweepSlider(): VNode | null {
  const own = sweep.value;
  if (own?.slider === undefined || isMoving.value) return null;
  const { from, to, slider, field } = own;
  const { width, height } = stageSize.value;
  // On the app's stage it stands at the foot of the first view.
  const [rect] = Object.values(viewRects.value);
  const place = rect && {
    '--left': `${(100 * (rect.x + rect.width / 2)) / width}%`,
    '--bottom': `${100 - (100 * (rect.y + rect.height)) / height}%`,
  };
  return (
    <label class="sweep" style={place}>
      <RichText text={lessonText(slider)} />
      <input
        type="range"
        aria-label={titleText(slider) || field}
        min={from}
        max={to}
        step="any"
        value={sweepValue.value}
        onInput={(event) => slideTo(event.currentTarget.valueAsNumber)}
        // A clicker's arrow keys must go on turning the steps.
        onPointerUp={(event) => event.currentTarget.blur()}
      />
      <output>{fixed(sweepValue.value ?? from, to - from > 20 ? 0 : 2)}</output>
    </label>
  );
}
