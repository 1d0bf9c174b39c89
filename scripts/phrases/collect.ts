// Finds the app's phrases in its source, and the course's in its lessons.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { entriesOf, type Entry } from '../../main/languages/po';
import { builtInLesson, LECTURES, lessonList } from '../../shared/lab/catalogue';
import { messageId, pluralId } from '../../shared/language/phrases';
import { ROOT } from '../project';

function merged(entries: readonly Entry[]): Entry[] {
  const all = new Map<string, Entry>();
  for (const entry of entries) {
    const first = all.get(entry.source) ?? entry;
    all.set(entry.source, { ...first, places: [...new Set([...first.places, ...entry.places])] });
  }
  return [...all.values()];
}

function phraseAt(node: ts.Node): Pick<Entry, 'source' | 'note'> | undefined {
  if (ts.isCallExpression(node) && node.expression.getText() === 'plural') {
    const [one, other] = node.arguments.filter(ts.isStringLiteralLike);
    return other && { source: pluralId(one.text, other.text) };
  }
  if (!ts.isTaggedTemplateExpression(node) || !['tr', 'msg'].includes(node.tag.getText())) return undefined;
  const { template } = node;
  if (ts.isNoSubstitutionTemplateLiteral(template)) return { source: messageId([template.text]) };
  const spans = template.templateSpans;
  return {
    source: messageId([template.head.text, ...spans.map(({ literal }) => literal.text)]),
    note: spans
      .map(({ expression }, i) => `{${i}}: ${expression.getText().replace(/\s+/g, '').slice(0, 40)}`)
      .join('; '),
  };
}

function phrasesIn(path: string): Entry[] {
  const text = readFileSync(join(ROOT, path), 'utf8');
  const found: Entry[] = [];
  const visit = (node: ts.Node): void => {
    const phrase = phraseAt(node);
    if (phrase) found.push({ ...phrase, translation: '', places: [path], isMessage: true });
    ts.forEachChild(node, visit);
  };
  if (/\b(tr|msg)`|plural\(/.test(text)) visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return found;
}

export const appEntries = (): Entry[] =>
  merged(
    ['shared', 'renderer', 'main']
      .flatMap((top) =>
        readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' }).map(
          (path) => `${top}/${path.replaceAll('\\', '/')}`,
        ),
      )
      .filter((path) => /\.tsx?$/.test(path) && !/\.test\.|\/testing\//.test(path))
      .sort()
      .flatMap(phrasesIn),
  );

export function courseEntries(): Entry[] {
  const of = ({ id }: { id: string }): Entry[] =>
    entriesOf(builtInLesson(`lesson:${id}`), id, () => undefined);
  const lessons = merged(lessonList().flatMap(of));
  const known = new Set(lessons.map(({ source }) => source));
  // A lecture's deck adds only its headings.
  return merged([...lessons, ...LECTURES.flatMap(of).filter(({ source }) => !known.has(source))]);
}
