import { host } from './host';

/** Takes bytes at a position in a file. */
export type Sink = (position: number, bytes: Uint8Array) => Promise<unknown>;

/** In bytes. A message to the host is copied several times over. */
const PIECE = 2 ** 25;

/** The files of one save or export. None appears under its own name until all are whole. */
export class Outputs {
  private readonly pending: number[] = [];

  async open(path: string): Promise<Sink> {
    const id = await host.beginWrite(path);
    this.pending.push(id);
    return (position, bytes) => host.write(id, position, bytes as Uint8Array<ArrayBuffer>);
  }

  async add(path: string, content: Uint8Array | string): Promise<void> {
    const sink = await this.open(path);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    if (bytes.length <= PIECE) return void (await sink(0, bytes));
    for (let start = 0; start < bytes.length; start += PIECE)
      await sink(start, bytes.slice(start, start + PIECE));
  }

  /** Keeps what `write` made if it succeeds, and nothing if it fails. */
  static async collect(write: (outputs: Outputs) => Promise<void>): Promise<void> {
    const outputs = new Outputs();
    const { pending } = outputs;
    try {
      await write(outputs);
      while (pending.length > 0) await host.endWrite(pending.shift() ?? 0, true);
    } finally {
      await Promise.allSettled(pending.map((id) => host.endWrite(id, false)));
    }
  }
}
