import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { tr } from '../../shared/language/phrases';
import type { Problem } from '../../shared/tools/homework/assignment';
import { worthOf } from '../../shared/tools/homework/marks';
import { giveHint, hasHint, isClosed, showAnswer } from '../state/attempt';
import { Homework } from '../state/homework';
import { attempt } from '../state/notices';

export const Action = ({ text, run }: { text: string; run(): void }): VNode => (
  <button type="button" class="outlined" onClick={() => attempt(run)}>
    {text}
  </button>
);

export const pointsText = (points: number): string => String(Number(points.toFixed(2)));

/** How a problem of an assignment stands. */
export function standingText(work: Homework, asked: Problem): string {
  const own = work.standingOf(asked);
  const [most, worth] = [asked.points, worthOf(work.assignment, asked, own.hints)].map(pointsText);
  const left = asked.tries - own.tries;
  if (own.outcome === 'solved') return tr`Solved. Points: ${worth} of ${most}.`;
  if (left <= 0) return tr`No tries are left. Points: 0 of ${most}.`;
  if (own.outcome === 'shown') return tr`The answer was shown. Points: 0 of ${most}.`;
  return tr`Points to be had: ${worth}. Tries left: ${left}.`;
}

/** What can be asked for in an assignment, and what it costs. */
export function HomeworkActions({ work, asked }: { work: Homework; asked: Problem }): VNode | null {
  const [isGivingUp, setGivingUp] = useState(false);
  const { hints } = work.standingOf(asked);
  const cost = pointsText(
    worthOf(work.assignment, asked, hints) - worthOf(work.assignment, asked, hints + 1),
  );
  if (isClosed.value) return null;
  return (
    <div class="actions">
      {hasHint.value && <Action text={cost === '0' ? tr`Hint` : tr`Hint (costs ${cost})`} run={giveHint} />}
      {work.showsAnswers && (
        <Action
          text={isGivingUp ? tr`Keep trying` : tr`Show the answer`}
          run={() => setGivingUp(!isGivingUp)}
        />
      )}
      {isGivingUp && <Action text={tr`Give up, for no points`} run={showAnswer} />}
    </div>
  );
}
