import { ENGLISH, language } from '../language/language';
import { sameData } from './same-data';

/** The latest results of a pure function. They may hold words, so a change of language drops them. */
export class Memo<T> {
  private readonly entries: { same: readonly unknown[]; alike: unknown; value: T; idle: number }[] = [];

  private spoken = ENGLISH;

  constructor(private readonly size: number) {}

  /** `same` are compared by identity, and `alike` by value. */
  of(same: readonly unknown[], alike: unknown, make: () => T): T {
    const { entries } = this;
    if (this.spoken !== language()) [this.spoken, entries.length] = [language(), 0];
    const index = entries.findIndex((old) => areIdentical(old.same, same) && sameData(old.alike, alike));
    const entry = index < 0 ? { same, alike, value: make(), idle: 0 } : entries.splice(index, 1)[0];
    entry.idle = 0;
    if (entries.unshift(entry) > this.size) entries.pop();
    return entry.value;
  }

  /** Drops what has not been asked for since the last call, so that it dies young, which is cheap. */
  sweep(): void {
    const stale = this.entries.findIndex((entry) => entry.idle++ > 0);
    if (stale >= 0) this.entries.length = stale;
  }
}

function areIdentical(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** Keeps the result of a pure function for as long as its argument lives. */
export function rememberFor<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as T;
    const made = make(key);
    known.set(key, made);
    return made;
  };
}
