import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { fromHex, toHex } from '../../shared/drawing/color';
import { tr } from '../../shared/language/phrases';
import { roundTo } from '../../shared/maths/scalar';
import { mapVector, xyz, type Vec3, type Vector } from '../../shared/maths/vector';
import { NumberField, type NumberProps } from './number-field';
import { Row, useReport } from './row';

interface Field<T> {
  label: string;
  value: T;
  onChange(value: T, gesture?: unknown): void;
}

export function NumberRow(props: NumberProps & { color?: string }): VNode {
  return (
    <Row name={props.label} color={props.color}>
      <NumberField {...props} />
    </Row>
  );
}

/** The characters that fit in a field, by how many share the row. */
const ROOM_AMONG: Record<number, number | undefined> = { 2: 11, 3: 7, 4: 8 };

export function VectorRow<V extends Vector>({
  label,
  value,
  step,
  parts = 'xyzw',
  onChange,
}: Field<V> & { step?: number; parts?: ArrayLike<string> }): VNode {
  return (
    <Row name={label} isWide={value.length > 3}>
      {value.map((component, index) => (
        <NumberField
          key={index}
          label={value.length > 1 ? `${tr(label)} ${tr(parts[index])}` : label}
          value={component}
          room={ROOM_AMONG[value.length]}
          step={step}
          onChange={(changed, gesture) =>
            onChange(
              mapVector(value, (old, i) => (i === index ? changed : old)),
              gesture,
            )
          }
        />
      ))}
    </Row>
  );
}

export function ColorField({ label, value, onChange }: Field<Vec3>): VNode {
  const gesture = useRef({});
  return (
    <input
      type="color"
      aria-label={label}
      value={toHex(value)}
      onFocus={() => (gesture.current = {})}
      onInput={(event) =>
        onChange(
          mapVector(xyz(fromHex(event.currentTarget.value)), (channel) => roundTo(channel, 0.001)),
          gesture.current,
        )
      }
    />
  );
}

export function TextField({ label, value, onChange }: Field<string>): VNode {
  const report = useReport();
  return (
    <input
      type="text"
      aria-label={label}
      value={value}
      onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
      onChange={(event) => report(() => onChange(event.currentTarget.value.trim()))}
    />
  );
}

export function Toggle({ label, value, onChange }: Field<boolean>): VNode {
  const report = useReport();
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={value}
        onChange={(event) => report(() => onChange(event.currentTarget.checked))}
      />
      {tr(label)}
    </label>
  );
}

/** `options` maps each value to what it is called. */
export function Choice<T extends string>({
  label,
  value,
  options,
  onChange,
}: Field<T> & { options: Partial<Record<T, string>> }): VNode {
  const report = useReport();
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => report(() => onChange(event.currentTarget.value as T))}
    >
      {Object.entries<string | undefined>(options).map(([option, text]) => (
        <option key={option} value={option}>
          {tr(text)}
        </option>
      ))}
    </select>
  );
}

export function ChoiceRow<T extends string>(
  props: Field<T> & { options: Partial<Record<T, string>> },
): VNode {
  return (
    <Row name={props.label}>
      <Choice {...props} />
    </Row>
  );
}

export function SliderRow({
  label,
  value,
  min = 0,
  max = 1,
  step = 0.01,
  shown,
  onChange,
}: Field<number> & { min?: number; max?: number; step?: number; shown?: string }): VNode {
  const gesture = useRef({});
  return (
    <Row name={label}>
      <input
        type="range"
        aria-label={label}
        {...{ min, max, step, value }}
        aria-valuetext={shown}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber, gesture.current)}
        onChange={() => (gesture.current = {})}
      />
      {shown && <span class="reading">{shown}</span>}
    </Row>
  );
}
