// A bundle of its own, so that the app and the other commands start without parsing it.

/** As it loads, pdf.js asks for a canvas, and complains of having none. Reading a page's words needs none. */
export async function loadPdfjs(): Promise<typeof import('pdfjs-dist/legacy/build/pdf.mjs')> {
  const { warn } = console;
  Object.assign(console, { warn: () => undefined });
  try {
    Object.assign(globalThis, { DOMMatrix: Object });
    await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
    return await import('pdfjs-dist/legacy/build/pdf.mjs');
  } finally {
    Object.assign(console, { warn });
  }
}
