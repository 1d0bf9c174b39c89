import { Option, type Command } from 'commander';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Launch } from '../../shared/host/launch';
import { InputError, withPlace } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import type { ConventionName } from '../../shared/pipeline/03-conventions';
import {
  readCorrection,
  readOwnCall,
  type Correction,
  type OwnCall,
} from '../../shared/tools/check/examining';
import { checkCsv, checkTable } from '../../shared/tools/check/printing';
import type { Reply } from '../../shared/tools/check/signature';
import type { ShaderJob } from '../../shared/tools/glsl/calling';
import { sourcesIn } from '../checking/sources';
import { AtomicFile } from '../files/atomic-file';
import { OWNER } from '../files/leftovers';
import { readStart } from '../files/read';
import { hasDisplay } from './electron-binary';
import { checkWritable } from './export-command';
import { conventionOption } from './input';
import { asArgument } from './options';
import { print, printJson } from './output';
import { BAD_INPUT } from './reporting';

interface Flags {
  json?: boolean;
  csv?: string;
  convention?: ConventionName;
  call?: OwnCall;
  function?: Correction[];
  include?: string[];
  with?: string;
}

type Launcher = (launch: Launch) => Promise<void>;

export const SOMETHING_WRONG = 3;

/** In a window that nobody sees. */
async function runInWindow(shaders: readonly ShaderJob[], launch: Launcher): Promise<Reply[][]> {
  if (!hasDisplay())
    throw new Error(
      tr`GLSL runs on WebGL, which needs a display; on a server, run this command under xvfb-run`,
    );
  const folder = await mkdtemp(join(tmpdir(), `${OWNER}-`));
  const [input, output] = ['jobs', 'replies'].map((name) => join(folder, `${name}.json`));
  try {
    await writeFile(input, JSON.stringify(shaders));
    await launch({ input, job: { output, allowOutside: false, runsShaders: true } });
    return JSON.parse(await readFile(output, 'utf8'), (key, value: unknown) =>
      key === 'entries' ? (value as string[]).map(Number) : value,
    ) as Reply[][];
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function check(paths: string[], flags: Flags, launch: Launcher): Promise<number> {
  const { json, csv, convention, call, function: corrections, include: includes } = flags;
  if (flags.with !== undefined && !corrections)
    throw new InputError(tr`--with needs --function, to say what the program has`);
  if (csv) await checkWritable(csv);
  // Exiting ends whatever is still running.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));
  const { checkFiles } = await import('../checking/checker');
  const runner = flags.with?.split(' ').filter(Boolean);
  const files = await checkFiles(await sourcesIn(paths), {
    convention,
    call,
    corrections,
    includes,
    runner,
    runShaders: (jobs) => runInWindow(jobs, launch),
  });
  if (csv)
    await AtomicFile.replace(resolve(csv), Buffer.from(checkCsv(files))).catch((error: unknown) =>
      Promise.reject(withPlace(csv, error)),
    );
  await (json ? printJson({ files }) : print(checkTable(files)));
  for (const { file, error } of files) if (error) process.stderr.write(`frustum-lab: ${file}: ${error}\n`);
  return files.some(({ functions }) => functions.some(({ verdict }) => verdict === 'wrong'))
    ? SOMETHING_WRONG
    : files.some(({ error }) => error)
      ? BAD_INPUT
      : 0;
}

export function addCheckCommand(program: Command, launch: Launcher, exitWith: (code: number) => void): void {
  program
    .command('check')
    .description(
      tr`run the matrix functions in source files, and say what is wrong; this runs their code with your rights`,
    )
    .argument('<file...>', tr`C, C++, Python, JavaScript, TypeScript or GLSL, or folders of them`)
    .option('--json', tr`print JSON in place of a table`)
    .option('--csv <file>', tr`also write a row for each function`)
    .addOption(conventionOption(tr`hold the functions to this convention`))
    .option(
      '--call <call>',
      tr`also print what a call gives, such as "perspective(60, 1.5, 0.1, 100)"`,
      asArgument(readOwnCall),
    )
    .addOption(
      new Option(
        '--function <meanings>',
        'check this one, such as "build(out, fovY, aspect, near, far)"; may be repeated',
      ).argParser((text, earlier: Correction[] = []) => [...earlier, asArgument(readCorrection)(text)]),
    )
    .addOption(
      new Option('-I, --include <folder>', tr`look for headers here too; may be repeated`).argParser(
        (folder, earlier: string[] = []) => [...earlier, folder],
      ),
    )
    .option('--with <program>', tr`run each file with this program, and let it reply to requests itself`)
    .action(async (paths: string[], flags: Flags) => exitWith(await check(paths, flags, launch)));

  program
    .command('watch')
    .description(tr`open the app on the matrices that a running program prints`)
    .argument('<file>', tr`a file that grows, or - for standard input`)
    .action(async (file: string) => {
      if (file !== '-')
        await readStart(file, 1).catch((error: unknown) => Promise.reject(withPlace(file, error)));
      await launch({ watch: file === '-' ? file : resolve(file) });
    });
}
