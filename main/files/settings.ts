import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import * as z from 'zod';

const MOST_RECENT = 10;

/** Whatever is missing or corrupt falls back by itself, and the rest is kept. */
const schema = z
  .object({
    bounds: z
      .object({
        x: z.int(),
        y: z.int(),
        width: z.int().min(200).max(20_000),
        height: z.int().min(200).max(20_000),
      })
      .optional()
      .catch(undefined),
    isMaximized: z.boolean().catch(false),
    folder: z.string().optional().catch(undefined),
    recent: z.array(z.string()).catch([]),
  })
  .catch({ isMaximized: false, recent: [] });

type Values = z.output<typeof schema>;

/** What the app remembers between runs. Failing to read or write it never stops anything. */
export class Settings {
  values: Values;

  constructor(private readonly path: string) {
    try {
      this.values = schema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      this.values = schema.parse({});
    }
  }

  change(fields: Partial<Values>): void {
    this.values = { ...this.values, ...fields };
    try {
      writeFileSync(`${this.path}.part`, JSON.stringify({ version: 1, ...this.values }));
      renameSync(`${this.path}.part`, this.path);
    } catch {
      return;
    }
  }

  addRecent(path: string): void {
    this.change({
      recent: [path, ...this.values.recent.filter((other) => other !== path)].slice(0, MOST_RECENT),
    });
  }
}
