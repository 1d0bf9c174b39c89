import type { BrowserWindow, PowerSaveBlocker, Rectangle, Screen } from 'electron';
import type { Replies } from '../../shared/host/channels';

export interface Desktop {
  screen: Screen;
  powerSaveBlocker: PowerSaveBlocker;
  /** Wayland lets no window choose its place. */
  canPlaceWindows: boolean;
}

/** With no window manager, the event never comes. */
const LONGEST_TRANSITION_MILLISECONDS = 2000;

/** macOS animates the change, and drops whatever else is asked of the window until it has ended. */
function setFullScreen(window: BrowserWindow, isOn: boolean): Promise<void> {
  if (window.isDestroyed() || window.isFullScreen() === isOn) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, LONGEST_TRANSITION_MILLISECONDS);
    const done = (): void => {
      clearTimeout(timer);
      // On Linux and Windows the event comes from within the call, which has more to do.
      setImmediate(resolve);
    };
    if (isOn) window.once('enter-full-screen', done);
    else window.once('leave-full-screen', done);
    window.setFullScreen(isOn);
  });
}

/** Gives the handler that starts and ends a talk. The stage goes to the projector, and the notes stay behind. */
export function presenter(
  window: BrowserWindow,
  { screen, powerSaveBlocker, canPlaceWindows }: Desktop,
): (isOn: boolean) => Promise<Replies['setPresenting']> {
  let talk:
    | { blocker: number; home: Rectangle; wasFullScreen: boolean; wasMaximized: boolean; hasMoved: boolean }
    | undefined;
  let notes: BrowserWindow | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => Promise<T>): Promise<T> => (queue = queue.then(work, work)) as Promise<T>;

  const arrange = async (): Promise<Replies['setPresenting']> => {
    if (!talk || window.isDestroyed()) return 'one-screen';
    const own = screen.getPrimaryDisplay();
    const projector = screen.getAllDisplays().find(({ id }) => id !== own.id);
    if (canPlaceWindows && screen.getDisplayMatching(window.getBounds()).id !== (projector ?? own).id) {
      await setFullScreen(window, false);
      if (window.isMaximized()) window.unmaximize();
      window.setBounds((projector ?? own).workArea);
      talk.hasMoved = true;
    }
    await setFullScreen(window, true);
    // Only now: on leaving full screen, Electron restores the visibility that it saw on entering.
    window.setMenuBarVisibility(false);
    if (notes && projector && canPlaceWindows) notes.setBounds(own.workArea);
    return !projector ? 'one-screen' : canPlaceWindows ? 'on-projector' : 'unplaced';
  };
  const end = async (): Promise<Replies['setPresenting']> => {
    const ended = talk;
    talk = undefined;
    if (!ended) return 'one-screen';
    powerSaveBlocker.stop(ended.blocker);
    if (ended.hasMoved || !ended.wasFullScreen) await setFullScreen(window, false);
    if (window.isDestroyed()) return 'one-screen';
    window.setMenuBarVisibility(true);
    if (ended.hasMoved) window.setBounds(ended.home);
    if (ended.wasMaximized) window.maximize();
    return 'one-screen';
  };

  const rearrange = (): void => void inTurn(arrange);
  screen.on('display-added', rearrange);
  screen.on('display-removed', rearrange);
  window.webContents.on('did-create-window', (child) => {
    notes = child;
    child.removeMenu();
    child.on('closed', () => (notes = undefined));
    rearrange();
  });
  // A page that starts afresh knows of no talk.
  window.webContents.on('render-process-gone', () => void inTurn(end));

  return (isOn) =>
    inTurn(() => {
      if (!isOn) return end();
      talk ??= {
        blocker: powerSaveBlocker.start('prevent-display-sleep'),
        home: window.getNormalBounds(),
        wasFullScreen: window.isFullScreen(),
        wasMaximized: window.isMaximized(),
        hasMoved: false,
      };
      return arrange();
    });
}
