// The language that the app speaks. English is the source text itself, and needs no catalogue.

/** A translation, as it is built from its PO files. */
export interface Catalogue {
  tag: string;
  /** The app's phrases, compiled by Lingui, by their English ICU messages. */
  phrases: Record<string, unknown>;
  /** The course's text, by its English. */
  course: Record<string, string>;
  /** No person has checked it. */
  isByModel?: boolean;
}

export interface Language {
  tag: string;
  catalogue?: Catalogue;
  /** Undefined for a message that has no translation. */
  format(id: string, values: readonly unknown[]): string | undefined;
  lessonText(text: string): string | undefined;
}

export const ENGLISH: Language = { tag: 'en', format: () => undefined, lessonText: () => undefined };

interface Speech {
  holder: { value: Language };
  /** The templates behind the texts that `msg` has made. */
  marked: Map<string, [parts: readonly string[], values: readonly unknown[]]>;
}

/** The main process is several bundles, each with its own copy of this module, and they must all speak alike. */
const speech = ((globalThis as Record<symbol, Speech | undefined>)[Symbol.for('frustum-lab.speech')] ??= {
  holder: { value: ENGLISH },
  marked: new Map(),
});

export const { marked } = speech;
export const language = (): Language => speech.holder.value;
export const setLanguage = (next: Language): void => void (speech.holder.value = next);

/** The window keeps it in a signal, so that whatever has used a phrase follows a change. */
export function keepLanguageIn(signal: { value: Language }): void {
  signal.value = language();
  speech.holder = signal;
}

const RIGHT_TO_LEFT = ['Arab', 'Hebr', 'Thaa', 'Nkoo', 'Adlm', 'Syrc', 'Rohg'];

export const directionOf = (tag: string): 'ltr' | 'rtl' =>
  RIGHT_TO_LEFT.includes(new Intl.Locale(tag).maximize().script ?? '') ? 'rtl' : 'ltr';

/** A tag in its usual spelling, from `zh_CN` or `ZH-cn` too. Undefined if it is none. */
export function canonicalTag(typed: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(
      typed
        .trim()
        .replace(/\.[\w-]+$/, '')
        .replaceAll('_', '-'),
    )[0];
  } catch {
    return undefined;
  }
}

/** The tag itself, or else one of the same language and script: `zh-SG` is served by `zh-CN`, and `zh-TW` is not. */
export function nearestTag(wanted: string, offered: readonly string[]): string | undefined {
  const essence = (tag: string): string => {
    const { language: own, script } = new Intl.Locale(tag).maximize();
    return `${own}-${script}`;
  };
  return offered.find((tag) => tag === wanted) ?? offered.find((tag) => essence(tag) === essence(wanted));
}

/** What a language calls itself. */
export function ownNameOf(tag: string): string {
  const { language: own, script } = new Intl.Locale(tag).maximize();
  return new Intl.DisplayNames(tag, { type: 'language' }).of(own === 'zh' ? `zh-${script}` : tag) ?? tag;
}
