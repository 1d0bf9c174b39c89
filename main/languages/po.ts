// gettext's PO files, which Poedit and Weblate edit.
import { compileMessageOrThrow } from '@lingui/message-utils/compileMessage';
import { po, type GetTextTranslation } from 'gettext-parser';
import type { Scene } from '../../shared/document/schema';
import { fixturesOf, textsOf } from '../../shared/document/translating';
import { InputError, messageOf } from '../../shared/input/input-error';
import { decodeText } from '../../shared/input/text';
import { canonicalTag, type Catalogue } from '../../shared/language/language';
import { tr } from '../../shared/language/phrases';

export interface Entry {
  source: string;
  /** Empty where there is none yet. */
  translation: string;
  /** Where it is used. */
  places: string[];
  /** For the translator. */
  note?: string;
  /** It is one of the app's phrases, an ICU message. Otherwise it is a lesson's text. */
  isMessage?: boolean;
  /** Its translator is not sure of it, so it is not used. */
  isFuzzy?: boolean;
}

export interface Po {
  tag?: string;
  isByModel?: boolean;
  entries: Entry[];
}

const MESSAGE_FLAG = 'icu-format';
const PO_LINE = /^\s*(#.*|(msg(id|id_plural|str|ctxt)(\[\d+\])?\s*)?("(\\.|[^"\\])*"\s*)?)$/;

function placeholdersOf(tokens: unknown): string[] {
  if (!Array.isArray(tokens)) return [];
  const names = tokens.flatMap((token) => (Array.isArray(token) ? [String(token[0])] : []));
  const words = tokens.map((token) => (Array.isArray(token) ? `{${token[0]}}` : token)).join('');
  return [
    ...new Set([
      ...names.map((name) => `{${name}}`),
      ...fixturesOf(words).filter((one) => /^\$|^\{\{/.test(one)),
    ]),
  ].sort();
}

/** Why a translation cannot stand for its source; undefined if it can. */
function faultIn({ source, translation, isMessage }: Entry): string | undefined {
  try {
    const [wanted, given] = [source, translation].map((text) =>
      isMessage ? placeholdersOf(compileMessageOrThrow(text)) : fixturesOf(text),
    );
    const [lacking, extra] = [
      wanted.find((one) => !given.includes(one)),
      given.find((one) => !wanted.includes(one)),
    ];
    return lacking
      ? tr`the translation lacks ${lacking}`
      : extra && tr`the translation has ${extra}, and its source does not`;
  } catch (error) {
    return messageOf(error).split('\n')[0];
  }
}

/** The parser keeps no positions, but entries come in the order of their `msgid` lines. */
function lineOf(text: string, source: string): number {
  const starts = [...text.matchAll(/^msgid\s+((?:"(?:\\.|[^"\\])*"\s*)+)/gm)];
  const start = starts.find(
    ([, quotedParts]) => source in po.parse(`msgid ${quotedParts}\nmsgstr ""`).translations[''],
  );
  return text.slice(0, start?.index).split('\n').length;
}

/** Throws, with the line, for a broken file and for a translation whose numbers or formulas are not its source's. */
export function readPo(bytes: Uint8Array): Po {
  const text = decodeText(bytes, { exact: true });
  // The parser reads on past a missing quote, and would name a later line, or none.
  const broken = text.split(/\r?\n/).findIndex((line) => !PO_LINE.test(line)) + 1;
  if (broken)
    throw new InputError(
      tr`line ${broken}: this is not PO; look for a missing quote, or a word outside quotes`,
    );
  const parsed = po.parse(text);
  const entries = Object.values(parsed.translations[''] ?? {})
    .filter(({ msgid }) => msgid !== '')
    .map(({ msgid, msgstr, comments }): Entry => {
      const flags = comments?.flag?.split(/[,\s]+/) ?? [];
      return {
        source: msgid,
        translation: msgstr[0] ?? '',
        places: comments?.reference?.split(/\s+/) ?? [],
        note: comments?.extracted,
        isMessage: flags.includes(MESSAGE_FLAG),
        isFuzzy: flags.includes('fuzzy'),
      };
    });
  if (entries.length === 0) throw new InputError(tr`it has no phrases in it`);
  for (const entry of entries.filter(isUsable)) {
    const fault = faultIn(entry);
    if (fault) throw new InputError(tr`line ${lineOf(text, entry.source)}: ${fault}`);
  }
  const { Language: tag = '', 'X-Translated-By': author } = parsed.headers ?? {};
  return { tag: canonicalTag(tag), isByModel: author === 'model', entries };
}

export const isUsable = ({ translation, isFuzzy }: Entry): boolean => translation !== '' && !isFuzzy;

export function writePo({ tag = '', isByModel, entries }: Po): string {
  const written = entries.map(
    ({ source, translation, places, note, isMessage, isFuzzy }): [string, GetTextTranslation] => [
      // A prefix keeps a source such as "2" in its place.
      ` ${source}`,
      {
        msgid: source,
        msgstr: [translation],
        comments: {
          reference: places.join(' '),
          extracted: note,
          flag: [isFuzzy && 'fuzzy', isMessage && MESSAGE_FLAG].filter(Boolean).join(', '),
        },
      },
    ],
  );
  const headers = {
    Language: tag.replaceAll('-', '_'),
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=utf-8',
    'Content-Transfer-Encoding': '8bit',
    ...(isByModel && { 'X-Translated-By': 'model' }),
  };
  return String(
    po.compile(
      { charset: 'utf-8', headers, translations: { '': Object.fromEntries(written) } },
      { foldLength: 0 },
    ),
  );
}

export function catalogueOf(tag: string, files: readonly Po[]): Catalogue {
  const entries = files.flatMap((file) => file.entries).filter(isUsable);
  const [phrases, course] = [true, false].map((wanted) =>
    entries.filter(({ isMessage }) => isMessage === wanted),
  );
  return {
    tag,
    isByModel: files.some(({ isByModel }) => isByModel),
    phrases: Object.fromEntries(
      phrases.map(({ source, translation }) => [source, compileMessageOrThrow(translation)]),
    ),
    course: Object.fromEntries(course.map(({ source, translation }) => [source, translation])),
  };
}

/** A lesson's texts, with the translations that are known. */
export function entriesOf(lesson: Scene, name: string, known: (text: string) => string | undefined): Entry[] {
  return [...textsOf(lesson)].map(([source, step]) => ({
    source,
    translation: known(source) ?? '',
    places: [step ? `${name}:${step}` : name],
  }));
}
