import { ARCHIVE_EXTENSION, SCENE_EXTENSION } from '../../shared/input/file-kinds';
import type { CommandMenu } from '../commands/command';
import { copyPicture } from '../state/clipboard';
import { openDialog } from '../state/dialogs';
import { chooseAndOpen } from '../state/opening';
import { save } from '../state/saving';

export const fileMenu: CommandMenu = {
  title: 'File',
  groups: [
    [
      { id: 'file.new', label: 'New scene…', keys: ['Mod+N'], run: () => (openDialog.value = 'new') },
      { id: 'file.open', label: 'Open…', keys: ['Mod+O'], run: chooseAndOpen },
    ],
    [
      { id: 'file.save', label: 'Save', keys: ['Mod+S'], run: () => save({ choosePlace: false }) },
      { id: 'file.saveAs', label: 'Save as…', keys: ['Mod+Shift+S'], run: () => save({ choosePlace: true }) },
      {
        id: 'file.saveEmbedded',
        label: 'Save with the models embedded…',
        run: () => save({ choosePlace: true, embed: true, extension: SCENE_EXTENSION }),
      },
      {
        id: 'file.saveArchive',
        label: 'Save as one file, with slides and sound…',
        run: () => save({ choosePlace: true, extension: ARCHIVE_EXTENSION }),
      },
    ],
    [
      {
        id: 'file.export',
        label: 'Export…',
        keys: ['Mod+E'],
        enabled: () => !IS_STANDALONE,
        run: () => (openDialog.value = 'export'),
      },
      {
        id: 'file.exportCourse',
        label: 'Export the course for students…',
        enabled: () => !IS_STANDALONE,
        run: () => (openDialog.value = 'course'),
      },
      {
        id: 'file.exportAssignment',
        label: 'Set homework…',
        enabled: () => !IS_STANDALONE,
        run: () => (openDialog.value = 'assignment'),
      },
      {
        id: 'file.copyPicture',
        label: 'Copy a picture of the stage',
        keys: ['Mod+Shift+C'],
        enabled: () => !IS_STANDALONE,
        run: () => copyPicture(import('../export/export-dialog').then(({ drawStill }) => drawStill())),
      },
    ],
  ],
};
