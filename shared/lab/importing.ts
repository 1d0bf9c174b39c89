import { Lexer, type Tokens } from 'marked';
import type { Slide } from '../document/direction';
import { atStep, snapshot } from '../document/editing/steps';
import { MOST_STEPS, type LessonStep, type Scene } from '../document/schema';
import { headingIn, slideStep } from '../document/slides';
import { plainText } from '../drawing/type/rich-text';
import { isUrl } from '../input/file-kinds';
import { InputError } from '../input/input-error';
import { basename, dirname, extname, resolve } from '../input/paths';
import { decodeText } from '../input/text';
import { tr } from '../language/phrases';
import type { PageText } from '../models/media/pdf';
import { defaultScene } from './starters';

// Slides that were made elsewhere, as steps.

export interface Deck {
  title: string;
  slides: { slide: Slide; title: string }[];
}

const nameOf = (path: string): string => basename(path, extname(path)).slice(0, 200);

/** Words from elsewhere, in which nothing is TeX or a live number. */
const literally = (text: string): string => plainText(text).replaceAll('{{', '{ {').slice(0, 200);

export const pdfDeck = (pdf: string, pages: readonly PageText[]): Deck => ({
  title: nameOf(pdf),
  slides: pages.map(({ title, text }, index) => ({
    title: literally(title) || tr`Page ${index + 1}`,
    slide: { pdf, page: index + 1, text: text || undefined },
  })),
});

export const pictureSlide = (picture: string, title = nameOf(picture)): Deck['slides'][number] => ({
  title: literally(title),
  slide: { picture },
});

/** The settings with which Marp, Pandoc and Slidev begin a file. */
const FRONT_MATTER =
  /^\s*---\s*\n((?:\w[\w-]*:.*\n|[ \t-].*\n|\n)*?\w[\w-]*:.*\n(?:(?!---)[\w-]+:.*\n|[ \t].*\n|\n)*)---[ \t]*(\n|$)/;

/** Split at each line of three dashes that is in no block of code. */
function pagesOf(markdown: string): string[] {
  const pages = [''];
  let fence: string | undefined;
  for (const line of markdown.split('\n')) {
    const mark = /^\s*(`{3,}|~{3,})/.exec(line)?.[1];
    if (mark) fence = !fence ? mark : mark.startsWith(fence) && line.trim() === mark ? undefined : fence;
    if (!fence && /^-{3,}\s*$/.test(line)) pages.push('');
    else pages[pages.length - 1] += `${line}\n`;
  }
  return pages.map((page) => page.replace(/^\s*\n/, '').trimEnd()).filter(Boolean);
}

/** A page that is one picture and no more becomes that picture. */
function slideOf(markdown: string, folder: string, number: number): Deck['slides'][number] {
  if (markdown.length > 10_000)
    throw new InputError(tr`slide ${number} has more than 10000 characters; split it with a line of ---`);
  const [only, ...more] = Lexer.lexInline(markdown.trim());
  const image = only?.type === 'image' && more.length === 0 ? (only as Tokens.Image) : undefined;
  if (!image || isUrl(image.href)) return { title: headingIn(markdown), slide: { markdown } };
  const picture = resolve(folder, image.href.replaceAll('%20', ' '));
  const { title, slide } = pictureSlide(picture, image.text || undefined);
  return { title, slide: { ...slide, text: image.text.slice(0, 2000) || undefined } };
}

export function markdownDeck(path: string, bytes: Uint8Array): Deck {
  const text = decodeText(bytes, { exact: true });
  const [whole = '', settings = ''] = FRONT_MATTER.exec(text.slice(0, 4000)) ?? [];
  const pages = pagesOf(text.slice(whole.length));
  if (pages.length === 0) throw new InputError(tr`it has no slides in it`);
  if (pages.length > MOST_STEPS)
    throw new InputError(tr`it has ${pages.length} slides, and a lesson at most ${MOST_STEPS} steps`);
  const slides = pages.map((page, index) => slideOf(page, dirname(path), index + 1));
  const title = /^title:\s*["']?(.*?)["']?\s*$/m.exec(settings)?.[1].slice(0, 200);
  return { title: title || nameOf(path), slides };
}

export const stepsOf = ({ slides }: Pick<Deck, 'slides'>, behind: Scene): LessonStep[] =>
  slides.map(({ slide, title }) => slideStep(slide, title, behind));

export function lessonOf(deck: Deck): Scene {
  const behind = snapshot(defaultScene());
  return atStep({ ...behind, title: deck.title, summary: undefined, steps: stepsOf(deck, behind) }, 0);
}
