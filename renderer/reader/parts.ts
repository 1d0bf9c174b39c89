import { fromBase85 } from '../../shared/input/base85';
import { gunzipped } from '../host/gzip';

/** Runs one of the programs that an exported page brings: packed inside it, or in a course's folder beside it. */
export async function runPart(name: 'reader' | 'app'): Promise<void> {
  const part = document.getElementById(name);
  const script = document.createElement('script');
  if (part?.dataset.src) script.src = part.dataset.src;
  else script.textContent = await (await gunzipped(fromBase85(part?.textContent ?? ''))).text();
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () =>
      reject(new Error(`${part?.dataset.src} must lie in the same folder as this page.`));
    document.head.append(script);
    if (!script.src) resolve(null);
  });
}

export function showFailure(error: unknown): void {
  const isOld = typeof DecompressionStream === 'undefined';
  const cause = isOld
    ? 'It needs a browser from 2023 or later.'
    : error instanceof Error
      ? error.message
      : String(error);
  document.body.textContent = `This lesson could not start. ${cause}`;
}
