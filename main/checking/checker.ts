import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { languageOf } from '../../shared/input/file-kinds';
import { InputError, messageOf } from '../../shared/input/input-error';
import { didYouMean } from '../../shared/input/suggestion';
import { tr, verbatim } from '../../shared/language/phrases';
import { range } from '../../shared/maths/scalar';
import type { ConventionName } from '../../shared/pipeline/03-conventions';
import { examination, shapesOfCall, type Correction, type OwnCall } from '../../shared/tools/check/examining';
import type { FileReport } from '../../shared/tools/check/finding';
import { unknown } from '../../shared/tools/check/judge';
import { purposeOf } from '../../shared/tools/check/roles';
import type { Signature } from '../../shared/tools/check/signature';
import type { Trial } from '../../shared/tools/check/trials';
import type { RunShaders, ShaderJob } from '../../shared/tools/glsl/calling';
import { OWNER } from '../files/leftovers';
import { readStart } from '../files/read';
import { parseCFamily } from './c-family';
import { parseGlsl } from './glsl';
import { parseScript } from './javascript';
import { readSource, type Entry, type Parsed, type SourceFile, type Workshop } from './language';
import { parsePython } from './python';
import { converse, NO_MATRIX, runLimited } from './running';

// A bundle of its own, so that the app and the other commands start without its grammars.

export interface CheckOptions {
  convention?: ConventionName;
  call?: OwnCall;
  /** With any, only these functions are checked. */
  corrections?: readonly Correction[];
  includes?: readonly string[];
  /** The program that runs a file which speaks the protocol itself, and its arguments. */
  runner?: readonly string[];
  shown?: Trial;
  runShaders: RunShaders;
}

const MOST_FUNCTIONS = 24;

function parserFor(path: string): ((file: SourceFile, workshop: Workshop) => Promise<Parsed>) | undefined {
  const language = languageOf(path);
  return language && { c: parseCFamily, python: parsePython, script: parseScript, glsl: parseGlsl }[language];
}

/** A file in any language, which reads our requests and replies for itself. */
const speaking = (
  path: string,
  [program, ...args]: readonly string[],
  { corrections = [] }: CheckOptions,
): Parsed => ({
  signatures: corrections.map(({ name, purpose }) => ({
    name,
    line: 0,
    calls: [],
    source: '',
    parameters: purpose.slots.map(() => ({ name: '', kind: 'any' })),
  })),
  async call(entries, workshop) {
    const [folder, lines] = [
      await workshop.folder(),
      entries.map(({ signature, requests }) =>
        requests.map(({ numbers }) => [signature.name, ...numbers].join(' ')),
      ),
    ];
    return converse(
      (input) =>
        program
          ? runLimited(program, [...args, resolve(path)], folder, input)
          : runLimited(resolve(path), [], folder, input),
      lines,
    );
  },
});

type Found = [Signature, NonNullable<ReturnType<typeof purposeOf>>];

function purposesIn({ signatures }: Parsed, corrections: readonly Correction[]): Found[] {
  if (corrections.length === 0)
    return signatures.map((one) => [one, purposeOf(one)]).filter((pair): pair is Found => !!pair[1]);
  return corrections.map(({ name, purpose }) => {
    const named = signatures.filter((one) => one.name === name);
    const signature = named.find(({ parameters }) => parameters.length === purpose.slots.length);
    if (signature) return [signature, purpose];
    throw new InputError(
      named.length > 0
        ? tr`${verbatim(name)} has ${named[0].parameters.length} parameters, and ${purpose.slots.length} were named`
        : noSuchFunction(name, signatures),
    );
  });
}

const noSuchFunction = (name: string, signatures: readonly Signature[]): string =>
  tr`it has no function ${verbatim(name)} that could give a matrix${didYouMean(
    name,
    signatures.map((one) => one.name),
  )}`;

function entryOfCall({ signatures }: Parsed, call: OwnCall): Entry {
  const named = signatures.filter(({ name }) => name === call.name);
  for (const signature of named) {
    const shapes = shapesOfCall(signature, call);
    if (shapes)
      return { signature, shapes, requests: [{ numbers: call.values.flat(), startsAsIdentity: false }] };
  }
  throw new InputError(
    named.length > 0
      ? tr`the call does not suit ${verbatim(call.name)}(${named[0].parameters.map(({ name }) => name).join(', ')})`
      : noSuchFunction(call.name, signatures),
  );
}

