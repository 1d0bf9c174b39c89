let worker: Worker | undefined;

/** It is apart from pdf.js's other half, so that the two can load side by side. */
export const pdfWorker = (): Worker => (worker ??= new Worker('pdf-worker.js', { type: 'module' }));
