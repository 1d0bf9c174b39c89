import { changesBetween } from '../document/changes';
import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { changeStep, exerciseOf, onScript, snapshot } from '../document/editing/steps';
import { hasControls, type Exercise, type Guess } from '../document/exercise';
import type { Assets } from '../document/object-mesh';
import { filesOf } from '../document/objects';
import { drawnNumbers, isOwnNumber } from '../document/random-numbers';
import type { Scene } from '../document/schema';
import type { Attempt, Shown } from '../document/shown';
import { inPlace, InputError } from '../input/input-error';
import { tr } from '../language/phrases';
import { liveNumbersIn, namesGuess } from '../stage/exercises/guess';
import { mark } from '../stage/exercises/marking';
import { answerOf, basisOf, solvedScene, triedScene } from '../stage/exercises/solving';
import { checkScene, readChanges } from './read';
import { scopeOf } from './stage';

// An attempt, from the question to the answer. Each of these takes the lesson at an exercise's step.

export function exerciseAt(scene: Scene): Exercise {
  const exercise = exerciseOf(scene);
  if (!exercise) throw new InputError(tr`this step is no exercise`);
  return exercise;
}

export const isAnswered = ({ attempt }: Shown): boolean => attempt?.answer !== undefined;

/** The question afresh, with the numbers of a seed. */
export function posed(lesson: Scene, seed: number): Required<Shown> {
  const exercise = exerciseAt(lesson);
  const scene = drawnNumbers(exercise, seed).reduce(
    (changed, [varied, value]) => (isOwnNumber(varied) ? changed : withNumber(changed, varied.field, value)),
    onScript(lesson),
  );
  checkScene(scene);
  return { scene, attempt: { seed, hints: 0, basis: hasControls(exercise) ? scene : undefined } };
}

/** Begins the attempt, if it has not begun. */
export const withAttempt = ({ scene, attempt }: Shown, change: Partial<Attempt> = {}): Required<Shown> => ({
  scene,
  attempt: { ...(attempt ?? posed(scene, 0).attempt), ...change },
});

export function checked(shown: Shown, assets: Assets, guess?: Guess): Required<Shown> {
  const exercise = exerciseAt(shown.scene);
  const scope = scopeOf(withAttempt(shown), assets);
  const tried = hasControls(exercise) ? triedScene(exercise, scope) : undefined;
  // Where the scene is the guess, the first control's value stands for it, as it does for the answer.
  const given = hasControls(exercise) ? numberNamed(shown.scene, exercise.controls[0].field) : guess;
  return withAttempt(shown, { guess: given, tried, marking: mark(exercise, scope, guess) });
}

/** What hangs on the guess is left out when nobody made one. */
const withoutGuess = ({ annotations, board, ...scene }: Scene): Scene => ({
  ...scene,
  annotations:
    annotations &&
    Object.fromEntries(
      Object.entries(annotations).filter(([, one]) => !namesGuess([...one.on, ...liveNumbersIn(one)])),
    ),
  board: board && { ...board, items: board.items.filter((item) => !namesGuess(liveNumbersIn(item))) },
});

const pathsOf = ({ objects }: Scene): string[] => objects.flatMap(filesOf).map(({ path }) => path);

function withReveal(scene: Scene, reveal: Exercise['reveal']): Scene {
  if (!reveal) return scene;
  const { scene: shown } = readChanges(snapshot(scene), structuredClone(reveal), true);
  if (pathsOf(shown).some((path) => !pathsOf(scene).includes(path)))
    throw new InputError(tr`it cannot bring in a file; add that to the question, and hide it there`);
  return { ...shown, steps: scene.steps, stage: { ...shown.stage, step: scene.stage.step } };
}

/** The scene that shows the answer. A student who changed the scene rightly keeps their own. */
export function revealed(asked: Shown, assets: Assets): Required<Shown> {
  const { scene } = asked;
  const exercise = exerciseAt(scene);
  const basis = basisOf(scopeOf(withAttempt(asked), assets));
  const { attempt } = withAttempt(asked, { answer: answerOf(exercise, basis), basis: basis.scene });
  const isUnsolved = hasControls(exercise) && !attempt.marking?.isCorrect;
  const solved = isUnsolved ? { ...solvedScene(exercise, basis), stage: scene.stage } : scene;
  checkScene(solved);
  const shown = inPlace(tr`the answer’s picture`, () => withReveal(solved, exercise.reveal));
  return { scene: attempt.guess === undefined ? withoutGuess(shown) : shown, attempt };
}

/** The answer's picture, for its author to arrange. The guess stands at the answer, so that things can be hung on it. */
export function authoringAnswer(lesson: Scene, assets: Assets): Required<Shown> {
  const asked = posed(lesson, 0);
  const guess = answerOf(exerciseAt(lesson), scopeOf(asked, assets));
  return revealed(withAttempt(asked, { guess, isAuthoring: true }), assets);
}

/** Makes the stage, as it is now, the answer's picture. */
export function keepAnswer(scene: Scene, assets: Assets): Scene {
  const exercise = exerciseAt(scene);
  const asked = posed(scene, 0);
  const before = hasControls(exercise) ? solvedScene(exercise, scopeOf(asked, assets)) : asked.scene;
  // By way of JSON, since a file keeps no undefined.
  const reveal = JSON.parse(JSON.stringify(changesBetween(before, scene))) as Record<string, unknown>;
  withReveal(before, reveal);
  return changeStep(scene, {
    exercise: { ...exercise, reveal: Object.keys(reveal).length ? reveal : undefined },
  });
}
