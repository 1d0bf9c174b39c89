import { powerSaveBlocker, screen, type BrowserWindow, type Rectangle } from 'electron';

/** Gives the handler that starts and ends a talk. The stage goes to the projector, and the notes stay behind. */
export function presenter(window: BrowserWindow): (isOn: boolean) => boolean {
  let talk: { blocker: number; home: Rectangle } | undefined;
  let notes: BrowserWindow | undefined;

  const arrange = (): boolean => {
    const own = screen.getPrimaryDisplay();
    const projector = screen.getAllDisplays().find(({ id }) => id !== own.id);
    if (screen.getDisplayMatching(window.getBounds()).id !== (projector ?? own).id) {
      window.setFullScreen(false);
      window.setBounds((projector ?? own).workArea);
    }
    window.setFullScreen(true);
    if (notes && projector) notes.setBounds(own.workArea);
    return !!projector;
  };
  const rearrange = (): void => void (talk && !window.isDestroyed() && arrange());
  screen.on('display-added', rearrange);
  screen.on('display-removed', rearrange);
  window.webContents.on('did-create-window', (child) => {
    notes = child;
    child.removeMenu();
    child.on('closed', () => (notes = undefined));
    rearrange();
  });

  return (isOn) => {
    if (isOn)
      talk ??= { blocker: powerSaveBlocker.start('prevent-display-sleep'), home: window.getNormalBounds() };
    window.setMenuBarVisibility(!isOn);
    if (isOn) return arrange();
    if (!talk) return false;
    powerSaveBlocker.stop(talk.blocker);
    window.setFullScreen(false);
    window.setBounds(talk.home);
    talk = undefined;
    return false;
  };
}
