import { escapeAttribute, escapeMarkup } from '../../input/markup';
import { directionOf, language } from '../../language/language';
import { plural, tr } from '../../language/phrases';
import type { Assignment } from '../homework/assignment';

/** A program that an exported page runs: gzipped, in base 85, with what its content security policy must allow. */
export interface Part {
  packed: string;
  scriptHash: string;
  styleHash: string;
  /** The notices of the libraries in it. */
  licences: string;
}

/** A page's language. What it needs for that is gzipped, in base 85. */
export interface Wording {
  tag: string;
  /** A `Catalogue`, as JSON. */
  phrases?: string;
  font?: string;
}

export interface LessonPage {
  wording?: Wording;
  title: string;
  /** The scene files, gzipped, in base64. Only an assignment has more than one. */
  documents: readonly string[];
  assignment?: Assignment;
  boot: { text: string; hash: string };
  parts: { reader: Part; app?: Part };
  /** In a course's folder, the parts are files beside the page, and it leads to these other pages. */
  course?: { contents: string; next?: string };
}

/** Chromium does not count a file beside one that was opened from disk as `'self'` everywhere. */
const BESIDE = "'self' file:";

const page = (title: string, policy: string, head: string, body: string, tag = language().tag): string =>
  `<!doctype html><html lang="${tag}" dir="${directionOf(tag)}"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; ${policy}"><meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,"><title>${escapeMarkup(title)}</title>${head}</head>${body}</html>\n`;

const attribute = (name: string, value?: string): string =>
  value ? ` ${name}="${escapeAttribute(value)}"` : '';

/** The app has every library that a reader has. */
export const licencesIn = ({ reader, app }: LessonPage['parts']): string => (app ?? reader).licences;

/** Text in a script element is raw, and only these could end it or keep it open. */
const asRawText = (text: string): string => text.replace(/<(?=\/?script|!--)/gi, '< ');

export function lessonPage({
  title,
  documents,
  wording,
  assignment,
  boot,
  parts,
  course,
}: LessonPage): string {
  const own = Object.entries(parts).flatMap(([name, part]) => (part ? { name, ...part } : []));
  const scripts = course ? BESIDE : own.map(({ scriptHash }) => scriptHash).join(' ');
  const policy = `script-src ${boot.hash} ${scripts} 'wasm-unsafe-eval'; style-src ${own.map(({ styleHash }) => styleHash).join(' ')}; font-src data:; img-src data:; media-src blob:`;
  const holders = own.map(({ name, packed }) =>
    course
      ? `<script type="text/plain" id="${name}" data-src="${name}.js"></script>`
      : `<script type="text/plain" id="${name}">${packed}</script>`,
  );
  const lessons = documents.map(
    (document, i) => `<script type="text/plain" id="document${i ? `-${i}` : ''}">${document}</script>`,
  );
  const words = (['phrases', 'font'] as const).map((id) =>
    wording?.[id] ? `<script type="text/plain" id="${id}">${wording[id]}</script>` : '',
  );
  const rules = assignment
    ? `<script type="application/json" id="assignment">${JSON.stringify(assignment).replaceAll('<', '\\u003c')}</script>`
    : '';
  return page(
    title,
    policy,
    `${lessons.join('')}${rules}${words.join('')}${holders.join('')}\n<script type="text/plain" id="licences">\n${asRawText(licencesIn(parts))}</script>`,
    `<body${attribute('data-contents', course?.contents)}${attribute('data-next', course?.next)}><noscript>${escapeMarkup(tr`This lesson needs JavaScript.`)}</noscript><script>${boot.text}</script></body>`,
    wording?.tag,
  );
}

export interface CourseEntry {
  /** Its files are this with `.html` and `.png`. */
  stem: string;
  title: string;
  summary: string;
  /** The keys of its exercises. */
  exercises: string[];
}

function card({ stem, title, summary, exercises }: CourseEntry): string {
  const progress = exercises.length
    ? `<em data-exercises="${exercises.join(' ')}"${attribute('data-solved', tr`${'#'} of ${exercises.length} exercises solved`)}>${escapeMarkup(plural(exercises.length, '# exercise', '# exercises'))}</em>`
    : '';
  return `<li><a href="${stem}.html"><img src="${stem}.png" alt="" loading="lazy" width="440" height="290"><b>${escapeMarkup(title)}</b><span>${escapeMarkup(summary)}</span>${progress}</a></li>`;
}

export function coursePage(
  title: string,
  groups: readonly { title?: string; entries: readonly CourseEntry[] }[],
): string {
  const sections = groups.map(
    (group) =>
      `${group.title ? `<h2>${escapeMarkup(group.title)}</h2>` : ''}<ul>${group.entries.map(card).join('\n')}</ul>`,
  );
  return page(
    title,
    `script-src ${BESIDE}; style-src ${BESIDE}; img-src ${BESIDE} data:`,
    '<link rel="stylesheet" href="index.css">',
    `<body><main><h1>${escapeMarkup(title)}</h1>${sections.join('\n')}</main><script src="index.js"></script></body>`,
  );
}

/** Names that any file system and any address can hold, each different, and none the index's. */
export function stemsFor(names: readonly string[]): string[] {
  const taken = new Set(['index', 'con', 'nul', 'prn', 'aux']);
  return names.map((name) => {
    const plain =
      name
        .normalize('NFKD')
        .toLowerCase()
        .replace(/\p{M}/gu, '')
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '')
        .slice(0, 60) || 'lesson';
    let stem = plain;
    for (let count = 2; taken.has(stem); count++) stem = `${plain}-${count}`;
    taken.add(stem);
    return stem;
  });
}
