import { X } from 'lucide';
import type { VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import { CONVENTION_NAMES, CONVENTIONS } from '../../shared/pipeline/03-conventions';
import { CommandButton } from '../controls/command-button';
import { ChoiceRow } from '../controls/fields';
import { MenuButton } from '../controls/menu-button';
import { LensFields } from '../inspector/lens-fields';
import { cameraMenu } from '../menus/camera-commands';
import { addMenu } from '../menus/edit-commands';
import { showsPanel } from '../presenting/tools';
import { chooseConvention } from '../state/convention';
import { content, isPresenting } from '../state/document';

const CONVENTION_TITLES = Object.fromEntries(CONVENTION_NAMES.map((name) => [name, CONVENTIONS[name].title]));

/** A clicker's keys would otherwise go on changing the control that was last used. */
const letGo = ({ target }: Event): void => void (target instanceof HTMLElement && target.blur());

/** What a question from the hall may need changed, without leaving full screen. */
export function TalkPanel(): VNode | null {
  if (!isPresenting.value || !showsPanel.value) return null;
  const { convention, camera } = content.value;
  const presets = cameraMenu.groups.filter((group) => group[0].id.startsWith('preset.'));
  return (
    <aside class="talk-panel" aria-label={tr`Camera and convention`} onChange={letGo}>
      <div class="actions">
        <MenuButton text={tr`Camera`} groups={presets} />
        <MenuButton text={tr`Add`} groups={addMenu.groups.slice(0, 2)} />
        <CommandButton id="present.panel" icon={X} />
      </div>
      <ChoiceRow
        label={tr`convention`}
        value={convention}
        options={CONVENTION_TITLES as Record<typeof convention, string>}
        onChange={chooseConvention}
      />
      <LensFields projection={camera.projection} />
    </aside>
  );
}
