import { dialog, type BrowserWindow } from 'electron';
import { extensionOf } from '../../shared/input/file-kinds';
import { InputError } from '../../shared/input/input-error';
import { canonicalTag, language } from '../../shared/language/language';
import type { Handlers } from './gateway';

/** It holds the catalogues, which English never reads. */
const speak = async (choice: string): Promise<string | undefined> =>
  (await import('../languages/choosing')).speak(choice);

export const languageHandlers = (
  window: BrowserWindow,
  named: string | undefined,
): Pick<Handlers, 'setLanguage' | 'openTranslation'> => ({
  setLanguage: async (tag) => void (await speak(canonicalTag(tag) ?? 'en')),
  async openTranslation(asks) {
    const filters = [{ name: '.po', extensions: ['po'] }];
    const [path] = asks
      ? (await dialog.showOpenDialog(window, { filters, properties: ['openFile'] })).filePaths
      : [named];
    if (!path || extensionOf(path) !== 'po') return null;
    const fault = await speak(path);
    if (fault) throw new InputError(fault);
    return language().catalogue ?? null;
  },
});
