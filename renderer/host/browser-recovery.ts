import { createStore, delMany, get, keys, set } from 'idb-keyval';
import type { Requests, UnsavedWork } from '../../shared/host/channels';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { randomName, type ChosenFiles } from './chosen-files';

type RecoveryRequests = Pick<Requests, 'keepRecovery' | 'listRecoveries' | 'takeRecovery' | 'dropRecovery'>;
type Stored = UnsavedWork & { time: number };

const [WORK, FILES] = ['work:', 'files:'];

/** Unsaved work in the browser's storage, one record for each tab, with the models that it uses. */
export function browserRecovery(files: ChosenFiles): RecoveryRequests {
  const store = createStore('frustum-lab', 'recovery');
  const ownId = randomName();
  // A tab holds a lock for as long as it lives, so that its work is not offered to another.
  navigator.locks?.request(ownId, () => new Promise(() => undefined)).catch(() => undefined);
  let filesKept = 0;
  const drop = async (id: string): Promise<undefined> => void (await delMany([WORK + id, FILES + id], store));
  const idsOfEndedTabs = async (): Promise<string[]> => {
    const living = (await navigator.locks?.query())?.held?.map(({ name }) => name) ?? [];
    return (await keys<string>(store))
      .flatMap((key) => (key.startsWith(WORK) ? key.slice(WORK.length) : []))
      .filter((id) => !living.includes(id));
  };
  return {
    async keepRecovery(work) {
      // Both writes start at once, so that a later removal comes after them. Models are written only when one is new.
      const hasNewFiles = files.used.size !== filesKept;
      filesKept = work ? files.used.size : 0;
      if (!work) return drop(ownId).catch(() => undefined);
      try {
        await Promise.all([
          set(WORK + ownId, { ...work, time: Date.now() } satisfies Stored, store),
          hasNewFiles && set(FILES + ownId, files.used, store),
        ]);
      } catch (error) {
        filesKept = 0;
        throw error;
      }
      return undefined;
    },
    async listRecoveries() {
      // A browser may forbid storage, and there is then nothing to offer.
      const ids = await idsOfEndedTabs().catch(() => []);
      const offers = ids.map(async (id) => {
        const work = await get<Stored>(WORK + id, store).catch(() => undefined);
        return { id, name: work?.name ?? null, time: work?.time ?? 0, isOwn: false };
      });
      return (await Promise.all(offers)).sort((a, b) => b.time - a.time);
    },
    async takeRecovery(id) {
      const work = await get<Stored>(WORK + id, store);
      if (!work) throw new InputError(tr`This copy of your work is gone; another tab may have restored it.`);
      files.restore((await get<Map<string, File>>(FILES + id, store)) ?? new Map());
      return work;
    },
    dropRecovery: drop,
  };
}
