import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { PrintedStream } from '../../shared/tools/explain/printed-stream';

const MILLISECONDS = 30;

/** Keeps giving `show` the latest matrices in a file that grows, or on standard input for -. */
export async function followMatrices(path: string, show: (text: string) => void): Promise<never> {
  let [stream, offset, shown, isIdle] = [new PrintedStream(), 0, '', true];
  const add = (text: string): void => {
    stream.add(text);
    isIdle = false;
  };
  if (path === '-') process.stdin.setEncoding('latin1').on('data', add);
  for (;;) {
    const size = path === '-' ? 0 : ((await stat(path).catch(() => null))?.size ?? 0);
    // The program has started again.
    if (size < offset) [stream, offset] = [new PrintedStream(), 0];
    if (size > offset) {
      await createReadStream(path, { start: offset, end: size - 1, encoding: 'latin1' })
        .forEach(add)
        .catch(() => undefined);
      offset = size;
    }
    const latest = stream.latest(isIdle);
    if (latest && latest !== shown) show((shown = latest));
    isIdle = true;
    await setTimeout(MILLISECONDS);
  }
}
