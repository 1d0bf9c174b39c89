import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { CourseOptions, Launch } from '../../shared/host/launch';
import { extensionOf } from '../../shared/input/file-kinds';
import { InputError, withPlace } from '../../shared/input/input-error';
import { checkCourseFolder } from '../files/course-folder';
import { checkWritable } from './export-command';
import { allowOutsideOption, conventionOption, locateInput, openArgument } from './input';

type Flags = Omit<CourseOptions, 'inputs'> & { output: string; allowOutside?: boolean };

const MOST_LESSONS = 100;

/** Everything that can be wrong is found here, before a window is opened. */
async function prepare(
  inputs: string[],
  { output, allowOutside = false, ...options }: Flags,
): Promise<Launch> {
  if (inputs.length > MOST_LESSONS)
    throw new InputError(`${inputs.length} lessons are more than the limit of ${MOST_LESSONS} for a course`);
  const readable: string[] = [];
  for (const input of inputs)
    readable.push(...(await openArgument(input, allowOutside, options.convention)).used);
  if (extensionOf(output) === 'zip') await checkWritable(output);
  else
    await checkCourseFolder(resolve(output)).catch((error: unknown) =>
      Promise.reject(withPlace(output, error)),
    );
  return {
    job: {
      output: resolve(output),
      allowOutside,
      readable,
      course: { ...options, inputs: inputs.map(locateInput) },
    },
  };
}

export function addCourseCommand(program: Command, launch: (launch: Launch) => Promise<void>): void {
  program
    .command('course')
    .description('write lessons as a folder of pages with an index')
    .argument('[inputs...]', 'scenes, models or lesson:IDs (default: the whole built-in course)')
    .requiredOption('-o, --output <folder>', 'a new folder, an empty one, an earlier course, or a .zip')
    .option('--title <text>', 'the index’s heading')
    .option('--notes', 'put the speaker’s notes in the pages')
    .option('--with-app', 'let each page open the full app')
    .addOption(conventionOption())
    .addOption(allowOutsideOption())
    .action(async (inputs: string[], flags: Flags) => launch(await prepare(inputs, flags)));
}
