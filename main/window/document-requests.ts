import { unwatchFile, watchFile } from 'node:fs';
import type { BrowserWindow } from 'electron';
import type { Grants } from '../files/grants';
import type { Recovery } from '../files/recovery';
import { tell, type Handlers } from './gateway';

const WATCH_MILLISECONDS = 500;
/** A renderer that crashes as soon as it is back is not started again and again. */
const LEAST_LIFE_MILLISECONDS = 2000;

type DocumentHandlers = Pick<
  Handlers,
  'setDocument' | 'keepRecovery' | 'listRecoveries' | 'takeRecovery' | 'dropRecovery' | 'close'
>;

/** Everything that keeps work from being lost. `onFile` hears of each file that becomes the document. */
export function documentHandlers(
  window: BrowserWindow,
  grants: Grants,
  recovery: Recovery,
  onFile: (path: string) => void,
): DocumentHandlers {
  let document: { path: string | null; isEdited: boolean } = { path: null, isEdited: false };
  let canAsk = true;
  let lastCrash = 0;

  window.on('close', (event) => {
    if (!document.isEdited || !canAsk) return;
    event.preventDefault();
    tell(window, { type: 'closing' });
  });
  window.on('unresponsive', () => (canAsk = false));
  window.on('responsive', () => (canAsk = true));
  window.webContents.on('render-process-gone', () => {
    document.isEdited = false;
    if (Date.now() - lastCrash > LEAST_LIFE_MILLISECONDS)
      setImmediate(() => window.isDestroyed() || window.webContents.reload());
    lastCrash = Date.now();
  });

  return {
    setDocument(next) {
      if (next.path) grants.checkWrite(next.path);
      if (next.path !== document.path) {
        if (document.path) unwatchFile(document.path);
        // Polling, unlike `watch`, survives an editor that saves by renaming.
        if (next.path)
          watchFile(next.path, { interval: WATCH_MILLISECONDS }, () =>
            tell(window, { type: 'changedOnDisk' }),
          );
        if (next.path) onFile(next.path);
      }
      document = next;
      window.setDocumentEdited(next.isEdited);
      window.setRepresentedFilename(next.path ?? '');
      return undefined;
    },
    async keepRecovery(work) {
      if (work?.path) grants.checkWrite(work.path);
      await recovery.keep(work && { version: 1, ...work, readable: grants.used() });
      return undefined;
    },
    listRecoveries: () => recovery.list(),
    async takeRecovery(id) {
      const { text, path, name, disk, packed, readable } = await recovery.read(id);
      for (const file of readable) grants.allowRead(file);
      return { text, name, disk, packed, path: path && grants.opened(path) };
    },
    dropRecovery: async (id) => void (await recovery.drop(id)),
    async close() {
      await recovery.keep(null);
      document.isEdited = false;
      window.close();
      return undefined;
    },
  };
}
