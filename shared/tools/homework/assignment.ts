import { atStep, withoutHidden } from '../../document/editing/steps';
import { exerciseId, fnv1a } from '../../document/exercise-ids';
import type { Assets } from '../../document/object-mesh';
import type { LessonStep, Scene } from '../../document/schema';
import { translated } from '../../document/translating';
import { InputError, quoted } from '../../input/input-error';
import { exerciseFault } from '../../lab/exercise-checks';
import { tr } from '../../language/phrases';

export interface Rules {
  /** For each exercise. */
  points: number;
  tries: number;
  /** In per cent of the exercise's points. */
  hintCost: number;
  /** To a student who gives up, or runs out of tries. */
  showsAnswers: boolean;
}

export const USUAL_RULES: Rules = { points: 1, tries: 3, hintCost: 20, showsAnswers: true };

const RANGES = { points: [0, 1000], tries: [1, 99], hintCost: [0, 100] } as const;

export function checkRule(name: keyof typeof RANGES, value: number): number {
  const [least, most] = RANGES[name];
  if (!(value >= least && value <= most)) throw new InputError(tr`it must be from ${least} to ${most}`);
  if (name === 'tries' && !Number.isInteger(value))
    throw new InputError(tr`the number of tries must be a whole number`);
  return value;
}

/** SCORM 1.2 keeps 4,096 characters for a student, and an exercise takes 9. */
export const MOST_PROBLEMS = 450;

/** What a lecturer asks for. */
export interface AssignmentOptions extends Partial<Rules> {
  /** All of them, if absent. */
  exercises?: { id: string; points?: number }[];
  /** The steps that teach are left out. */
  onlyExercises?: boolean;
}

export interface Problem {
  /** What its marks are kept under. It comes from the id, so that marks outlive a change to the package. */
  key: string;
  id: string;
  title: string;
  lesson: number;
  step: number;
  points: number;
  tries: number;
}

/** What a package's page is told. */
export interface Assignment extends Pick<Rules, 'hintCost' | 'showsAnswers'> {
  id: string;
  title: string;
  /** Their titles. */
  lessons: string[];
  problems: Problem[];
}

function freeKey(id: string, taken: readonly Problem[]): string {
  const key = (fnv1a(id) % 36 ** 5).toString(36).padStart(5, '0');
  return taken.some((other) => other.key === key) ? freeKey(`${id}'`, taken) : key;
}

function checkChoice(chosen: NonNullable<AssignmentOptions['exercises']>, lessons: readonly Scene[]): void {
  const ids = lessons.flatMap(({ steps }) => steps.filter(({ exercise }) => exercise).map(exerciseId));
  const missing = chosen.find(({ id }) => !ids.includes(id));
  if (missing)
    throw new InputError(
      tr`these lessons have no exercise ${quoted(missing.id)}; they have: ${ids.join(', ')}`,
    );
}

/** The assignment, and the lessons as it has them. A lesson that is left with no step is dropped. */
export function makeAssignment<Lesson extends { scene: Scene; assets: Assets }>(
  title: string,
  given: readonly Lesson[],
  { exercises, onlyExercises, ...own }: AssignmentOptions,
): { assignment: Assignment; lessons: Lesson[] } {
  const { points = USUAL_RULES.points, tries = USUAL_RULES.tries } = own;
  const { hintCost = USUAL_RULES.hintCost, showsAnswers = USUAL_RULES.showsAnswers } = own;
  const scenes = given.map(({ scene }) => withoutHidden(scene));
  if (exercises) checkChoice(exercises, scenes);
  const choiceOf = (step: LessonStep): { points?: number } | undefined =>
    exercises ? exercises.find(({ id }) => id === exerciseId(step)) : {};
  const lessons = scenes.flatMap((scene, i) => {
    const steps = scene.steps.filter((step) => (step.exercise ? choiceOf(step) : !onlyExercises));
    // A scene with no steps is read along its timeline.
    if (steps.length === 0) return scene.steps.length > 0 || onlyExercises ? [] : given[i];
    return { ...given[i], scene: atStep({ ...scene, steps }, 0) };
  });
  const count = lessons.flatMap(({ scene }) => scene.steps.filter(({ exercise }) => exercise)).length;
  if (count > MOST_PROBLEMS)
    throw new InputError(
      tr`${count} exercises are more than the limit of ${MOST_PROBLEMS} for an assignment`,
    );
  const problems: Problem[] = [];
  for (const [lesson, { scene, assets }] of lessons.entries())
    for (const [index, step] of scene.steps.entries()) {
      if (!step.exercise) continue;
      const [id, fault] = [exerciseId(step), exerciseFault(atStep(scene, index), assets, 0)];
      if (fault) throw new InputError(tr`the exercise ${quoted(step.title || id)} cannot be asked: ${fault}`);
      problems.push({
        key: freeKey(id, problems),
        id,
        title: translated(step.title, scene),
        lesson,
        step: index,
        points: choiceOf(step)?.points ?? points,
        // With as many tries as choices, nobody could get it wrong.
        tries: Math.min(tries, step.exercise.type === 'choice' ? step.exercise.choices.length - 1 : tries),
      });
    }
  const id = fnv1a(`${title} ${problems.map(({ key }) => key).join('')}`).toString(36);
  const titles = lessons.map(({ scene }) => translated(scene.title ?? title, scene));
  return { assignment: { id, title, hintCost, showsAnswers, lessons: titles, problems }, lessons };
}
