import { randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { unsavedWork, type RecoveryOffer } from '../../shared/host/channels';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { AtomicFile } from './atomic-file';
import { explainingFileErrors } from './errors';

const recordSchema = unsavedWork.extend({ version: z.literal(1), readable: z.array(z.string()) });
export type RecoveryRecord = z.output<typeof recordSchema>;

const RECORD_NAME = /^\d[\w-]*\.json$/;

/** The first release kept no name, so the scene's own title stands in. Throws if the scene is cut off. */
function nameOf({ name, path, text }: RecoveryRecord): string {
  const { title = tr`Untitled` } = JSON.parse(text) as { title?: string };
  return name ?? (path ? basename(path) : title);
}

/** Unsaved work, one file for each run, so that a new run never writes over what an old one left. */
export class Recovery {
  private readonly ownId = `${Date.now()}-${randomBytes(4).toString('hex')}.json`;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {}

  /** Writes happen in the order that they were asked for. */
  keep(record: RecoveryRecord | null): Promise<void> {
    const write = async (): Promise<void> => {
      // A copy that cannot be removed is only offered once more, which is no reason to stop the user.
      if (!record) return this.drop(this.ownId).catch(() => undefined);
      await explainingFileErrors(tr`a file is in the way of its folder`, () =>
        mkdir(this.folder, { recursive: true }),
      );
      const file = await AtomicFile.begin(this.pathOf(this.ownId));
      await file.write(0, Buffer.from(JSON.stringify(record)));
      await file.keep();
    };
    return (this.writing = this.writing.then(write, write));
  }

  async list(): Promise<RecoveryOffer[]> {
    const ids = (await readdir(this.folder).catch(() => [])).filter((name) => RECORD_NAME.test(name));
    const offers = ids.map(async (id) => ({
      id,
      name: await this.read(id)
        .then(nameOf)
        .catch(() => null),
      time: (await stat(this.pathOf(id)).catch(() => null))?.mtimeMs ?? 0,
      isOwn: id === this.ownId,
    }));
    return (await Promise.all(offers)).sort((a, b) => b.time - a.time);
  }

  async read(id: string): Promise<RecoveryRecord> {
    try {
      return recordSchema.parse(JSON.parse(await readFile(this.pathOf(id), 'utf8')));
    } catch {
      throw new InputError(tr`This copy of your work is gone or damaged.`);
    }
  }

  async drop(id: string): Promise<void> {
    await rm(this.pathOf(id), { force: true });
  }

  private pathOf(id: string): string {
    if (!RECORD_NAME.test(id)) throw new Error('This is no copy of unsaved work');
    return join(this.folder, id);
  }
}
