import { signal } from '@preact/signals';
import type { Launch } from '../../shared/host/launch';
import { extensionOf } from '../../shared/input/file-kinds';
import { messageOf } from '../../shared/input/input-error';
import {
  canonicalTag,
  ENGLISH,
  nearestTag,
  setLanguage,
  type Language,
} from '../../shared/language/language';
import { loadLanguage, SHIPPED_TAGS } from '../../shared/language/shipped';
import { host } from '../host/host';
import { loadFacesFor } from '../painting/fonts';
import './language';
import { notify } from './notices';
import { recall, remember } from './preferences';

/** Null follows the system. */
export const chosenLanguage = signal(canonicalTag(recall('language') ?? '') ?? null);

/** The first of the user's languages that the app speaks. */
const systemLanguage = (): string =>
  navigator.languages
    .flatMap((tag) => canonicalTag(tag) ?? [])
    .map((tag) => nearestTag(tag, ['en', ...SHIPPED_TAGS]))
    .find(Boolean) ?? 'en';

async function speakIn(next: Language): Promise<void> {
  if (next.catalogue) await loadFacesFor(Object.values(next.catalogue.course).slice(0, 20).join(''));
  setLanguage(next);
}

let latest: string | undefined;

async function speakTag(tag: string): Promise<void> {
  latest = tag;
  const [next] = await Promise.all([loadLanguage(tag), host.setLanguage(tag)]);
  if (latest === tag) await speakIn(next);
}

/** A broken file leaves English. */
export async function tryTranslation(asks: boolean): Promise<void> {
  try {
    const catalogue = await host.openTranslation(asks);
    if (catalogue) await speakIn((await import('../../shared/language/catalogue')).languageOf(catalogue));
  } catch (error) {
    setLanguage(ENGLISH);
    notify('error', `${messageOf(error)}. English is shown.`);
  }
}

export async function chooseLanguage(tag: string | null): Promise<void> {
  chosenLanguage.value = tag;
  remember('language', tag ?? '');
  await speakTag(tag ?? systemLanguage());
}

/** A command's export is in English unless it says otherwise, whatever the system's language. */
export async function startLanguage({ language: named, job }: Launch): Promise<void> {
  const choice = named ?? (job ? 'en' : (chosenLanguage.value ?? systemLanguage()));
  if (extensionOf(choice) === 'po') await tryTranslation(false);
  else if (choice !== 'en') await speakTag(choice);
}
