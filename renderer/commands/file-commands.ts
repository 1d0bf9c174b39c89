import { savePicture } from '../export/save-picture';
import { chooseAndOpen, newScene, save } from '../state/files';
import type { CommandMenu } from './command';

export const fileMenu: CommandMenu = {
  title: 'File',
  groups: [
    [
      { id: 'file.new', label: 'New scene', keys: ['Mod+N'], run: newScene },
      { id: 'file.open', label: 'Open…', keys: ['Mod+O'], run: chooseAndOpen },
    ],
    [
      { id: 'file.save', label: 'Save', keys: ['Mod+S'], run: () => save({ choosePlace: false }) },
      { id: 'file.saveAs', label: 'Save as…', keys: ['Mod+Shift+S'], run: () => save({ choosePlace: true }) },
    ],
    [{ id: 'file.export', label: 'Export…', keys: ['Mod+E'], run: savePicture }],
  ],
};
