import type { HostEvent, Requests } from '../../shared/host/channels';

/** All that the app needs from whatever it runs in. */
export interface Host extends Requests {
  /** Whether the host shows the menus itself. */
  hasMenuBar: boolean;
  /** The paths under which dropped files can now be read. */
  adopt(files: readonly File[]): Promise<string[]>;
  listen(listener: (event: HostEvent) => void): void;
}
