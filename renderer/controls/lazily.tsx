import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { closeDialog } from './dialog';

type Part = () => VNode | null;

/** A dialog or a panel that is no part of starting up. */
export function lazily(load: () => Promise<Part>): Part {
  return function Lazy() {
    const [loaded, setLoaded] = useState<{ Content: Part } | null>(null);
    useEffect(() => void load().then((Content) => setLoaded({ Content })), []);
    // Until it shows, there is no dialog to take Escape.
    useLayoutEffect(() => {
      const cancel = (event: KeyboardEvent): void => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        closeDialog();
      };
      if (!loaded) addEventListener('keydown', cancel, true);
      return () => removeEventListener('keydown', cancel, true);
    }, [loaded]);
    return loaded && <loaded.Content />;
  };
}
