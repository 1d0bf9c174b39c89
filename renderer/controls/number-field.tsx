import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { InputError, quoted } from '../../shared/input/input-error';
import { parseTypedNumber, short } from '../../shared/input/numbers';
import { roundTo } from '../../shared/maths/scalar';
import { useReport } from './row';

export interface NumberProps {
  label: string;
  value: number;
  /** How much a pixel of scrubbing changes it. An arrow key is worth ten. */
  step?: number;
  /** Throws an InputError to refuse. Changes with the same gesture undo as one. */
  onChange(value: number, gesture?: unknown): void;
}

const SCRUB_SLOP = 3;
const INFINITY_WORDS = /^\s*(∞|inf|infinity)\s*$/i;

function readTyped(text: string): number {
  const value = INFINITY_WORDS.test(text) ? Infinity : parseTypedNumber(text);
  if (value === null) throw new InputError(`${quoted(text)} is not a number`);
  return value;
}

/** A number that can be typed, scrubbed by dragging sideways, or nudged with the arrow keys. */
export function NumberField({ label, value, step = 0.01, onChange }: NumberProps): VNode {
  const [draft, setDraft] = useState<string | null>(null);
  const scrub = useRef<{ x: number; from: number; moved: boolean } | null>(null);
  const report = useReport();

  const commit = (text: string): void => {
    if (draft === null) return;
    setDraft(null);
    report(() => onChange(readTyped(text)));
  };
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Escape') event.currentTarget.value = short(value, 7);
    if (event.key === 'Enter' || event.key === 'Escape') event.currentTarget.blur();
    if (!direction || !Number.isFinite(value)) return;
    event.preventDefault();
    setDraft(null);
    report(() => onChange(roundTo(value + direction * step * (step >= 1 ? 1 : 10), step)));
  };
  return (
    <input
      class="number"
      type="text"
      inputMode="decimal"
      aria-label={label}
      value={draft ?? short(value, 7)}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onBlur={(event) =>
        event.currentTarget.value === short(value, 7) ? setDraft(null) : commit(event.currentTarget.value)
      }
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        if (document.activeElement === event.currentTarget || event.button !== 0) return;
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub.current = { x: event.clientX, from: value, moved: false };
      }}
      onPointerMove={({ clientX }) => {
        const gesture = scrub.current;
        if (!gesture || !Number.isFinite(gesture.from)) return;
        gesture.moved ||= Math.abs(clientX - gesture.x) > SCRUB_SLOP;
        if (gesture.moved)
          report(() =>
            onChange(roundTo(gesture.from + Math.round(clientX - gesture.x) * step, step), gesture),
          );
      }}
      onLostPointerCapture={({ currentTarget }) => {
        if (scrub.current?.moved === false) {
          currentTarget.focus();
          currentTarget.select();
        }
        scrub.current = null;
      }}
    />
  );
}
