// Marks the phrases that users see. `npm run phrases` collects them into the PO files.
import { language, marked } from './language';

/** In an ICU message, braces are syntax unless they are quoted. */
const quotedForIcu = (text: string): string =>
  text.replace(/'(?=['{}]|$)|(?<=['{}])'/g, "''").replace(/[{}](?:[{}]|'')*/g, "'$&'");

/** The ICU message of a template, whose values are {0}, {1} and so on. */
export const messageId = (parts: readonly string[]): string =>
  parts.map((part, i) => (i ? `{${i - 1}}` : '') + quotedForIcu(part)).join('');

function joined(parts: readonly string[], values: readonly unknown[]): string {
  let text = parts[0];
  for (let i = 0; i < values.length; i++) text += `${values[i] as string}${parts[i + 1]}`;
  return text;
}

/** For a phrase that is made before the language is known, as in a table. It stays English until `tr` is given it. */
export function msg(parts: TemplateStringsArray, ...values: unknown[]): string {
  const text = joined(parts, values);
  marked.set(text, [parts, values]);
  return text;
}

const ids = new WeakMap<readonly string[], string>();

function formatted(parts: readonly string[], values: readonly unknown[]): string {
  const own = values.map((value) => (typeof value === 'string' ? tr(value) : String(value)));
  if (!ids.has(parts)) ids.set(parts, messageId(parts));
  return language().format(ids.get(parts) as string, own) ?? joined(parts, own);
}

/** A phrase in the language in use: a template, or a text that `msg` has marked. Any other text is left as it is. */
export function tr<Text extends string | null | undefined>(text: Text): Text extends string ? string : Text;
export function tr(parts: TemplateStringsArray, ...values: unknown[]): string;
export function tr(given: TemplateStringsArray | string | null | undefined, ...values: unknown[]): unknown {
  const isEnglish = language().tag === 'en';
  if (typeof given === 'object' && given) return isEnglish ? joined(given, values) : formatted(given, values);
  const found = !isEnglish && given && marked.get(given);
  return found ? formatted(found[0], found[1]) : given;
}

/** For a word that has several senses. Its `msg` ends with the one that is meant, in brackets, which only translators see. */
export const inSense = (marked: string): string => tr(marked).replace(/ \[[^\]]*\]$/, '');

/** For a value that must be shown as it is typed, though it may be a word that has a translation. */
export const verbatim = (text: string): { toString(): string } => ({ toString: () => text });

export const pluralId = (one: string, other: string): string => `{0, plural, one {${one}} other {${other}}}`;

/** A phrase whose words depend on a count, which stands at `#`. */
export const plural = (count: number, one: string, other: string): string =>
  language().format(pluralId(one, other), [count]) ?? (count === 1 ? one : other).replace('#', String(count));

export const allOf = (phrases: readonly string[]): string =>
  phrases.reduce((list, next) => (list ? tr`${list} and ${next}` : next), '');

export const oneOf = (phrases: readonly string[]): string =>
  phrases.reduce((list, next) => (list ? tr`${list} or ${next}` : next), '');

/** Names that are also ids, such as a plane's or a stop's, for where they are shown. */
export const WORDS = [
  msg`left`,
  msg`right`,
  msg`bottom`,
  msg`top`,
  msg`near`,
  msg`far`,
  msg`front`,
  msg`back`,
  msg`perspective`,
  msg`orthographic`,
  msg`aspect`,
  msg`target`,
  msg`up`,
  msg`scale`,
  msg`rotate`,
  msg`translate`,
  msg`shear`,
  msg`mirror`,
  msg`matrix`,
  msg`width`,
  msg`height`,
  msg`across`,
  msg`down`,
  msg`normal`,
  msg`unknown`,
  msg`rotation`,
  msg`degrees`,
  msg`radians`,
  msg`row-major`,
  msg`column-major`,
  msg`object`,
  msg`world`,
  msg`eye`,
  msg`clip`,
  msg`clipped`,
  msg`window`,
  msg`image`,
  msg`cube`,
  msg`model`,
  msg`view`,
  msg`projection`,
  msg`viewport`,
  msg`bottom left`,
  msg`top left`,
  msg`clockwise`,
  msg`anticlockwise`,
  msg`File`,
  msg`Edit`,
  msg`Add`,
  msg`Camera`,
  msg`Convention`,
  msg`Derive`,
  msg`Show`,
  msg`View`,
  msg`Play`,
  msg`Lesson`,
  msg`Present`,
  msg`Help`,
];
