import { ARCHIVE_EXTENSION, SCENE_EXTENSION } from '../../shared/input/file-kinds';
import { msg } from '../../shared/language/phrases';
import type { CommandMenu } from '../commands/command';
import { copyPicture } from '../state/clipboard';
import { openDialog } from '../state/dialogs';
import { chooseAndOpen } from '../state/opening';
import { save } from '../state/saving';

export const fileMenu: CommandMenu = {
  title: 'File',
  groups: [
    [
      { id: 'file.new', label: msg`New scene…`, keys: ['Mod+N'], run: () => (openDialog.value = 'new') },
      { id: 'file.open', label: msg`Open…`, keys: ['Mod+O'], run: chooseAndOpen },
    ],
    [
      { id: 'file.save', label: msg`Save`, keys: ['Mod+S'], run: () => save({ choosePlace: false }) },
      {
        id: 'file.saveAs',
        label: msg`Save as…`,
        keys: ['Mod+Shift+S'],
        run: () => save({ choosePlace: true }),
      },
      {
        id: 'file.saveEmbedded',
        label: msg`Save with the models embedded…`,
        run: () => save({ choosePlace: true, embed: true, extension: SCENE_EXTENSION }),
      },
      {
        id: 'file.saveArchive',
        label: msg`Save as one file, with slides and sound…`,
        run: () => save({ choosePlace: true, extension: ARCHIVE_EXTENSION }),
      },
    ],
    [
      {
        id: 'file.export',
        label: msg`Export…`,
        keys: ['Mod+E'],
        enabled: () => !IS_STANDALONE,
        run: () => (openDialog.value = 'export'),
      },
      {
        id: 'file.exportCourse',
        label: msg`Export the course for students…`,
        enabled: () => !IS_STANDALONE,
        run: () => (openDialog.value = 'course'),
      },
      {
        id: 'file.exportAssignment',
        label: msg`Set homework…`,
        enabled: () => !IS_STANDALONE,
        run: () => (openDialog.value = 'assignment'),
      },
      {
        id: 'file.copyPicture',
        label: msg`Copy a picture of the stage`,
        keys: ['Mod+Shift+C'],
        enabled: () => !IS_STANDALONE,
        run: () => copyPicture(import('../export/export-dialog').then(({ drawStill }) => drawStill())),
      },
    ],
  ],
};
