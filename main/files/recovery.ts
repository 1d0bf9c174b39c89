import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { AtomicFile } from './atomic-file';

const recordSchema = z.object({
  version: z.literal(1),
  text: z.string(),
  path: z.string().nullable(),
  readable: z.array(z.string()),
});
export type RecoveryRecord = z.output<typeof recordSchema>;

/** Unsaved work, one file for each run, so that a new run never writes over what an old one left. */
export class Recovery {
  private readonly ownName = `${Date.now()}-${process.pid}.json`;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {}

  /** Writes happen in the order that they were asked for. */
  keep(record: RecoveryRecord | null): Promise<void> {
    const write = async (): Promise<void> => {
      const path = join(this.folder, this.ownName);
      if (!record) return rm(path, { force: true });
      await mkdir(this.folder, { recursive: true });
      const file = await AtomicFile.begin(path);
      await file.write(0, Buffer.from(JSON.stringify(record)));
      await file.keep();
    };
    return (this.writing = this.writing.then(write, write));
  }

  /** The latest that can be read. */
  async find(): Promise<{ record: RecoveryRecord; isOwn: boolean; remove(): Promise<void> } | null> {
    const names = (await readdir(this.folder).catch(() => [])).filter((name) => /^\d.*\.json$/.test(name));
    for (const name of names.sort().reverse()) {
      const path = join(this.folder, name);
      const record = await readFile(path, 'utf8')
        .then((text) => recordSchema.parse(JSON.parse(text)))
        .catch(() => null);
      if (record) return { record, isOwn: name === this.ownName, remove: () => rm(path, { force: true }) };
    }
    return null;
  }
}
