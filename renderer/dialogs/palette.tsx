import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { tr } from '../../shared/language/phrases';
import { keyText } from '../commands/keys';
import { isEnabled, runCommand } from '../commands/registry';
import { closeDialog, Dialog } from '../controls/dialog';
import { MENUS } from '../menus/all';
import { goToStep, steps } from '../state/navigation';
import { titleText } from '../state/title-text';

interface Item {
  label: string;
  detail?: string;
  run(): unknown;
}

function Palette({ title, items }: { title: string; items: readonly Item[] }): VNode {
  const [query, setQuery] = useState('');
  const [chosen, setChosen] = useState(0);
  const words = query.toLowerCase().split(/\s+/);
  const found = items.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  useLayoutEffect(
    () => document.getElementById(`choice-${chosen}`)?.scrollIntoView({ block: 'nearest' }),
    [chosen],
  );
  const run = (item: Item | undefined): void => {
    if (!item) return;
    closeDialog();
    item.run();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step || event.key === 'Enter') event.preventDefault();
    if (step && found.length > 0) setChosen((chosen + step + found.length) % found.length);
    if (event.key === 'Enter') run(found[chosen]);
  };
  return (
    <Dialog title={title} kind="palette">
      <input
        type="text"
        role="combobox"
        aria-label={title}
        aria-expanded="true"
        aria-controls="choices"
        aria-activedescendant={found.length ? `choice-${chosen}` : undefined}
        onKeyDown={onKeyDown}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setChosen(0);
        }}
      />
      <ul id="choices" role="listbox" aria-label={title} tabIndex={0}>
        {found.map((item, index) => (
          <li
            key={item.label}
            id={`choice-${index}`}
            role="option"
            aria-selected={index === chosen}
            onClick={() => run(item)}
          >
            {item.label} <kbd>{item.detail}</kbd>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

export function CommandPalette(): VNode {
  const items = MENUS.flatMap(({ title, groups }) =>
    groups
      .flat()
      .filter(isEnabled)
      .map((command) => ({
        label: `${tr(title)}: ${tr(command.label)}`,
        detail: command.keys && keyText(command.keys[0]),
        run: () => runCommand(command),
      })),
  );
  return <Palette title={tr`Find a command`} items={items} />;
}

export function StepPalette(): VNode {
  return (
    <Palette
      title={tr`Go to a step`}
      items={steps.value.map(({ title }, index) => ({
        label: `${index + 1}. ${titleText(title)}`,
        run: () => goToStep(index),
      }))}
    />
  );
}
