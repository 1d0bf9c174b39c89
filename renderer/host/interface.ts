import type { HostEvent, Requests } from '../../shared/host/channels';

/** All that the app needs from whatever it runs in. */
export interface Host extends Requests {
  /** Whether the host shows the menus itself. */
  hasMenuBar: boolean;
  /** Whether a saved file can be read again, and can find its models by their paths. A download cannot. */
  hasDisk: boolean;
  /** The paths under which dropped files can now be read. */
  adopt(files: readonly File[]): Promise<string[]>;
  listen(listener: (event: HostEvent) => void): void;
}
