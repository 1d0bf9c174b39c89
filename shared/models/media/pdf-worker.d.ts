/** Loading it lets pdf.js work with no thread of its own. */
declare module 'pdfjs-dist/legacy/build/pdf.worker.mjs';
