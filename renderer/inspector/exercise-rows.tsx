import { Plus, Trash2 } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { numberNames } from '../../shared/document/editing/numbers-by-name';
import type { Varied } from '../../shared/document/exercise';
import { tr } from '../../shared/language/phrases';
import { Choice, VectorRow } from '../controls/fields';
import { Icon } from '../controls/icon';
import { IconButton } from '../controls/icon-button';
import { LiveField } from '../controls/live-field';
import { Row } from '../controls/row';
import { content } from '../state/document';

export type Setter<T> = (value: T, gesture?: unknown) => void;

export const TextRow = ({ name, ...field }: { name: string } & Parameters<typeof LiveField>[0]): VNode => (
  <Row name={name}>
    <LiveField {...field} />
  </Row>
);

/** Like things that can be added to and removed. `noun` is what one is called. */
export function ListOf<T>(props: {
  noun: string;
  items: readonly T[];
  bounds: readonly [least: number, most: number];
  fresh(): T;
  onChange: (items: T[], gesture?: unknown, removed?: number) => void;
  children(item: T, set: Setter<T>, name: string, index: number): ComponentChildren;
}): VNode {
  const { noun, items, bounds, fresh, onChange, children } = props;
  return (
    <>
      {items.map((item, index) => (
        <fieldset key={index} class="listed">
          <legend>
            {noun} {index + 1}
            <IconButton
              label={tr`Remove ${noun} ${index + 1}`}
              icon={Trash2}
              disabled={items.length <= bounds[0]}
              onClick={() => onChange(items.toSpliced(index, 1), undefined, index)}
            />
          </legend>
          {children(
            item,
            (changed, gesture) => onChange(items.with(index, changed), gesture),
            `${noun} ${index + 1}`,
            index,
          )}
        </fieldset>
      ))}
      {items.length < bounds[1] && (
        <button
          type="button"
          class="outlined adding"
          aria-label={tr`Add a ${noun}`}
          onClick={() => onChange([...items, fresh()])}
        >
          <Icon shape={Plus} /> {noun}
        </button>
      )}
    </>
  );
}

/** One of the scene's numbers, and how far it ranges. `others` are further fields to offer, by their titles. */
export function SpanRows<T extends Varied>(props: {
  span: T;
  name: string;
  set: Setter<T>;
  others?: Record<string, string>;
  onField(field: string): void;
}): VNode {
  const { span, name, set, others, onField } = props;
  const titled = (field: string): [string, string] => [
    field,
    field.replace(/^objects\.|projection\./, '').replaceAll('.', ' '),
  ];
  const options = {
    ...Object.fromEntries([...numberNames(content.value), span.field].map(titled)),
    ...others,
  };
  return (
    <>
      <Row name={tr`number`}>
        <Choice label={tr`${name} number`} value={span.field} options={options} onChange={onField} />
      </Row>
      <VectorRow
        label={tr`from, to, by`}
        parts={['from', 'to', 'step'].map((part) => `: ${name} ${part}`)}
        value={[span.from, span.to, span.step] as const}
        onChange={([from, to, step], gesture) => set({ ...span, from, to, step }, gesture)}
      />
    </>
  );
}
