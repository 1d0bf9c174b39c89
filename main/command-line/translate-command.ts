import type { Command } from 'commander';
import { basename, resolve } from 'node:path';
import { textsOf } from '../../shared/document/translating';
import { ARCHIVE_EXTENSION, extensionOf, lessonInput, SCENE_EXTENSION } from '../../shared/input/file-kinds';
import { InputError, quoted, withPlace } from '../../shared/input/input-error';
import { builtInLesson, lessonList } from '../../shared/lab/catalogue';
import { preferring } from '../../shared/lab/embedding';
import { language } from '../../shared/language/language';
import { tr } from '../../shared/language/phrases';
import { loadAsset } from '../../shared/models/load';
import { AtomicFile } from '../files/atomic-file';
import { isPoPath, openPo } from '../languages/choosing';
import { writeLesson } from './import-command';
import { allowOutsideOption, openArgument, readerFor } from './input';
import { print, printJson } from './output';

interface Flags {
  output?: string;
  read?: string;
  json?: boolean;
  allowOutside?: boolean;
}

function wantedTag(): string {
  const { tag } = language();
  if (tag === 'en') throw new InputError(tr`say which language, as in --language zh-CN`);
  return tag;
}

/** The lesson with a PO file's translations in it, in place of any that it had for that language. */
async function readBack(
  input: string,
  { read: path = '', output, allowOutside = false }: Flags,
): Promise<void> {
  if (!output || ![SCENE_EXTENSION, ARCHIVE_EXTENSION].includes(extensionOf(output)))
    throw new InputError(
      tr`name the lesson to write after -o: a .${SCENE_EXTENSION} or a .${ARCHIVE_EXTENSION}`,
    );
  const [{ scene, embedded }, file] = [await openArgument(input, allowOutside), await openPo(path)];
  const [tag, texts, { isUsable }] = [
    file.tag ?? wantedTag(),
    textsOf(scene),
    await import('../languages/po'),
  ];
  const usable = file.entries.filter(isUsable);
  const current = usable.filter(({ source }) => texts.has(source));
  if (current.length === 0) throw new InputError(tr`${basename(path)} translates nothing of this lesson`);
  for (const { source } of usable.filter((entry) => !current.includes(entry)))
    process.stderr.write(tr`frustum-lab: warning: ${tr`the lesson no longer has ${quoted(source)}`}\n`);
  const own = Object.fromEntries(current.map(({ source, translation }) => [source, translation]));
  const access = { read: preferring(embedded, readerFor(input, allowOutside).read), load: loadAsset };
  await writeLesson(
    { ...scene, translations: { ...scene.translations, [tag]: own } },
    output,
    access,
    embedded.size > 0,
  );
}

async function translate(input: string | undefined, flags: Flags): Promise<void> {
  const { output, read, json, allowOutside = false } = flags;
  if (!input && (read ?? output)) throw new InputError(tr`name the lesson that is to be translated`);
  if (input && read) return readBack(input, flags);
  const [tag, { entriesOf, writePo }] = [wantedTag(), await import('../languages/po')];
  const lessons = input
    ? [{ name: basename(input), scene: (await openArgument(input, allowOutside)).scene }]
    : lessonList().map(({ id }) => ({ name: id, scene: builtInLesson(lessonInput(id)) }));
  const entries = lessons.flatMap(({ name, scene }) =>
    entriesOf(
      scene,
      name.replace(/\s/g, '_'),
      (text) => scene.translations?.[tag]?.[text] ?? language().lessonText(text),
    ),
  );
  if (output) {
    if (!isPoPath(output)) throw new InputError(tr`${output}: the extension must be .po`);
    const bytes = Buffer.from(writePo({ tag, entries }));
    return AtomicFile.replace(resolve(output), bytes).catch((error: unknown) =>
      Promise.reject(withPlace(output, error)),
    );
  }
  const missing = entries
    .filter(({ translation }) => !translation)
    .map(({ source, places }) => ({ place: places[0], text: source }));
  const outOfDate = lessons.flatMap(({ scene }) => {
    const texts = textsOf(scene);
    return Object.keys(scene.translations?.[tag] ?? {}).filter((text) => !texts.has(text));
  });
  if (json) return printJson({ language: tag, phrases: entries.length, missing, outOfDate });
  const lines = [
    ...missing.map(({ place, text }) => tr`missing, ${place}: ${JSON.stringify(text)}`),
    ...outOfDate.map((text) => tr`out of date: ${JSON.stringify(text)}`),
    tr`Translated: ${entries.length - missing.length} of ${entries.length}.`,
  ];
  return print(`${lines.join('\n')}\n`);
}

export function addTranslateCommand(program: Command): void {
  program
    .command('translate')
    .description(tr`list what a lesson lacks in a language, write its text as a PO file, or read one back`)
    .argument('[input]', tr`a lesson (default: the whole built-in course)`)
    .option('-o, --output <file>', tr`the .po to write; with --read, the lesson to write`)
    .option('--read <file.po>', tr`put this file’s translations into the lesson`)
    .option('--json', tr`print JSON in place of text`)
    .addOption(allowOutsideOption())
    .action(translate);
}
