import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { CHANNELS } from '../../shared/host/channel-names';
import {
  REQUESTS,
  type Arguments,
  type HostEvent,
  type Replies,
  type RequestName,
} from '../../shared/host/channels';
import { seal } from '../../shared/host/failure';
import { tr } from '../../shared/language/phrases';
import { APP_URL } from './protocol';

export type Handlers = {
  [Name in RequestName]: (...args: Arguments<Name>) => Replies[Name] | Promise<Replies[Name]>;
};

export function tell(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, event);
}

/** The only way in from the window. It checks who is asking, and what with. */
export function openGateway(
  window: BrowserWindow,
  handlers: Handlers,
  adopt: (path: string) => string,
): void {
  const checkSender = ({ sender, senderFrame }: IpcMainInvokeEvent): void => {
    const isOurs =
      sender === window.webContents && senderFrame?.parent === null && senderFrame.url.startsWith(APP_URL);
    if (!isOurs) throw new Error('A request came from outside the app');
  };
  ipcMain.handle(CHANNELS.request, (event, name: unknown, args: unknown) =>
    seal(() => {
      checkSender(event);
      if (typeof name !== 'string' || !Object.hasOwn(REQUESTS, name))
        throw new Error('There is no such request');
      const checked = REQUESTS[name as RequestName].safeParse(args);
      if (!checked.success) throw new Error(`The arguments of ${name} are malformed`);
      return (handlers[name as RequestName] as (...args: unknown[]) => unknown)(...checked.data);
    }),
  );
  ipcMain.handle(CHANNELS.adopt, (event, path: unknown) =>
    seal(() => {
      checkSender(event);
      if (typeof path !== 'string' || path === '')
        throw new Error(tr`What was dropped is not a file on this computer`);
      return adopt(path);
    }),
  );
}
