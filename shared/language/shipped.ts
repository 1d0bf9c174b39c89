import shipped from 'catalogues';
import { ENGLISH, nearestTag, type Language } from './language';

export const SHIPPED_TAGS = Object.keys(shipped);

/** English made a third longer, with accents. It shows what is not translated, and what has no room to grow. */
export const PSEUDO_TAG = 'en-XA';

/** Only this one's catalogue is loaded. A language that has none is still spoken by lessons that have been put into it. */
export async function loadLanguage(wanted: string): Promise<Language> {
  if (wanted === PSEUDO_TAG) return (await import('./pseudo')).PSEUDO;
  const tag = nearestTag(wanted, ['en', ...SHIPPED_TAGS]);
  if (tag === 'en') return ENGLISH;
  if (!tag) return { ...ENGLISH, tag: wanted };
  const [{ languageOf }, { default: catalogue }] = await Promise.all([import('./catalogue'), shipped[tag]()]);
  return languageOf(catalogue);
}
