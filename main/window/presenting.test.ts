import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { presenter } from './presenting';

const LAPTOP = { id: 1, workArea: { x: 0, y: 0, width: 1440, height: 900 } };
const PROJECTOR = { id: 2, workArea: { x: 1440, y: 0, width: 1024, height: 768 } };
const HOME = { x: 100, y: 50, width: 1200, height: 700 };

/** As on macOS, a change of full screen takes time, and bounds set meanwhile are dropped. As on Linux, the menu bar is restored. */
function fakeWindow() {
  const state = { bounds: HOME, isFull: false, isChanging: false, menuBar: true, menuBarOnEntering: true };
  const window = Object.assign(new EventEmitter(), {
    state,
    webContents: new EventEmitter(),
    isDestroyed: () => false,
    isMaximized: () => false,
    isFullScreen: () => state.isFull,
    getBounds: () => state.bounds,
    getNormalBounds: () => state.bounds,
    setBounds: (bounds) => state.isFull || state.isChanging || (state.bounds = bounds),
    setMenuBarVisibility: (isVisible) => (state.menuBar = isVisible),
    setFullScreen(isFull) {
      if (isFull) state.menuBarOnEntering = state.menuBar;
      state.isChanging = true;
      setTimeout(() => {
        Object.assign(state, { isFull, isChanging: false, menuBar: !isFull && state.menuBarOnEntering });
        window.emit(isFull ? 'enter-full-screen' : 'leave-full-screen');
      }, 1);
    },
  });
  return window;
}

function talkOn(displays, canPlaceWindows = true) {
  const [window, awake] = [fakeWindow(), new Set()];
  const screen = Object.assign(new EventEmitter(), {
    getPrimaryDisplay: () => LAPTOP,
    getAllDisplays: () => displays,
    getDisplayMatching: ({ x }) => (x >= 1440 ? PROJECTOR : LAPTOP),
  });
  const powerSaveBlocker = { start: () => awake.add(7) && 7, stop: (id) => awake.delete(id) };
  return {
    ...window,
    awake,
    screen,
    present: presenter(window, { screen, powerSaveBlocker, canPlaceWindows }),
  };
}

test('a talk goes to the projector, and the window comes home with its menu bar', async () => {
  const { present, state, awake } = talkOn([LAPTOP, PROJECTOR]);
  expect(await present(true)).toBe('on-projector');
  expect([state, awake.size]).toMatchObject([
    { bounds: PROJECTOR.workArea, isFull: true, menuBar: false },
    1,
  ]);
  await present(false);
  expect([state, awake.size]).toMatchObject([{ bounds: HOME, isFull: false, menuBar: true }, 0]);
});

test('a projector that is plugged in mid-talk gets the stage, and Esc straight after F5 ends the talk', async () => {
  const displays = [LAPTOP];
  const { present, state, screen } = talkOn(displays);
  await present(true);
  displays.push(PROJECTOR);
  screen.emit('display-added');
  await present(true);
  expect(state).toMatchObject({ bounds: PROJECTOR.workArea, isFull: true });
  await Promise.all([present(false), present(true), present(false)]);
  expect(state).toMatchObject({ bounds: HOME, isFull: false, menuBar: true });
});

test('where a window cannot place itself, it goes full screen where it is, and says so', async () => {
  const { present, state } = talkOn([LAPTOP, PROJECTOR], false);
  expect([await present(true), state.bounds, state.isFull]).toEqual(['unplaced', HOME, true]);
});
