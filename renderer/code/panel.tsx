import { X } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import { IconButton } from '../controls/icon-button';

export const CodePanel = ({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}): VNode => (
  <aside class="code-panel" aria-label={title}>
    <header>
      <h2>{title}</h2>
      <IconButton icon={X} label={tr`Close`} onClick={onClose} />
    </header>
    {children}
  </aside>
);
