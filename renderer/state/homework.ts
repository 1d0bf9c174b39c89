import { signal } from '@preact/signals';
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import type { Shown } from '../../shared/document/shown';
import { posedFor } from '../../shared/lab/exercise-checks';
import { revealed, withAttempt } from '../../shared/lab/exercising';
import type { Assignment, Problem } from '../../shared/tools/homework/assignment';
import type { Interaction } from '../../shared/tools/homework/interactions';
import {
  merged,
  readMarks,
  scoreOf,
  standingIn,
  writeMarks,
  type Marks,
  type Standing,
} from '../../shared/tools/homework/marks';
import type { Delivery, Platform } from '../host/scorm';
import { recall, remember } from './preferences';

const randomName = (): string =>
  (crypto.getRandomValues(new Uint32Array(1))[0] % 36 ** 6).toString(36).padStart(6, '0');

/** With no platform to name them, a student is known by a name that this browser keeps. */
function ownName(): string {
  const name = recall('student') ?? randomName();
  remember('student', name);
  return name;
}

/** One student's work on an assignment. The platform has the record, and this browser a copy for what has not reached it. */
export class Homework {
  readonly marks = signal<Marks>({ sitting: randomName(), standings: {} });
  readonly delivery = signal<Delivery>('absent');
  /** The one that is open. */
  readonly lesson = signal(0);
  private readonly student: string;
  /** Whether the platform has ever had this sitting. If it has, and now has nothing, it has begun another. */
  private hasArrived = false;
  private askedAt = Date.now();

  constructor(
    readonly assignment: Assignment,
    readonly platform: Platform,
  ) {
    this.student = (platform.studentId || ownName()) + (platform.isBrowsing ? ' preview' : '');
    const [given, copy] = [readMarks(platform.suspendData), this.copy()];
    this.marks.value = given ?? (copy?.hasArrived === false ? copy.marks : this.marks.value);
    this.hasArrived = given !== undefined;
    this.catchUp();
    platform.onDelivery = () => this.keepCopy();
    this.report();
  }

  /** Where marks do not count, an answer would be had for nothing. */
  get showsAnswers(): boolean {
    return this.assignment.showsAnswers && !['uncredited', 'refused'].includes(this.delivery.value);
  }

  problemAt(step: number): Problem | undefined {
    return this.assignment.problems.find((one) => one.lesson === this.lesson.value && one.step === step);
  }

  standingOf(problem: Problem): Standing {
    return standingIn(this.marks.value, problem);
  }

  /** Takes in what another tab has done. */
  catchUp(): void {
    const { marks } = this.copy() ?? {};
    if (marks?.sitting === this.marks.value.sitting) this.marks.value = merged(this.marks.value, marks);
  }

  /** A step as this student left it: with their numbers, their hints, and the answer if they have had it. */
  arriveAt(scene: Scene, assets: Assets): Shown {
    const step = scene.stage.step ?? 0;
    const problem = this.problemAt(step);
    this.platform.bookmark(`${this.lesson.value}-${step}`);
    this.askedAt = Date.now();
    if (!problem) return { scene };
    this.catchUp();
    const { hints, outcome } = this.standingOf(problem);
    const asked = withAttempt(posedFor(scene, assets, `${this.student} ${problem.key}`), { hints });
    return outcome === 'solved' || (outcome === 'shown' && this.showsAnswers)
      ? revealed(asked, assets)
      : asked;
  }

  /** It is recorded before anything is shown for it. */
  change(problem: Problem, change: Partial<Standing>, interaction?: Interaction): void {
    const { sitting, standings } = this.marks.value;
    this.marks.value = {
      sitting,
      standings: { ...standings, [problem.key]: { ...this.standingOf(problem), ...change } },
    };
    this.report(interaction);
    if (interaction) this.askedAt = Date.now();
  }

  /** An assignment with nothing to answer is complete when it has been read to its end. */
  report(interaction?: Interaction, isRead = false): void {
    const { earned, most, left } = scoreOf(this.assignment, this.marks.value);
    const isAsked = this.assignment.problems.length > 0;
    this.platform.report(
      {
        suspendData: writeMarks(this.assignment, this.marks.value),
        score: most > 0 ? (100 * earned) / most : undefined,
        isComplete: isAsked ? left === 0 : isRead,
      },
      interaction,
      Date.now() - this.askedAt,
    );
    this.keepCopy();
  }

  private copy(): { marks: Marks; hasArrived: boolean } | undefined {
    const text = recall(`homework ${this.assignment.id} ${this.student}`) ?? '';
    const marks = readMarks(text.slice(1));
    return marks && { marks, hasArrived: text[0] === '+' };
  }

  private keepCopy(): void {
    this.delivery.value = this.platform.delivery;
    this.hasArrived ||= this.platform.delivery === 'sent';
    this.catchUp();
    // What is done in a review must not be sent by a later visit.
    if (this.platform.delivery === 'uncredited') return;
    remember(
      `homework ${this.assignment.id} ${this.student}`,
      (this.hasArrived ? '+' : '-') + writeMarks(this.assignment, this.marks.value),
    );
  }
}

/** Present on an assignment's page. */
export const homework = signal<Homework | null>(null);
