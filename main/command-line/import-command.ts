import type { Command } from 'commander';
import { resolve } from 'node:path';
import { filesIn } from '../../shared/document/objects';
import { MOST_STEPS, type Scene } from '../../shared/document/schema';
import {
  ARCHIVE_EXTENSION,
  extensionOf,
  isArchivePath,
  isDeckPath,
  SCENE_EXTENSION,
} from '../../shared/input/file-kinds';
import { InputError, withPlace } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { basename, dirname, isInside, normalize } from '../../shared/input/paths';
import type { Access } from '../../shared/lab/access';
import { writeEmbedding } from '../../shared/lab/embedding';
import { lessonOf, markdownDeck, pdfDeck, type Deck } from '../../shared/lab/importing';
import { relativeTo, writeScene } from '../../shared/lab/write';
import { tr } from '../../shared/language/phrases';
import { loadAsset } from '../../shared/models/load';
import { loadMedia } from '../../shared/models/media/media';
import { openPdf, pagesIn } from '../../shared/models/media/pdf';
import type { ReadFile } from '../../shared/models/source';
import { AtomicFile } from '../files/atomic-file';
import { allowOutsideOption, readerFor } from './input';

async function deckOf(path: string, read: ReadFile): Promise<Deck> {
  if (!isDeckPath(path))
    throw new InputError(tr`slides must be a .pdf or a .md file; export them as a PDF first`);
  if (extensionOf(path) === 'pdf') {
    const { bytes } = await loadMedia('pdf', path, read);
    const { loadPdfjs } = await import('./pdfjs');
    const pdf = await openPdf((await loadPdfjs()).getDocument, bytes);
    return pdfDeck(path, await pagesIn(pdf, MOST_STEPS).finally(() => pdf.destroy()));
  }
  const deck = markdownDeck(path, await read(path, LIMITS.sceneBytes));
  for (const picture of deck.slides.flatMap(({ slide }) => slide.picture ?? []))
    await loadMedia('photo', picture, read).catch((error: unknown) =>
      Promise.reject(withPlace(basename(picture), error)),
    );
  return deck;
}

async function importSlides(
  input: string,
  { output, allowOutside }: { output: string; allowOutside?: boolean },
): Promise<void> {
  const source = normalize(resolve(input));
  if (![SCENE_EXTENSION, ARCHIVE_EXTENSION].includes(extensionOf(output)))
    throw new InputError(tr`${output}: the extension must be .${SCENE_EXTENSION} or .${ARCHIVE_EXTENSION}`);
  const { read } = readerFor(input, allowOutside);
  const lesson = lessonOf(
    await deckOf(source, read).catch((error: unknown) => Promise.reject(withPlace(input, error))),
  );
  await writeLesson(lesson, output, { read, load: loadAsset });
}

/** With `embedsAll`, no file is left as a link. */
export async function writeLesson(
  lesson: Scene,
  output: string,
  access: Access,
  embedsAll = false,
): Promise<void> {
  const target = normalize(resolve(output));
  try {
    const bytes = isArchivePath(output)
      ? (await (await import('../../shared/lab/archive')).writeArchive(lesson, access, () => false)).bytes
      : Buffer.from(await (embedsAll ? writeEmbedding(lesson, access) : textOf(lesson, target, access)));
    await AtomicFile.replace(target, bytes);
  } catch (error) {
    throw withPlace(output, error);
  }
}

/** A file in the lesson's own folder is linked. One from elsewhere goes inside, so that the lesson opens with no questions. */
async function textOf(lesson: Scene, path: string, access: Access): Promise<string> {
  const isBeside = (file: string): boolean => isInside(dirname(path), file);
  if (filesIn(lesson).every((file) => isBeside(file.path))) return writeScene(lesson, path);
  return writeEmbedding(lesson, access, (file) =>
    isBeside(file) ? relativeTo(path)(file) : undefined,
  ).catch((error: unknown) =>
    Promise.reject(
      error instanceof InputError
        ? new InputError(tr`${error.message}; write it beside its slides, or as a .${ARCHIVE_EXTENSION}`)
        : error,
    ),
  );
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description(tr`make a lesson of a PDF’s pages, or of a Markdown file’s slides`)
    .argument('<file>', tr`a .pdf, or a .md whose slides are split by ---`)
    .requiredOption(
      '-o, --output <file>',
      tr`the lesson to write: a .${SCENE_EXTENSION}, or a .${ARCHIVE_EXTENSION} that holds the slides`,
    )
    .addOption(allowOutsideOption())
    .action(importSlides);
}
