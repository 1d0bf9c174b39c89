import { X } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { tr } from '../../shared/language/phrases';
import { openDialog, question } from '../state/dialogs';
import { Icon } from './icon';

interface Props {
  title: string;
  kind?: string;
  onClose?: () => void;
  children: ComponentChildren;
}

export function closeDialog(): void {
  openDialog.value = null;
}

export function Dialog({ title, kind, onClose = closeDialog, children }: Props): VNode {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    return () =>
      void (
        opener instanceof HTMLElement && setTimeout(() => document.querySelector('dialog') ?? opener.focus())
      );
  }, []);
  return (
    <dialog ref={element} class={kind} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
      <button type="button" class="close" aria-label={tr`Close`} onClick={onClose}>
        <Icon shape={X} />
      </button>
    </dialog>
  );
}

export function QuestionDialog(): VNode | null {
  if (!question.value) return null;
  const { text, choices, answer } = question.value;
  return (
    <Dialog title={text} onClose={() => answer(null)}>
      <div class="actions">
        {Object.entries(choices).map(([choice, label], index) => (
          <button
            type="button"
            key={choice}
            class={index ? 'outlined' : 'primary'}
            onClick={() => answer(choice)}
          >
            {label}
          </button>
        ))}
        <button type="button" class="outlined" onClick={() => answer(null)}>{tr`Cancel`}</button>
      </div>
    </Dialog>
  );
}
