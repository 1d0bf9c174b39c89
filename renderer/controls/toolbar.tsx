import {
  BookOpen,
  Presentation,
  FolderOpen,
  Moon,
  PanelRight,
  Redo2,
  Save,
  Share,
  Sigma,
  Undo2,
} from 'lucide';
import type { VNode } from 'preact';
import { CONVENTIONS } from '../../shared/pipeline/conventions';
import { cameraMenu, conventionMenu, deriveMenu } from '../commands/camera-commands';
import { addMenu } from '../commands/edit-commands';
import { fileMenu } from '../commands/file-commands';
import { showMenu } from '../commands/show-commands';
import { helpMenu } from '../commands/registry';
import { host } from '../host/host';
import { content, isEdited } from '../state/document';
import { documentName } from '../state/files';
import { CommandButton } from './command-button';
import { MenuButton } from './menu-button';

export function Toolbar(): VNode {
  return (
    <header class="toolbar">
      {!host.hasMenuBar && <MenuButton text="File" groups={fileMenu.groups} />}
      <CommandButton id="lesson.gallery" icon={BookOpen} text="Lessons" />
      <CommandButton id="file.open" icon={FolderOpen} />
      <CommandButton id="file.save" icon={Save} />
      <CommandButton id="edit.undo" icon={Undo2} />
      <CommandButton id="edit.redo" icon={Redo2} />
      <MenuButton text="Add" groups={addMenu.groups} />
      <MenuButton text="Camera" groups={cameraMenu.groups} />
      <MenuButton text={CONVENTIONS[content.value.convention].title} groups={conventionMenu.groups} />
      <MenuButton text="Derive" groups={deriveMenu.groups} />
      <MenuButton text="Show" groups={showMenu.groups} />
      <h1>
        {documentName.value}
        {isEdited.value && <small> (edited)</small>}
      </h1>
      <CommandButton id="view.symbols" icon={Sigma} />
      <CommandButton id="present.start" icon={Presentation} text="Present" />
      {!IS_STANDALONE && <CommandButton id="file.export" icon={Share} text="Export" />}
      <CommandButton id="view.dark" icon={Moon} />
      <MenuButton text="Help" groups={helpMenu.groups} />
      <CommandButton id="view.inspector" icon={PanelRight} />
    </header>
  );
}
