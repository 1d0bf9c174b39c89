import { msg } from '../../shared/language/phrases';
import type { Command, CommandMenu } from '../commands/command';
import { blankPage, blankScene, returnFromDetour, takeDetour } from '../presenting/detour';
import { eraseInk } from '../presenting/ink';
import { openNotes } from '../presenting/notes-window';
import { startPresenting, stopPresenting } from '../presenting/presenter';
import { isBlank, showsPanel, tool } from '../presenting/tools';
import { openDialog } from '../state/dialogs';
import { isOnDetour, isPresenting } from '../state/document';

const inTalk = (id: string, label: string, keys: string[] | undefined, run: () => unknown): Command => ({
  id: `present.${id}`,
  label,
  keys,
  enabled: () => isPresenting.value,
  run,
});

const taking = (name: 'pointer' | 'pen', label: string, key: string): Command => ({
  ...inTalk(name, label, [key], () => (tool.value = tool.value === name ? null : name)),
  checked: () => tool.value === name,
});

export const presentMenu: CommandMenu = {
  title: 'Present',
  groups: [
    [
      { id: 'present.start', label: msg`Present`, keys: ['F5', 'Shift+F5'], run: startPresenting },
      inTalk('stop', msg`Stop presenting`, ['Escape'], stopPresenting),
      { id: 'present.notes', label: msg`Speaker notes`, keys: ['N'], run: openNotes },
    ],
    [
      {
        ...inTalk('blank', msg`Blank the screen`, ['B', '.'], () => (isBlank.value = !isBlank.value)),
        checked: () => isBlank.value,
      },
      taking('pointer', msg`Pointer`, 'O'),
      taking('pen', msg`Pen`, 'P'),
      inTalk('erase', msg`Erase the pen’s marks`, ['E'], eraseInk),
    ],
    [
      inTalk('detour', msg`Take a detour…`, ['J'], () => (openDialog.value = 'gallery')),
      inTalk('page', msg`A blank page to write on`, ['X'], () => takeDetour(blankPage())),
      inTalk('scene', msg`A blank scene`, ['Shift+X'], () => takeDetour(blankScene())),
      {
        ...inTalk('return', msg`Return from the detour`, ['Backspace', 'Escape'], returnFromDetour),
        enabled: () => isOnDetour.value,
      },
      {
        ...inTalk('panel', msg`Camera and convention`, ['C'], () => (showsPanel.value = !showsPanel.value)),
        checked: () => showsPanel.value,
      },
    ],
  ],
};
