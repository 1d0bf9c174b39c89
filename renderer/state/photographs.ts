import { effect } from '@preact/signals';
import { preferring } from '../../shared/lab/embedding';
import { morePhotographs } from '../painting/photographs';
import { assets, content, embedded } from './document';
import { access } from './models';

/** Keeps loading the photographs that the scene wants, a piece at a time. Returns a way to stop. */
export function followPhotographs(): () => void {
  let isBusy = false;
  const work = async (): Promise<void> => {
    isBusy = true;
    for (let seen: unknown; seen !== content.peek();) {
      const [now, before] = [content.peek(), assets.peek()];
      const more = await morePhotographs(now, before, preferring(embedded.peek(), access.read));
      // What was read for another document is dropped.
      if (more && assets.peek() === before) assets.value = new Map([...before, more]);
      seen = more ? undefined : now;
    }
    isBusy = false;
  };
  return effect(() => {
    const hasSet = [...assets.value.values()].some((asset) => 'set' in asset);
    if (content.value && hasSet && !isBusy) void work();
  });
}
