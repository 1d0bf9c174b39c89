import { app } from 'electron';

// Loaded into Electron ahead of an app. It waits for the first frame, runs one expression in the page, and prints the result.
const FIRST_FRAME = `new Promise((resolve) => {
  const timer = setInterval(() => {
    if (!window.measures && !(window.frustumLab?.shown.framesDrawn > 0)) return;
    clearInterval(timer);
    const gl = document.querySelector('canvas')?.getContext('webgl2');
    resolve(gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)));
  }, 2);
})`;

app.on('web-contents-created', (_, contents) =>
  contents.once('dom-ready', () => {
    const report = (value: unknown): void =>
      void process.stdout.write(`RESULT ${JSON.stringify(value ?? null)}\n`, () => app.exit(0));
    const script = `${FIRST_FRAME}.then(() => ${process.env.BENCH_EXPRESSION}).catch((error) => ({ error: error.stack }))`;
    void contents.executeJavaScript(script).then(report);
  }),
);
