import { PDFDocument, rgb, type PDFPage } from '@cantoo/pdf-lib';
import type { ImageMark } from '../../shared/drawing/frame';
import { language } from '../../shared/language/language';
import { fittedIn } from '../../shared/maths/rect';
import { rememberFor } from '../../shared/maths/remembering';
import type { Media } from '../../shared/models/media/media';

// What Chromium's printing cannot do: the title, and the lecturer's own pages, which stay vectors and text.

const sourceOf = rememberFor((media: Media) =>
  PDFDocument.load(media.bytes, { updateMetadata: false }).catch(() => undefined),
);

/** The page that a mark shows, if it can be copied as it is. Any other is printed as a picture. */
export async function ownPage({ source, page }: ImageMark): Promise<PDFPage | undefined> {
  const own = page === undefined ? undefined : (await sourceOf(source))?.getPages()[page - 1];
  return own?.node.Contents() && own.getRotation().angle % 360 === 0 ? own : undefined;
}

export interface Insert {
  /** Of the printed file, from 0. */
  index: number;
  page: PDFPage;
  mark: ImageMark;
}

/** `width` is that of the frames in which the marks lie. */
export async function finishPdf(
  bytes: Uint8Array,
  title: string,
  inserts: readonly Insert[],
  width: number,
): Promise<Uint8Array> {
  const pdf = await PDFDocument.load(bytes, { updateMetadata: false });
  pdf.setTitle(title, { showInWindowTitleBar: true });
  pdf.setLanguage(language().tag);
  pdf.setCreator('Frustum Lab');
  for (const source of new Set(inserts.map(({ mark }) => mark.source))) {
    // Copied together, they share their fonts.
    const own = inserts.filter(({ mark }) => mark.source === source);
    const boxes = own.map(({ page }) => page.getCropBox());
    const copies = await pdf.embedPages(
      own.map(({ page }) => page),
      boxes.map(({ x, y, width: across, height }) => ({
        left: x,
        bottom: y,
        right: x + across,
        top: y + height,
      })),
    );
    own.forEach(({ index, mark }, i) => {
      const target = pdf.getPage(index);
      const scale = target.getWidth() / width;
      const rect = fittedIn(mark.rect, boxes[i].width / boxes[i].height);
      const place = {
        x: scale * rect.x,
        y: target.getHeight() - scale * (rect.y + rect.height),
        width: scale * rect.width,
        height: scale * rect.height,
      };
      target.drawRectangle({ ...place, color: rgb(1, 1, 1) });
      target.drawPage(copies[i], place);
    });
  }
  // Object streams would raise the file's PDF version.
  return pdf.save({ useObjectStreams: false });
}
