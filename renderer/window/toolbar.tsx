import {
  BookOpen,
  FilePlus,
  FolderOpen,
  Moon,
  PanelRight,
  Presentation,
  Redo2,
  Save,
  Share,
  Sigma,
  Undo2,
} from 'lucide';
import type { VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import { CONVENTIONS } from '../../shared/pipeline/03-conventions';
import { CommandButton } from '../controls/command-button';
import { MenuButton } from '../controls/menu-button';
import { host } from '../host/host';
import { helpMenu } from '../menus/all';
import { cameraMenu, conventionMenu } from '../menus/camera-commands';
import { addMenu } from '../menus/edit-commands';
import { fileMenu } from '../menus/file-commands';
import { deriveMenu, showMenu } from '../menus/topic-commands';
import { content, isEdited } from '../state/document';
import { documentName } from '../state/saving';

export function Toolbar(): VNode {
  return (
    <header class="toolbar">
      {!host.hasMenuBar && <MenuButton text={tr`File`} groups={fileMenu.groups} />}
      <CommandButton id="lesson.gallery" icon={BookOpen} text={tr`Lessons`} />
      <CommandButton id="file.new" icon={FilePlus} />
      <CommandButton id="file.open" icon={FolderOpen} />
      <CommandButton id="file.save" icon={Save} />
      <CommandButton id="edit.undo" icon={Undo2} />
      <CommandButton id="edit.redo" icon={Redo2} />
      <MenuButton text={tr`Add`} groups={addMenu.groups} />
      <MenuButton text={tr`Camera`} groups={cameraMenu.groups} />
      <MenuButton text={CONVENTIONS[content.value.convention].title} groups={conventionMenu.groups} />
      <MenuButton text={tr`Derive`} groups={deriveMenu.groups} />
      <MenuButton text={tr`Show`} groups={showMenu.groups} />
      <h1>
        {documentName.value}
        {isEdited.value && <small> {tr`(edited)`}</small>}
      </h1>
      <CommandButton id="view.symbols" icon={Sigma} />
      <CommandButton id="present.start" icon={Presentation} text={tr`Present`} />
      {!IS_STANDALONE && <CommandButton id="file.export" icon={Share} text={tr`Export`} />}
      <CommandButton id="view.dark" icon={Moon} />
      <MenuButton text={tr`Help`} groups={helpMenu.groups} />
      <CommandButton id="view.inspector" icon={PanelRight} />
    </header>
  );
}
