import type { Command } from 'commander';
import { resolve } from 'node:path';
import type { CourseOptions, Launch } from '../../shared/host/launch';
import { extensionOf } from '../../shared/input/file-kinds';
import { InputError, withPlace } from '../../shared/input/input-error';
import { readTypedNumber } from '../../shared/input/numbers';
import { tr } from '../../shared/language/phrases';
import {
  checkRule,
  makeAssignment,
  USUAL_RULES,
  type AssignmentOptions,
} from '../../shared/tools/homework/assignment';
import { checkCourseFolder } from '../files/course-folder';
import { checkWritable } from './export-command';
import { allowOutsideOption, conventionOption, locateInput, openArgument } from './input';
import { asArgument } from './options';

type Flags = Omit<CourseOptions, 'inputs' | 'scorm'> &
  Omit<AssignmentOptions, 'showsAnswers'> & {
    output: string;
    allowOutside?: boolean;
    scorm?: boolean;
    hideAnswers?: boolean;
  };

const rule = (name: Parameters<typeof checkRule>[0]): ((text: string) => number) =>
  asArgument((text) => checkRule(name, readTypedNumber(text.replace(/%$/, ''))));

const parseExercises = (text: string, earlier: Flags['exercises'] = []): Flags['exercises'] => [
  ...earlier,
  ...text.split(',').flatMap((entry) => {
    const [id, points] = entry.split('=').map((part) => part.trim());
    return id ? { id, points: points === undefined ? undefined : rule('points')(points) } : [];
  }),
];

function assignmentOf(flags: Flags): AssignmentOptions | undefined {
  const { points, tries, hintCost, hideAnswers, exercises, onlyExercises } = flags;
  const own = { points, tries, hintCost, exercises, onlyExercises };
  if (!flags.scorm) {
    if (hideAnswers || Object.values(own).some((value) => value !== undefined))
      throw new InputError(
        tr`points, tries, hints and the choice of exercises are for an assignment; add --scorm`,
      );
    return undefined;
  }
  if (extensionOf(flags.output) !== 'zip')
    throw new InputError(tr`a SCORM package is a .zip; name it so after -o`);
  if (flags.withApp)
    throw new InputError(tr`an assignment cannot hold the full app, which shows every answer`);
  return { ...own, showsAnswers: !hideAnswers };
}

const MOST_LESSONS = 100;

/** Everything that can be wrong is found here, before a window is opened. */
async function prepare(inputs: string[], flags: Flags): Promise<Launch> {
  const { output, allowOutside = false, title, notes, withApp, convention } = flags;
  const scorm = assignmentOf(flags);
  if (inputs.length > MOST_LESSONS)
    throw new InputError(
      tr`${inputs.length} lessons are more than the limit of ${MOST_LESSONS} for a course`,
    );
  const lessons = [];
  for (const input of inputs) lessons.push(await openArgument(input, allowOutside, convention));
  if (scorm && lessons.length > 0) makeAssignment('', lessons, scorm);
  if (extensionOf(output) === 'zip') await checkWritable(output);
  else
    await checkCourseFolder(resolve(output)).catch((error: unknown) =>
      Promise.reject(withPlace(output, error)),
    );
  return {
    job: {
      output: resolve(output),
      allowOutside,
      readable: lessons.flatMap(({ used }) => used),
      course: { title, notes, withApp, convention, scorm, inputs: inputs.map(locateInput) },
    },
  };
}

export function addCourseCommand(program: Command, launch: (launch: Launch) => Promise<void>): void {
  program
    .command('course')
    .description(
      tr`write lessons as a folder of pages with an index, or as an assignment for a learning platform`,
    )
    .argument('[inputs...]', tr`scenes, models or lesson:IDs (default: the whole built-in course)`)
    .requiredOption('-o, --output <folder>', tr`a new folder, an empty one, an earlier course, or a .zip`)
    .option('--title <text>', tr`the index’s heading`)
    .option('--notes', tr`put the speaker’s notes in the pages`)
    .option('--with-app', tr`let each page open the full app`)
    .option('--scorm', tr`write an assignment, as a SCORM 1.2 package`)
    .option('--points <N>', tr`for each exercise (default: ${USUAL_RULES.points})`, rule('points'))
    .option('--tries <N>', tr`at each exercise (default: ${USUAL_RULES.tries})`, rule('tries'))
    .option(
      '--hint-cost <percent>',
      tr`of the exercise’s points (default: ${USUAL_RULES.hintCost})`,
      rule('hintCost'),
    )
    .option('--hide-answers', tr`never show an answer to a student who has not found it`)
    .option('--exercises <ID[=POINTS],…>', tr`set only these exercises`, parseExercises)
    .option('--only-exercises', tr`leave out the steps that teach`)
    .addOption(conventionOption())
    .addOption(allowOutsideOption())
    .action(async (inputs: string[], flags: Flags) => launch(await prepare(inputs, flags)));
}
