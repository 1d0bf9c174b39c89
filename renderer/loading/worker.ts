import type { Envelope } from '../../shared/host/channels';
import { seal, unseal } from '../../shared/host/failure';
import { languageOf } from '../../shared/language/catalogue';
import { setLanguage } from '../../shared/language/language';
import { loadAsset } from '../../shared/models/load';
import type { FromWorker, ToWorker } from './messages';

const send = (message: FromWorker, transfer: Transferable[] = []): void => postMessage(message, { transfer });

/** Files are read one at a time, through the window, which alone can reach them. */
let receive: (reply: Envelope<Uint8Array>) => void;

async function read(path: string, limit: number): Promise<Uint8Array> {
  send({ type: 'read', path, limit });
  return unseal(await new Promise<Envelope<Uint8Array>>((resolve) => (receive = resolve)));
}

onmessage = async ({ data }: MessageEvent<ToWorker>): Promise<void> => {
  if (data.type === 'bytes') return receive(data.reply);
  if (data.type === 'coarsen') {
    const { coarsened } = await import('../../shared/models/mesh/coarse');
    return postMessage(await coarsened(data.mesh, data.error).catch(() => null));
  }
  if (data.catalogue) setLanguage(languageOf(data.catalogue));
  const reply = await seal(() =>
    loadAsset(data.field, data.path, read, (fraction) => send({ type: 'progress', fraction })),
  );
  const arrays =
    'value' in reply ? Object.values(reply.value).filter((part) => ArrayBuffer.isView(part)) : [];
  send({ type: 'done', reply }, [...new Set(arrays.map((array) => array.buffer))]);
};
