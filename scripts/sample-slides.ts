import { PDFDocument, rgb, StandardFonts } from '@cantoo/pdf-lib';

export interface SamplePage {
  title: string;
  lines?: readonly string[];
}

/** A deck such as a lecturer brings, for the tests, the benchmark and the manual's picture. Its top band is `BAND`. */
export async function sampleSlides(pages: readonly SamplePage[], password?: string): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  for (const { title, lines = [] } of pages) {
    const page = pdf.addPage([640, 360]);
    const [red, green, blue] = BAND.map((channel) => channel / 255);
    page.drawRectangle({ x: 0, y: 300, width: 640, height: 60, color: rgb(red, green, blue) });
    page.drawText(title, { x: 24, y: 320, size: 28, font, color: rgb(1, 1, 1) });
    lines.forEach((line, i) => page.drawText(`• ${line}`, { x: 40, y: 245 - 42 * i, size: 22, font }));
  }
  if (password) pdf.encrypt({ userPassword: password, ownerPassword: password });
  return pdf.save();
}

export const BAND = [40, 52, 140];
