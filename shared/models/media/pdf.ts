import type { getDocument, PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import type { DocumentInitParameters, TextContent } from 'pdfjs-dist/types/src/display/api';
import { InputError, messageOf } from '../../input/input-error';
import { withoutControls } from '../../input/markup';
import { tr } from '../../language/phrases';

// pdf.js is handed in, since the window and the command line each load it in their own way.

export async function openPdf(
  open: typeof getDocument,
  bytes: Uint8Array,
  options: DocumentInitParameters = {},
): Promise<PDFDocumentProxy> {
  // pdf.js takes the bytes away from their owner, so it gets a copy.
  const task = open({ ...options, data: new Uint8Array(bytes), isEvalSupported: false, verbosity: 0 });
  try {
    return await task.promise;
  } catch (error) {
    await task.destroy();
    throw new InputError(
      (error as Error).name === 'PasswordException'
        ? tr`the PDF is locked with a password; save a copy without one`
        : tr`the PDF is damaged or cut off (${messageOf(error).replace(/\.$/, '')})`,
    );
  }
}

export interface PageText {
  /** Its largest line. */
  title: string;
  text: string;
}

const [LONGEST_TITLE, LONGEST_TEXT] = [120, 1000];

/** `getTextContent` iterates over a stream, which a Chromium before 124 cannot. */
async function* itemsOn(page: PDFPageProxy): AsyncGenerator<TextContent['items'][number]> {
  const reader = (page.streamTextContent() as ReadableStream<TextContent>).getReader();
  for (let read = await reader.read(); !read.done; read = await reader.read()) yield* read.value.items;
}

async function textOn(pdf: PDFDocumentProxy, number: number): Promise<PageText> {
  const page = await pdf.getPage(number);
  const lines = [{ text: '', size: 0 }];
  for await (const item of itemsOn(page)) {
    if (!('str' in item)) continue;
    const line = lines[lines.length - 1];
    line.text += item.str;
    if (/\p{L}/u.test(item.str)) line.size = Math.max(line.size, Math.round(item.height));
    if (item.hasEOL) lines.push({ text: '', size: 0 });
  }
  page.cleanup();
  const tidy = (text: string, most: number): string =>
    withoutControls(text.replace(/\s+/g, ' ').trim().slice(0, most));
  return {
    title: tidy(lines.reduce((best, line) => (line.size > best.size ? line : best)).text, LONGEST_TITLE),
    text: tidy(lines.map(({ text }) => text).join(' '), LONGEST_TEXT),
  };
}

/** The words of each page. A PDF with more than `most` is refused unread. */
export async function pagesIn(pdf: PDFDocumentProxy, most: number): Promise<PageText[]> {
  if (pdf.numPages > most)
    throw new InputError(tr`the PDF has ${pdf.numPages} pages, and a lesson at most ${most} steps`);
  const pages: PageText[] = [];
  for (let number = 1; number <= pdf.numPages; number++)
    pages.push(
      await textOn(pdf, number).catch((error: unknown) =>
        Promise.reject(new InputError(tr`page ${number} is damaged (${messageOf(error)})`)),
      ),
    );
  return pages;
}
