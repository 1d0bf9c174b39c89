import { setupI18n } from '@lingui/core';
import { compileMessage } from '@lingui/message-utils/compileMessage';
import type { Language } from './language';

const VOWELS: Record<string, string> = { a: 'áá', e: 'éé', i: 'íí', o: 'óó', u: 'úú' };

/** Formulas and live numbers are left alone. Doubled vowels make English about a third longer. */
const stretched = (text: string): string =>
  /^[^$]*\\/.test(text)
    ? text
    : text.replace(
        /\$[^$]*\$|\{\{.*?\}\}|\{\d, plural, one| other \{|[aeiou]/g,
        (found) => VOWELS[found] ?? found,
      );

const i18n = setupI18n({ locale: 'en', messages: { en: {} } }).setMessagesCompiler(compileMessage);

export const PSEUDO: Language = {
  tag: 'en-XA',
  format: (id, values) => i18n._(stretched(id), { ...values }),
  lessonText: () => undefined,
};
