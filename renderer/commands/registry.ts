import { cameraMenu, conventionMenu, deriveMenu } from '../menus/camera-commands';
import { addMenu, editMenu } from '../menus/edit-commands';
import { fileMenu } from '../menus/file-commands';
import { lessonMenu, presentMenu } from '../menus/lesson-commands';
import { playMenu } from '../menus/play-commands';
import { showMenu } from '../menus/show-commands';
import { viewMenu } from '../menus/view-commands';
import { openDialog } from '../state/dialogs';
import { attempt } from '../state/notices';
import type { Command, CommandMenu } from './command';

export const helpMenu: CommandMenu = {
  title: 'Help',
  groups: [
    [
      {
        id: 'help.palette',
        label: 'Find a command…',
        keys: ['Mod+K', 'Mod+Shift+P'],
        run: () => (openDialog.value = 'palette'),
      },
      {
        id: 'help.shortcuts',
        label: 'Keys and gestures',
        keys: ['?', 'F1'],
        run: () => (openDialog.value = 'shortcuts'),
      },
      { id: 'help.manual', label: 'Manual', keys: ['Shift+F1'], run: () => (openDialog.value = 'manual') },
      { id: 'help.about', label: 'About Frustum Lab', run: () => (openDialog.value = 'about') },
    ],
  ],
};

export const MENUS: readonly CommandMenu[] = [
  fileMenu,
  editMenu,
  addMenu,
  cameraMenu,
  conventionMenu,
  deriveMenu,
  showMenu,
  viewMenu,
  playMenu,
  lessonMenu,
  presentMenu,
  helpMenu,
];
export const COMMANDS: readonly Command[] = MENUS.flatMap((menu) => menu.groups.flat());

export function commandById(id: string): Command {
  const command = COMMANDS.find((candidate) => candidate.id === id);
  if (!command) throw new Error(`There is no command ${id}`);
  return command;
}

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;

export const runCommand = (command: Command): Promise<void> =>
  attempt(() => isEnabled(command) && command.run());
