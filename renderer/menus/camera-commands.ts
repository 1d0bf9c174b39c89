import { applyPreset, PRESETS, type PresetName } from '../../shared/document/editing/presets';
import { vectorsOf, withShow } from '../../shared/document/switches';
import { msg, tr } from '../../shared/language/phrases';
import { CONVENTION_NAMES, CONVENTIONS } from '../../shared/pipeline/03-conventions';
import { snippetOf, SNIPPETS, type SnippetName } from '../../shared/tools/explain/snippets';
import { isMac, type Command, type CommandMenu } from '../commands/command';
import { host } from '../host/host';
import { checkedCode, codePanel } from '../state/code';
import { chooseConvention } from '../state/convention';
import { openDialog } from '../state/dialogs';
import { content, edit } from '../state/document';
import { editSmoothly } from '../state/motion';
import { notify } from '../state/notices';
import { topicGroups } from './topic-commands';

const preset = (name: PresetName): Command => ({
  id: `preset.${name}`,
  label: PRESETS[name].title,
  run: () => editSmoothly((scene) => applyPreset(scene, name)),
});

const copying = (name: SnippetName): Command => ({
  id: `copy.${name}`,
  label: msg`Copy as ${SNIPPETS[name].title}`,
  async run() {
    await navigator.clipboard.writeText(snippetOf(content.value, name));
    notify('done', tr`Copied the camera as ${SNIPPETS[name].title}`);
  },
});

const presetNames = Object.keys(PRESETS) as PresetName[];

export const cameraMenu: CommandMenu = {
  title: 'Camera',
  groups: [
    [
      {
        id: 'camera.explain',
        label: msg`Explain my matrix…`,
        // ⌘M is Minimize.
        keys: isMac ? ['Mod+Shift+M'] : ['Mod+M', 'Mod+Shift+M'],
        run: () => (openDialog.value = 'explain'),
      },
      {
        id: 'camera.match',
        label: msg`Find the camera in a photograph…`,
        run: async () => (await import('../photo/bringing')).choosePhoto(),
      },
      {
        id: 'code.shader',
        label: msg`Edit the vertex shader`,
        checked: () => codePanel.value === 'shader',
        run: () => (codePanel.value = codePanel.value !== 'shader' ? 'shader' : checkedCode.value && 'check'),
      },
      {
        id: 'code.check',
        label: msg`Check my code…`,
        enabled: () => host.hasDisk,
        run: async () => (await import('../code/checking')).chooseCode(),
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
      run: () => chooseConvention(name),
    })),
    (['column', 'row'] as const).map((vectors) => ({
      id: `vectors.${vectors}`,
      label: vectors === 'row' ? msg`Write points as rows` : msg`Write points as columns`,
      checked: () => vectorsOf(content.value) === vectors,
      run: () =>
        edit((scene) =>
          withShow(scene, { vectors: vectors === CONVENTIONS[scene.convention].vectors ? 'usual' : vectors }),
        ),
    })),
    ...topicGroups('Convention'),
  ],
};
