import type { IconNode } from 'lucide';
import type { VNode } from 'preact';
import { Icon } from './icon';

export const IconButton = ({
  label,
  icon,
  onClick,
  disabled,
}: {
  label: string;
  icon: IconNode;
  disabled?: boolean;
  onClick(): void;
}): VNode => (
  <button type="button" aria-label={label} title={label} {...{ onClick, disabled }}>
    <Icon shape={icon} />
  </button>
);
