import type { IconNode } from 'lucide';
import type { VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import { keyText } from '../commands/keys';
import { commandById, isEnabled, runCommand } from '../commands/registry';
import { Icon } from './icon';

interface Props {
  id: string;
  icon?: IconNode;
  text?: string;
  kind?: 'primary';
}

export function CommandButton({ id, icon, text, kind }: Props): VNode {
  const command = commandById(id);
  return (
    <button
      type="button"
      class={kind}
      data-command={id}
      title={command.keys ? `${tr(command.label)} (${keyText(command.keys[0])})` : tr(command.label)}
      aria-label={text ?? tr(command.label)}
      aria-pressed={command.checked?.()}
      disabled={!isEnabled(command)}
      onClick={() => runCommand(command)}
    >
      {icon && <Icon shape={icon} />}
      {text && <span>{text}</span>}
    </button>
  );
}
