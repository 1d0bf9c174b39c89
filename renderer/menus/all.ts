import { msg } from '../../shared/language/phrases';
import type { CommandMenu } from '../commands/command';
import { openDialog } from '../state/dialogs';
import { cameraMenu, conventionMenu } from './camera-commands';
import { addMenu, editMenu } from './edit-commands';
import { fileMenu } from './file-commands';
import { lessonMenu } from './lesson-commands';
import { playMenu } from './play-commands';
import { presentMenu } from './present-commands';
import { deriveMenu, showMenu } from './topic-commands';
import { viewMenu } from './view-commands';

export const helpMenu: CommandMenu = {
  title: 'Help',
  groups: [
    [
      {
        id: 'help.palette',
        label: msg`Find a command…`,
        keys: ['Mod+K', 'Mod+Shift+P'],
        run: () => (openDialog.value = 'palette'),
      },
      {
        id: 'help.shortcuts',
        label: msg`Keys and gestures`,
        keys: ['?', 'F1'],
        run: () => (openDialog.value = 'shortcuts'),
      },
      { id: 'help.manual', label: msg`Manual`, keys: ['Shift+F1'], run: () => (openDialog.value = 'manual') },
      { id: 'help.about', label: msg`About Frustum Lab`, run: () => (openDialog.value = 'about') },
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
