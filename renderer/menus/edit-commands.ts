import { addCamera, NEW_CAMERAS, type NewCamera } from '../../shared/document/editing/cameras';
import {
  addObject,
  canTrack,
  duplicateObject,
  hasRoomToTrack,
  isTracked,
  NO_ROOM_TO_TRACK,
  selectNextVertex,
  track,
  untrack,
} from '../../shared/document/editing/objects';
import type { ObjectType, Scene, Target } from '../../shared/document/schema';
import { InputError } from '../../shared/input/input-error';
import { dismissed } from '../../shared/lab/commands';
import { removeObject } from '../../shared/lab/renaming';
import { msg, tr } from '../../shared/language/phrases';
import type { Command, CommandMenu } from '../commands/command';
import { inspectedCamera } from '../state/appearance';
import {
  assets,
  canRedo,
  canUndo,
  content,
  edit,
  pointOut,
  redoEdit,
  selection,
  undoEdit,
} from '../state/document';
import { chooseAndAddModel } from '../state/models';
import { photoTool } from '../state/photo';
import { pickedAnchors } from '../state/picking';

const onSelection = (change: (scene: Scene, target: Target) => Scene): Pick<Command, 'enabled' | 'run'> => ({
  enabled: () => selection.value !== undefined,
  run: () => edit((scene) => (scene.stage.selected ? change(scene, scene.stage.selected) : scene)),
});

function toggleTracking(scene: Scene, target: Target): Scene {
  if (!hasRoomToTrack(scene, target)) throw new InputError(NO_ROOM_TO_TRACK);
  return (isTracked(scene, target) ? untrack : track)(scene, target);
}

export const editMenu: CommandMenu = {
  title: 'Edit',
  groups: [
    [
      { id: 'edit.undo', label: msg`Undo`, keys: ['Mod+Z'], enabled: () => canUndo.value, run: undoEdit },
      {
        id: 'edit.redo',
        label: msg`Redo`,
        keys: ['Mod+Shift+Z', 'Mod+Y'],
        enabled: () => canRedo.value,
        run: redoEdit,
      },
    ],
    [
      {
        id: 'edit.duplicate',
        label: msg`Duplicate`,
        keys: ['Mod+D'],
        ...onSelection((scene, { object }) => duplicateObject(scene, object)),
      },
      {
        id: 'edit.delete',
        label: msg`Delete`,
        keys: ['Delete', 'Backspace'],
        ...onSelection((scene, { object }) => removeObject(scene, object)),
      },
      {
        id: 'edit.track',
        label: msg`Track`,
        keys: ['T'],
        ...onSelection(toggleTracking),
        enabled: () => !!selection.value && canTrack(content.value, selection.value),
        checked: () => !!selection.value && isTracked(content.value, selection.value),
      },
      {
        id: 'edit.nextVertex',
        label: msg`Select the next vertex`,
        keys: ['K'],
        ...onSelection((scene, target) => selectNextVertex(scene, target, assets.value)),
      },
      {
        id: 'edit.deselect',
        label: msg`Select nothing`,
        keys: ['Escape'],
        run() {
          if (pickedAnchors.value) pickedAnchors.value = null;
          else if (photoTool.value) photoTool.value = null;
          else pointOut(dismissed);
        },
      },
    ],
  ],
};

const adding = (type: Exclude<ObjectType, 'model'>, label: string): Command => ({
  id: `add.${type}`,
  label,
  run: () => edit((scene) => addObject(scene, type, assets.value)),
});

export const addMenu: CommandMenu = {
  title: 'Add',
  groups: [
    [adding('point', msg`Point`), adding('line', msg`Line`), adding('triangle', msg`Triangle`)],
    [
      adding('cube', msg`Cube`),
      adding('sphere', msg`Sphere`),
      adding('house', msg`House`),
      adding('floor', msg`Floor`),
      adding('track', msg`Railway track`),
    ],
    (Object.keys(NEW_CAMERAS) as NewCamera[]).map((kind) => ({
      id: `add.${kind}`,
      label: tr(NEW_CAMERAS[kind]),
      run() {
        edit((scene) => addCamera(scene, kind));
        inspectedCamera.value = content.value.cameras?.at(-1)?.id;
      },
    })),
    [
      adding('group', msg`Group`),
      { id: 'add.model', label: msg`Model from a file…`, run: chooseAndAddModel },
    ],
  ],
};
