import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { LONGEST_LINE } from '../../shared/document/figure';
import { useReport } from './row';

/** A field of one or a few lines, whose every keystroke shows on the stage. Typing in it is one step of Undo. */
export function LiveField({
  label,
  value,
  hint,
  most = LONGEST_LINE,
  onChange,
}: {
  label: string;
  value: string;
  hint?: string;
  most?: number;
  onChange(value: string, gesture: unknown): void;
}): VNode {
  const gesture = useRef({});
  const report = useReport();
  const element = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    const field = element.current;
    field?.style.setProperty('height', '0');
    field?.style.setProperty('height', `${field.scrollHeight + 2}px`);
  });
  // What is kept may be tidier than what was typed, and must not be put back under the typist's hands.
  const [typed, setTyped] = useState<string | null>(null);
  useEffect(
    () => setTyped((text) => (text?.replace(/[\s,]/g, '') === value.replace(/[\s,]/g, '') ? text : null)),
    [value],
  );
  return (
    <textarea
      class="live"
      aria-label={label}
      ref={element}
      rows={1}
      maxLength={most}
      placeholder={hint}
      spellcheck={false}
      value={typed ?? value}
      onFocus={() => (gesture.current = {})}
      onBlur={() => setTyped(null)}
      onKeyDown={(event) =>
        event.key === 'Enter' &&
        !event.ctrlKey &&
        !event.metaKey &&
        (event.preventDefault(), event.currentTarget.blur())
      }
      onInput={({ currentTarget: { value: text } }) => {
        setTyped(text);
        report(() => onChange(text, gesture.current));
      }}
    />
  );
}

/** A list of expressions as typed, cut at the commas that are inside nothing. */
export function splitExpressions(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const token of text.match(/"(?:[^"\\]|\\.)*"|[^]/g) ?? []) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === ',' && depth <= 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}
