import { withConvention, withDerivation, withShow } from '../../shared/document/editing/camera';
import { applyPreset, PRESETS, type PresetName } from '../../shared/document/editing/presets';
import type { Show } from '../../shared/document/schema';
import { DERIVATION_NAMES, type DerivationName } from '../../shared/document/show-schema';
import { CONVENTION_NAMES, CONVENTIONS } from '../../shared/pipeline/03-conventions';
import { AT } from '../../shared/pipeline/stops';
import { snippetOf, SNIPPETS, type SnippetName } from '../../shared/tools/explain/snippets';
import { DERIVATIONS } from '../../shared/topics/derivations/derivations';
import { isMac, type Command, type CommandMenu } from '../commands/command';
import { openDialog } from '../state/dialogs';
import { content, edit } from '../state/document';
import { editSmoothly } from '../state/motion';
import { notify } from '../state/notices';
import { seek } from '../state/player';

const show = (): Show => content.value.show;

const preset = (name: PresetName): Command => ({
  id: `preset.${name}`,
  label: PRESETS[name].title,
  run: () => editSmoothly((scene) => applyPreset(scene, name)),
});

const copying = (name: SnippetName): Command => ({
  id: `copy.${name}`,
  label: `Copy as ${SNIPPETS[name].title}`,
  async run() {
    await navigator.clipboard.writeText(snippetOf(content.value, name));
    notify('done', `Copied the camera as ${SNIPPETS[name].title}`);
  },
});

const presetNames = Object.keys(PRESETS) as PresetName[];

export const cameraMenu: CommandMenu = {
  title: 'Camera',
  groups: [
    [
      {
        id: 'camera.explain',
        label: 'Explain my matrix…',
        // ⌘M is Minimize.
        keys: isMac ? ['Mod+Shift+M'] : ['Mod+M', 'Mod+Shift+M'],
        run: () => (openDialog.value = 'explain'),
      },
    ],
    presetNames.slice(0, 8).map(preset),
    presetNames.slice(8).map(preset),
    (Object.keys(SNIPPETS) as SnippetName[]).map(copying),
  ],
};

export const conventionMenu: CommandMenu = {
  title: 'Convention',
  groups: [
    CONVENTION_NAMES.map((name) => ({
      id: `convention.${name}`,
      label: CONVENTIONS[name].title,
      checked: () => content.value.convention === name,
      run: () => edit((scene) => withConvention(scene, name)),
    })),
    (['column', 'row'] as const).map((vectors) => ({
      id: `vectors.${vectors}`,
      label: `Write points as ${vectors}s`,
      checked: () =>
        (show().vectors === 'usual' ? CONVENTIONS[content.value.convention].vectors : show().vectors) ===
        vectors,
      run: () =>
        edit((scene) =>
          withShow(scene, { vectors: vectors === CONVENTIONS[scene.convention].vectors ? 'usual' : vectors }),
        ),
    })),
    CONVENTION_NAMES.map((name) => ({
      id: `compare.${name}`,
      label: `Compare with ${CONVENTIONS[name].title}`,
      checked: () => show().compare === name,
      run: () =>
        edit((scene) => withShow(scene, { compare: scene.show.compare === name ? undefined : name })),
    })),
  ],
};

function deriving(name: DerivationName | undefined, label: string): Command {
  return {
    id: `derive.${name ?? 'none'}`,
    label,
    checked: () => show().derivation === name && show().flatland === undefined,
    run() {
      editSmoothly((scene) => withDerivation(scene, name));
      if (name) seek(AT.eye);
    },
  };
}

const flatland = (id: string, label: string, depth: number): Command => ({
  id: `derive.${id}`,
  label,
  checked: () => show().flatland === depth,
  run: () =>
    edit((scene) => withShow(scene, { flatland: scene.show.flatland === depth ? undefined : depth })),
});

export const deriveMenu: CommandMenu = {
  title: 'Derive',
  groups: [
    [
      deriving(undefined, 'The projection in one step'),
      ...DERIVATION_NAMES.map((name) => deriving(name, DERIVATIONS[name].title)),
    ],
    [flatland('flatland', 'Flatland', 1), flatland('rank-2', 'Flatland, with a matrix of rank 2', 0)],
    [
      {
        id: 'derive.axes',
        label: 'The camera’s own axes',
        checked: () => show().cameraAxes,
        run: () => edit((scene) => withShow(scene, { cameraAxes: !scene.show.cameraAxes })),
      },
      {
        id: 'derive.view',
        label: 'The view: translate, then rotate',
        checked: () => show().splitView,
        run: () => edit((scene) => withShow(scene, { splitView: !scene.show.splitView })),
      },
    ],
  ],
};
