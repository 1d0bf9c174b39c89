import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { fitting, readTypedNumber, short } from '../../shared/input/numbers';
import { tr } from '../../shared/language/phrases';
import { roundTo } from '../../shared/maths/scalar';
import { useReport } from './row';

export interface NumberProps {
  label: string;
  value: number;
  /** How much a pixel of scrubbing changes it. An arrow key is worth ten. */
  step?: number;
  /** How many characters it has room for. It shows all its digits while it is being typed in. */
  room?: number;
  /** Throws an InputError to refuse. Changes with the same gesture undo as one. */
  onChange(value: number, gesture?: unknown): void;
}

const SCRUB_SLOP = 3;
const INFINITY_WORDS = /^\s*(∞|inf|infinity)\s*$/i;

const readTyped = (text: string): number => (INFINITY_WORDS.test(text) ? Infinity : readTypedNumber(text));

/** A number that can be typed, scrubbed by dragging sideways, or nudged with the arrow keys. */
export function NumberField({ label, value, step = 0.01, room = 20, onChange }: NumberProps): VNode {
  const whole = short(value, 7);
  const [draft, setDraft] = useState<string | null>(null);
  const [isTyping, setIsTyping] = useState(false);
  const scrub = useRef<{ x: number; from: number; moved: boolean } | null>(null);
  const report = useReport();

  const commit = (text: string): void => {
    if (draft === null) return;
    setDraft(null);
    report(() => onChange(readTyped(text)));
  };
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Escape') event.currentTarget.value = whole;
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
      aria-label={tr(label)}
      title={whole.length > room ? whole : undefined}
      value={draft ?? (isTyping ? whole : fitting(value, room))}
      onFocus={({ currentTarget }) => {
        setIsTyping(true);
        if (currentTarget.value === whole) return;
        currentTarget.value = whole;
        currentTarget.select();
      }}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onBlur={({ currentTarget }) => {
        setIsTyping(false);
        if (currentTarget.value === whole) setDraft(null);
        else commit(currentTarget.value);
      }}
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
