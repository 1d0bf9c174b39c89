import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { hasLeftScript, isPresenting } from '../state/document';
import { stepIndex, steps } from '../state/navigation';

/** For a list with an item for each step, which keeps the current one in its middle. Nothing around it scrolls. */
export function useFollowing(): RefObject<HTMLOListElement | null> {
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const [box, item] = [list.current, list.current?.children[stepIndex.value]].map((one) =>
      one?.getBoundingClientRect(),
    );
    if (!box || !item) return;
    const isInside =
      item.left >= box.left && item.right <= box.right && item.top >= box.top && item.bottom <= box.bottom;
    if (!isInside)
      list.current?.scrollBy(
        (item.left + item.right - box.left - box.right) / 2,
        (item.top + item.bottom - box.top - box.bottom) / 2,
      );
  }, [stepIndex.value, steps.value.length, hasLeftScript.value, isPresenting.value]);
  return list;
}
