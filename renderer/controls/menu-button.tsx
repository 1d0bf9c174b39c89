import { ChevronDown } from 'lucide';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { tr } from '../../shared/language/phrases';
import type { Command } from '../commands/command';
import { keyText } from '../commands/keys';
import { isEnabled, runCommand } from '../commands/registry';
import { Icon } from './icon';

const MENU_WIDTH = 290;

function moveFocus(event: KeyboardEvent, list: HTMLElement | null): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const items = [...(list?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
  if (!step) return;
  event.preventDefault();
  items.at((items.indexOf(document.activeElement as HTMLElement) + step) % items.length)?.focus();
}

export function MenuButton({
  text,
  groups,
}: {
  text: string;
  groups: readonly (readonly Command[])[];
}): VNode {
  const list = useRef<HTMLDivElement>(null);
  const open = (button: HTMLElement): void => {
    if (!list.current) return;
    const { left, top, bottom } = button.getBoundingClientRect();
    const opensUp = top > innerHeight * 0.6;
    Object.assign(list.current.style, {
      left: `${Math.min(left, innerWidth - MENU_WIDTH - 8)}px`,
      top: opensUp ? 'auto' : `${bottom + 4}px`,
      bottom: opensUp ? `${innerHeight - top + 4}px` : 'auto',
      maxHeight: `${(opensUp ? top : innerHeight - bottom) - 16}px`,
    });
    list.current.showPopover();
    list.current.querySelector<HTMLElement>('button:enabled')?.focus();
  };
  return (
    <>
      <button type="button" aria-haspopup="menu" onClick={(event) => open(event.currentTarget)}>
        {text}
        <Icon shape={ChevronDown} />
      </button>
      <div
        class="menu"
        popover="auto"
        role="menu"
        aria-label={text}
        ref={list}
        onKeyDown={(event) => moveFocus(event, list.current)}
      >
        {groups.map((group, index) => (
          <div role="group" key={index}>
            {group.map((command) => (
              <button
                type="button"
                key={command.id}
                role={command.checked ? 'menuitemcheckbox' : 'menuitem'}
                aria-checked={command.checked?.()}
                disabled={!isEnabled(command)}
                onClick={() => {
                  list.current?.hidePopover();
                  void runCommand(command);
                }}
              >
                <span>{tr(command.label)}</span>
                {command.keys && <kbd>{keyText(command.keys[0])}</kbd>}
              </button>
            ))}
          </div>
        ))}
      </div>
    </>
  );
}
