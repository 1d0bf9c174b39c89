import { createContext, type ComponentChildren, type VNode } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import { InputError } from '../../shared/input/input-error';
import { withFieldNames } from '../../shared/lab/field-names';
import { tr } from '../../shared/language/phrases';
import { content } from '../state/document';

type Report = (change: () => void) => void;

const ReportContext = createContext<Report>((change) => change());

/** Makes a change, and shows the reason under the row if it is refused. */
export const useReport = (): Report => useContext(ReportContext);

export function Row({
  name,
  color,
  isWide,
  children,
}: {
  name: string;
  color?: string;
  isWide?: boolean;
  children: ComponentChildren;
}): VNode {
  const [refusal, setRefusal] = useState<{ message: string; of: unknown } | null>(null);
  const report: Report = (change) => {
    try {
      change();
      setRefusal(null);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefusal({ message: withFieldNames(error.message, content.peek()), of: content.peek() });
    }
  };
  return (
    <ReportContext.Provider value={report}>
      <div class={isWide ? 'row wide' : 'row'} onInput={() => refusal && setRefusal(null)}>
        <span
          style={color && { color: `color-mix(in srgb, var(--${color}) 85%, var(--ink))`, fontWeight: 600 }}
        >
          {tr(name)}
        </span>
        <div class="fields">{children}</div>
        {refusal?.of === content.value && <p role="alert">{refusal.message}</p>}
      </div>
    </ReportContext.Provider>
  );
}

export function Section({
  title,
  isOpen = true,
  opensFor,
  children,
}: {
  title: string;
  isOpen?: boolean;
  /** It opens whenever this becomes something else. */
  opensFor?: string;
  children: ComponentChildren;
}): VNode {
  const [open, setOpen] = useState(isOpen);
  useLayoutEffect(() => void (opensFor !== undefined && setOpen(true)), [opensFor]);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{tr(title)}</summary>
      {open && children}
    </details>
  );
}
