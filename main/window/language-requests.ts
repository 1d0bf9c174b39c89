import { dialog, type BrowserWindow } from 'electron';
import { InputError } from '../../shared/input/input-error';
import { canonicalTag, language } from '../../shared/language/language';
import { isPoPath, speak } from '../languages/choosing';
import type { Handlers } from './gateway';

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
    if (!path || !isPoPath(path)) return null;
    const fault = await speak(path);
    if (fault) throw new InputError(fault);
    return language().catalogue ?? null;
  },
});
