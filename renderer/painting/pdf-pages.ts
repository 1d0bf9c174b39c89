import { getDocument, PDFWorker, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { InputError, messageOf } from '../../shared/input/input-error';
import { fromBase64 } from '../../shared/lab/embedding';
import { tr } from '../../shared/language/phrases';
import { fittedIn, type Rect } from '../../shared/maths/rect';
import type { Media } from '../../shared/models/media/media';
import { openPdf, pagesIn, type PageText } from '../../shared/models/media/pdf';
import { newCanvas } from './canvas';
import { pdfWorker } from './pdf-worker';

/** The window may fetch nothing, so pdf.js's fonts, character maps and decoders are scripts of the app's own. */
class OwnFiles {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const address = new URL(`pdf/${encodeURIComponent(filename)}.js`, location.href).href;
    return fromBase64(((await import(address)) as { default: string }).default);
  }
}

const MOST_OPEN = 3;
const documents = new Map<Media, Promise<PDFDocumentProxy>>();
let worker: PDFWorker | undefined;

function documentOf(media: Media): Promise<PDFDocumentProxy> {
  const folders = { cMapUrl: 'pdf/', standardFontDataUrl: 'pdf/', wasmUrl: 'pdf/' };
  const options = {
    worker: (worker ??= new PDFWorker({ port: pdfWorker() as never })),
    ...folders,
    BinaryDataFactory: OwnFiles,
    useWorkerFetch: false,
    useSystemFonts: false,
  };
  const opening = documents.get(media) ?? openPdf(getDocument, media.bytes, options);
  documents.delete(media);
  documents.set(media, opening);
  for (const [old, closing] of [...documents].slice(0, -MOST_OPEN)) {
    documents.delete(old);
    closing.then((pdf) => pdf.destroy()).catch(() => undefined);
  }
  return opening;
}

export const pagesOf = async (media: Media, most: number): Promise<PageText[]> =>
  pagesIn(await documentOf(media), most);

export const pageCountOf = async (media: Media): Promise<number> => (await documentOf(media)).numPages;

/** A page at exactly the size at which it fits in `room`, so that it is never resampled. */
export async function drawPage(media: Media, number: number, room: Rect): Promise<HTMLCanvasElement> {
  const pdf = await documentOf(media);
  if (number > pdf.numPages) throw new InputError(tr`it has ${pdf.numPages} pages, and no page ${number}`);
  try {
    const page = await pdf.getPage(number);
    const own = page.getViewport({ scale: 1 });
    const { width, height } = fittedIn(room, own.width / own.height);
    const canvas = newCanvas(Math.max(1, Math.round(width)), Math.max(1, Math.round(height)));
    const viewport = page.getViewport({ scale: width / own.width });
    // For the screen it would wait for animation frames, which an export's hidden window seldom gets.
    await page.render({ canvas, viewport, intent: 'print' }).promise;
    page.cleanup();
    return canvas;
  } catch (error) {
    throw new InputError(tr`page ${number} is damaged (${messageOf(error)})`);
  }
}
