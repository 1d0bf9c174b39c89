import type { Bridge, HostEvent, Requests } from '../../shared/host/channels';
import { browserHost } from './browser-host';
import { electronHost } from './electron-host';

/** All that the app needs from whatever it runs in. */
export interface Host extends Requests {
  /** Whether the host shows the menus itself. */
  hasMenuBar: boolean;
  /** The paths under which dropped files can now be read. */
  adopt(files: readonly File[]): Promise<string[]>;
  listen(listener: (event: HostEvent) => void): void;
}

const { frustumBridge } = window as { frustumBridge?: Bridge<File> };

export const host: Host = frustumBridge ? electronHost(frustumBridge) : browserHost();

export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const id = await host.beginWrite(path);
  try {
    await host.write(id, 0, bytes as Uint8Array<ArrayBuffer>);
  } catch (error) {
    await host.endWrite(id, false);
    throw error;
  }
  await host.endWrite(id, true);
}
