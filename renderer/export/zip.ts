import { strToU8, zipSync } from 'fflate';
import { Outputs } from '../host/outputs';

export type Files = Map<string, string | Uint8Array>;

export function writeZip(path: string, files: Files): Promise<unknown> {
  const entries = [...files].map(
    ([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content] as const,
  );
  return Outputs.collect((outputs) => outputs.add(path, zipSync(Object.fromEntries(entries))));
}
