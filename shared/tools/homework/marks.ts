// What a student has done, and what it is worth.
import type { Assignment, Problem } from './assignment';

const OUTCOMES = ['open', 'solved', 'shown'] as const;

export interface Standing {
  /** How many have been used. */
  tries: number;
  hints: number;
  /** Once it is not open, it never changes. */
  outcome: (typeof OUTCOMES)[number];
}

export interface Marks {
  /** Tells one sitting from the next, which a platform starts with nothing. Six letters or digits. */
  sitting: string;
  /** By the problems' keys. */
  standings: Readonly<Record<string, Standing | undefined>>;
}

const UNTOUCHED: Standing = { tries: 0, hints: 0, outcome: 'open' };

export const standingIn = ({ standings }: Marks, { key }: Pick<Problem, 'key'>): Standing =>
  standings[key] ?? UNTOUCHED;

export const isOpen = ({ outcome, tries }: Standing, problem: Problem): boolean =>
  outcome === 'open' && tries < problem.tries;

/** What a right answer earns, after so many hints. */
export const worthOf = ({ hintCost }: Assignment, { points }: Problem, hints: number): number =>
  (points * Math.max(0, 100 - hints * hintCost)) / 100;

export const earnedBy = (assignment: Assignment, problem: Problem, standing: Standing): number =>
  standing.outcome === 'solved' ? worthOf(assignment, problem, standing.hints) : 0;

export function scoreOf(
  assignment: Assignment,
  marks: Marks,
): { earned: number; most: number; left: number } {
  const sum = (of: (problem: Problem, standing: Standing) => number): number =>
    assignment.problems.reduce((total, problem) => total + of(problem, standingIn(marks, problem)), 0);
  return {
    earned: sum((problem, standing) => earnedBy(assignment, problem, standing)),
    most: sum(({ points }) => points),
    left: sum((problem, standing) => Number(isOpen(standing, problem))),
  };
}

/** Two accounts of one sitting, as from two tabs. Nothing that either has spent comes back. */
export function merged(first: Marks, second: Marks): Marks {
  const keys = Object.keys({ ...first.standings, ...second.standings });
  const standings = keys.map((key): [string, Standing] => {
    const [a, b] = [first, second].map((marks) => standingIn(marks, { key }));
    const closed = [a, b].find(({ outcome }) => outcome !== 'open');
    return [
      key,
      closed ?? { tries: Math.max(a.tries, b.tries), hints: Math.max(a.hints, b.hints), outcome: 'open' },
    ];
  });
  return { sitting: first.sitting, standings: Object.fromEntries(standings) };
}

/** The format's version, the sitting, and for each exercise that was touched its key, tries, hints and outcome. */
const WRITTEN = /^1([a-z\d]{6})((?:[a-z\d]{5}\d{3}[0-2])*)$/;

export function writeMarks({ problems }: Assignment, { sitting, standings }: Marks): string {
  const entries = problems.map(({ key }) => {
    const own = standings[key];
    return own
      ? `${key}${String(own.tries).padStart(2, '0')}${own.hints}${OUTCOMES.indexOf(own.outcome)}`
      : '';
  });
  return `1${sitting}${entries.join('')}`;
}

/** Undefined for anything else, such as the nothing of a first visit. */
export function readMarks(text: string): Marks | undefined {
  const [, sitting, entries] = WRITTEN.exec(text) ?? [];
  if (!sitting) return undefined;
  const standings = [...entries.matchAll(/(.{5})(..)(.)(.)/g)].map(
    ([, key, tries, hints, outcome]): [string, Standing] => [
      key,
      { tries: Number(tries), hints: Number(hints), outcome: OUTCOMES[Number(outcome)] },
    ],
  );
  return { sitting, standings: Object.fromEntries(standings) };
}