async function checkFile(file: string, options: CheckOptions, workshop: Workshop): Promise<FileReport> {
  const { convention, call, corrections = [], runner } = options;
  const parser = parserFor(file);
  if (runner || !parser) await readStart(file, 1);
  if (!runner && !parser)
    throw new InputError(
      tr`it is not C, C++, Python, JavaScript, TypeScript or GLSL, going by its name; see --with for other languages`,
    );
  const parsed =
    runner || !parser
      ? speaking(file, runner ?? [], options)
      : await parser(await readSource(file), workshop);
  const found = purposesIn(parsed, corrections).slice(0, MOST_FUNCTIONS);
  const asked = found.flatMap(([signature, purpose]) =>
    purpose.slots ? { signature, ...examination(signature, purpose, convention, options.shown) } : [],
  );
  const entries = [...asked, ...(call ? [entryOfCall(parsed, call)] : [])];
  const replies = entries.length > 0 ? await parsed.call(entries, workshop) : [];
  const functions = found.flatMap(([signature, { role }]) => {
    const { name, line } = signature;
    const index = asked.findIndex((one) => one.signature === signature);
    if (index < 0)
      return {
        name,
        line,
        role,
        ...unknown(tr`its parameters’ names do not say what they mean; name them with --function`),
      };
    const report = asked[index].conclude(replies[index]);
    // Such as a function that turns a point, or sets a camera's fields.
    return report.reason === NO_MATRIX && corrections.length === 0 && !/mat/i.test(name) ? [] : report;
  });
  const [called] = (call && replies.at(-1)) ?? [];
  return {
    file,
    functions,
    ...(called &&
      ('error' in called
        ? { error: tr`the call failed: ${called.error}` }
        : { called: { entries: called.entries } })),
  };
}

/** Runs the functions in these files, with the user's own rights. */
export async function checkFiles(files: readonly string[], options: CheckOptions): Promise<FileReport[]> {
  const scratch = await mkdtemp(join(tmpdir(), `${OWNER}-`));
  const tidyUp = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  const made = new Map<string, Promise<unknown>>();
  const workshop: Workshop = {
    folder: () => mkdtemp(join(scratch, 'run-')),
    includes: options.includes ?? [],
    runShaders: options.runShaders,
    count: files.length,
    shared: <T>(key: string, make: () => Promise<T>) =>
      (made.get(key) ?? made.set(key, make()).get(key)) as Promise<T>,
  };
  const reports = new Map<number, FileReport>();
  const check = async (index: number): Promise<void> =>
    void reports.set(
      index,
      await checkFile(files[index], options, workshop).catch((error: unknown) => ({
        file: files[index],
        error: messageOf(error),
        functions: [],
      })),
    );
  // Shaders take no process, and go to the GPU together.
  const [shaders, programs] = [true, false].map((isShader) =>
    range(files.length).filter((i) => (!options.runner && languageOf(files[i]) === 'glsl') === isShader),
  );
  const work = async (): Promise<void> => {
    for (let index; (index = programs.shift()) !== undefined;) await check(index);
  };
  process.on('exit', tidyUp);
  try {
    await Promise.all(range(Math.min(8, availableParallelism())).map(work));
    // Each is asked twice: first for its jobs, and then with their results.
    const jobs: ShaderJob[] = [];
    workshop.runShaders = async (own) => (
      jobs.push(...own),
      own.map(({ inputs }) => inputs.map(() => ({ error: '' })))
    );
    for (const index of shaders) await check(index);
    const results =
      jobs.length > 0
        ? await options
            .runShaders(jobs)
            .catch((error: unknown) =>
              jobs.map(({ inputs }) => inputs.map(() => ({ error: messageOf(error) }))),
            )
        : [];
    workshop.runShaders = async (own) => results.splice(0, own.length);
    for (const index of shaders) await check(index);
  } finally {
    process.off('exit', tidyUp);
    tidyUp();
  }
  return files.map((_, index) => reports.get(index) as FileReport);
}
