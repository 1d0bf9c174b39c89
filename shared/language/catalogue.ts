import { setupI18n, type Messages } from '@lingui/core';
import type { Catalogue, Language } from './language';

const own = <T>(table: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

export function languageOf(catalogue: Catalogue): Language {
  const { tag, phrases, course } = catalogue;
  const i18n = setupI18n({ locale: tag, messages: { [tag]: phrases as Messages } });
  return {
    tag,
    catalogue,
    format: (id, values) => (own(phrases, id) === undefined ? undefined : i18n._(id, { ...values })),
    lessonText: (text) => own(course, text),
  };
}
