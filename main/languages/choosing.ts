import { basename } from 'node:path';
import { extensionOf } from '../../shared/input/file-kinds';
import { InputError, withPlace } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { ENGLISH, setLanguage, type Language } from '../../shared/language/language';
import { tr } from '../../shared/language/phrases';
import { loadLanguage } from '../../shared/language/shipped';
import { readLimited } from '../files/read';

export const isPoPath = (choice: string): boolean => extensionOf(choice) === 'po';

export async function openPo(path: string): Promise<import('./po').Po> {
  try {
    return (await import('./po')).readPo(await readLimited(path, LIMITS.sceneBytes));
  } catch (error) {
    throw withPlace(basename(path), error);
  }
}

/** `choice` is a tag, or a translator's own PO file, which lies over whatever is shipped for its language. */
export async function languageChosen(choice: string): Promise<Language> {
  if (!isPoPath(choice)) return loadLanguage(choice);
  const file = await openPo(choice);
  if (!file.tag) throw new InputError(tr`${basename(choice)}: its header names no language`);
  const [own, shipped] = [
    (await import('./po')).catalogueOf(file.tag, [file]),
    (await loadLanguage(file.tag)).catalogue,
  ];
  return (await import('../../shared/language/catalogue')).languageOf({
    ...own,
    phrases: { ...shipped?.phrases, ...own.phrases },
    course: { ...shipped?.course, ...own.course },
  });
}

/** Speaks that language from now on. A broken file leaves English, and its fault is the result. */
export async function speak(choice: string): Promise<string | undefined> {
  try {
    return void setLanguage(await languageChosen(choice));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    setLanguage(ENGLISH);
    return error.message;
  }
}
