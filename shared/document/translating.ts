// A lesson keeps the words that it was written in, and they are translated as they are shown.
import { ENGLISH, language, nearestTag } from '../language/language';
import type { LessonStep, Scene } from './schema';

/** The lesson's own translation, or else the course's: so a built-in step is translated wherever it has been put. */
export function translated(text: string, { translations }: Pick<Scene, 'translations'> = {}): string {
  const now = language();
  if (now === ENGLISH && !translations) return text;
  const own = translations?.[nearestTag(now.tag, Object.keys(translations)) ?? ''];
  return (own && Object.hasOwn(own, text) ? own[text] : now.lessonText(text)) ?? text;
}

/** Typing over a translation changes the translation, and keeps its source. Undefined if the source itself is shown. */
export function retranslated(lesson: Scene, source: string, text: string): Scene | undefined {
  if (translated(source, lesson) === source) return undefined;
  const { translations = {} } = lesson;
  const tag = nearestTag(language().tag, Object.keys(translations)) ?? language().tag;
  return { ...lesson, translations: { ...translations, [tag]: { ...translations[tag], [source]: text } } };
}

/** The keys, at any depth of a step, whose values are for reading. */
const READ =
  /^(title|caption|notes|section|text|markdown|slider|hints|explanation|why|otherwise|label|name|across|up|names|items|titles)$/;

function textsIn(value: unknown, isRead = false): string[] {
  if (typeof value === 'string') return isRead ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((one) => textsIn(one, isRead));
  if (typeof value !== 'object' || value === null || (value as { type?: string }).type === 'block') return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    // A line of the board is TeX, whose only words are in \text.
    key === 'items' && Array.isArray(inner)
      ? inner.flatMap((item) =>
          typeof item === 'string' ? (item.includes('\\text') ? item : []) : textsIn(item),
        )
      : textsIn(
          inner,
          key === 'titles' || (READ.test(key) && !isRead) || (isRead && typeof inner === 'string'),
        ),
  );
}

const hasWords = (text: string): boolean =>
  /\\text\w*\{[^}]*\p{L}{2}/u.test(text) ||
  /\p{L}{2}|\p{sc=Han}/u.test(text.replace(/\{\{.*?\}\}/g, '').replace(/\$[^$]*\$/g, ''));

const figureOf = ({ annotations = {}, board, focus }: Scene): object => ({
  annotations: Object.values(annotations),
  board,
  titles: focus?.titles,
});

function textsOfStep({ scene, beats = [], exercise, ...own }: LessonStep): string[] {
  const { annotations = {}, board, focus } = (exercise?.reveal ?? {}) as Partial<Scene>;
  const answer = figureOf({ ...scene, annotations: annotations ?? {}, board, focus });
  const figures = [scene, ...beats.map((beat) => beat.scene)].map(figureOf);
  return textsIn([{ ...own, from: undefined }, figures, { ...exercise, reveal: answer }]);
}

/** Each text that a translator is asked for, with the step where it first stands, from 1; or 0 for the lesson's own. */
export function textsOf(lesson: Scene): Map<string, number> {
  const own = [
    lesson.title ?? '',
    lesson.summary ?? '',
    ...(lesson.steps.length ? [] : textsIn(figureOf(lesson))),
  ];
  const found = new Map<string, number>();
  for (const [step, texts] of [own, ...lesson.steps.map(textsOfStep)].entries())
    for (const text of texts) if (hasWords(text) && !found.has(text)) found.set(text, step);
  return found;
}

/** For a page, which has no catalogue of the course: the lesson with all that it needs of the language in use, and no other. */
export function withTranslation(lesson: Scene): Scene {
  const pairs = [...textsOf(lesson).keys()].map((text) => [text, translated(text, lesson)]);
  const changed = pairs.filter(([text, other]) => text !== other);
  return {
    ...lesson,
    translations: changed.length > 0 ? { [language().tag]: Object.fromEntries(changed) } : undefined,
  };
}

/** What a translation must have just as its source does: live numbers, conditions and formulas, but for the words in them. */
export function fixturesOf(text: string): string[] {
  const numbers = text.match(/\{\{.*?\}\}+/g) ?? [];
  const rest = text.replace(/\\text\w*\{[^{}]*\}/g, '\\text{}');
  const formulas = /^[^$]*\\/.test(rest) ? [rest] : (rest.match(/(?<!\\)\$(?:\\.|[^$\\])+\$/gs) ?? []);
  return [...new Set([...numbers, ...formulas])].sort();
}
