import { signal } from '@preact/signals';
import { errorFrom, seal } from '../../shared/host/failure';
import { basename } from '../../shared/input/paths';
import { language } from '../../shared/language/language';
import { tr } from '../../shared/language/phrases';
import type { LoadAsset } from '../../shared/models/load';
import { isMediaKind, loadMedia } from '../../shared/models/media/media';
import type { Mesh } from '../../shared/models/mesh/mesh';
import type { FromWorker, ToWorker } from './messages';

/** Thrown when the user stops a load. It is no fault, and is not reported. */
export class Cancelled extends Error {}

export const loading = signal<{ name: string; fraction?: number; cancel(): void } | null>(null);

/** Decodes a file off the main thread. A page opened from disk may start no worker, and decodes it itself. */
export const loadInWorker: LoadAsset = async (field, path, read) => {
  if (isMediaKind(field)) return loadMedia(field, path, read);
  if (IS_STANDALONE) return (await import('../../shared/models/load')).loadAsset(field, path, read);
  const worker = new Worker('worker.js', { type: 'module' });
  const send = (message: ToWorker): void => worker.postMessage(message);
  try {
    return await new Promise((resolve, reject) => {
      const shown = { name: basename(path), cancel: () => reject(new Cancelled()) };
      loading.value = shown;
      worker.onerror = () =>
        reject(
          new Error(
            tr`${basename(path)} could not be loaded; it may be too large for this computer’s memory`,
          ),
        );
      worker.onmessage = async ({ data }: MessageEvent<FromWorker>) => {
        if (data.type === 'read')
          send({ type: 'bytes', reply: await seal(() => read(data.path, data.limit)) });
        else if (data.type === 'progress') loading.value = { ...shown, fraction: data.fraction };
        else if ('value' in data.reply) resolve(data.reply.value);
        else reject(errorFrom(data.reply.failure));
      };
      send({ type: 'load', field, path, catalogue: language().catalogue });
    });
  } finally {
    worker.terminate();
    loading.value = null;
  }
};

/** Null where there can be no worker, or no mesh that is much coarser. */
export async function coarsenInWorker(mesh: Mesh, error: number): Promise<Mesh | null> {
  if (IS_STANDALONE) return null;
  const worker = new Worker('worker.js', { type: 'module' });
  return new Promise<Mesh | null>((resolve) => {
    worker.onerror = () => resolve(null);
    worker.onmessage = ({ data }: MessageEvent<Mesh | null>) => resolve(data);
    worker.postMessage({ type: 'coarsen', mesh, error } satisfies ToWorker);
  }).finally(() => worker.terminate());
}
