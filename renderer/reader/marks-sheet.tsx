import { ClipboardList } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { msg, tr } from '../../shared/language/phrases';
import { scoreOf, standingIn } from '../../shared/tools/homework/marks';
import { Dialog } from '../controls/dialog';
import { Icon } from '../controls/icon';
import { pointsText, standingText } from '../exercises/stakes';
import type { Delivery } from '../host/scorm';
import { withoutTex } from '../painting/fonts';
import { Homework } from '../state/homework';
import { attempt } from '../state/notices';
import { titleText } from '../state/title-text';
import { goToPlace } from './lessons';

const WARNINGS: Record<Delivery, string> = {
  sent: '',
  failing: msg`Your marks are not being sent: the platform did not take them. This page keeps them, and is trying again.`,
  uncredited: msg`Marks are not being sent: the platform has opened this as a preview or a review.`,
  refused: msg`Marks are not being sent: the platform would not begin. Open this again from your course’s page.`,
  absent: msg`Marks are not being sent, since this page is not in a learning platform. They are kept in this browser.`,
};

export const DeliveryNote = ({ work }: { work: Homework }): VNode => (
  <p class="delivery" role="status" data-delivery={work.delivery.value}>
    {tr(WARNINGS[work.delivery.value])}
  </p>
);

function Sheet({ work, close }: { work: Homework; close(): void }): VNode {
  const { title, lessons, problems } = work.assignment;
  const { earned, most, left } = scoreOf(work.assignment, work.marks.value);
  const go = (lesson: number, step: number): void => {
    close();
    void attempt(() => goToPlace(lesson, step));
  };
  return (
    <Dialog title={title} kind="marks" onClose={close}>
      <p>
        {tr`Points: ${pointsText(earned)} of ${pointsText(most)}. Exercises left: ${left}.`}{' '}
        {tr(WARNINGS[work.delivery.value]) || tr`The platform has your marks.`}
      </p>
      {lessons.map((name, lesson) => (
        <section key={lesson}>
          <h3>
            <button type="button" onClick={() => go(lesson, 0)}>
              {withoutTex(name)}
            </button>
          </h3>
          <ul>
            {problems
              .filter((problem) => problem.lesson === lesson)
              .map((problem) => (
                <li key={problem.key}>
                  <button
                    type="button"
                    data-outcome={standingIn(work.marks.value, problem).outcome}
                    onClick={() => go(lesson, problem.step)}
                  >
                    <span>{titleText(problem.title) || tr`Step ${problem.step + 1}`}</span>
                    <small>{standingText(work, problem)}</small>
                  </button>
                </li>
              ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}

/** The score so far, which opens the list of lessons and exercises. */
export function MarksButton({ work }: { work: Homework }): VNode {
  const [isOpen, setOpen] = useState(false);
  const { earned, most } = scoreOf(work.assignment, work.marks.value);
  const [own, all] = [earned, most].map(pointsText);
  return (
    <>
      <button
        type="button"
        class="outlined"
        aria-label={tr`Marks: ${own} / ${all}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <Icon shape={ClipboardList} />
        {`${own} / ${all}`}
      </button>
      {isOpen && <Sheet work={work} close={() => setOpen(false)} />}
    </>
  );
}
