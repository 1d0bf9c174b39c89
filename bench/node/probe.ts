import { app, BrowserWindow, type WebContents } from 'electron';

// Loaded into Electron ahead of an app. It waits for the first frame, runs one expression in the page, and prints the result.
const FIRST_FRAME = `new Promise((resolve) => {
  const timer = setInterval(() => {
    if (!window.measures && !(window.frustumLab?.shown.framesDrawn > 0)) return;
    clearInterval(timer);
    const gl = document.querySelector('canvas')?.getContext('webgl2');
    resolve(gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)));
  }, 2);
})`;

const { BENCH_EXPRESSION, BENCH_WARM_UP } = process.env;

/** Chromium's own count of the milliseconds that the page's thread has spent in script. */
async function scriptTime({ debugger: link }: WebContents): Promise<number> {
  const { metrics } = (await link.sendCommand('Performance.getMetrics')) as {
    metrics: { name: string; value: number }[];
  };
  return 1000 * (metrics.find(({ name }) => name === 'ScriptDuration')?.value ?? NaN);
}

async function evaluate(contents: WebContents): Promise<unknown> {
  const run = (script?: string): Promise<object> =>
    contents.executeJavaScript(
      `${FIRST_FRAME}.then(() => ${script}).catch((error) => ({ error: error.stack }))`,
    );
  if (!BENCH_WARM_UP) return run(BENCH_EXPRESSION);
  // With a warm-up, the window is a projector's size, and the script time is counted too.
  BrowserWindow.fromWebContents(contents)?.setContentSize(1920, 1080);
  await run(BENCH_WARM_UP);
  contents.debugger.attach();
  await contents.debugger.sendCommand('Performance.enable', { timeDomain: 'threadTicks' });
  const before = await scriptTime(contents);
  return { ...(await run(BENCH_EXPRESSION)), script: (await scriptTime(contents)) - before };
}

app.on('web-contents-created', (_, contents) =>
  contents.once('dom-ready', () => {
    const report = (value: unknown): void =>
      void process.stdout.write(`RESULT ${JSON.stringify(value ?? null)}\n`, () => app.exit(0));
    void evaluate(contents).then(report);
  }),
);
