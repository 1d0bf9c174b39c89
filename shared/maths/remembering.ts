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
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      if (!areIdentical(entry.same, same) || !sameData(entry.alike, alike)) continue;
      for (; i > 0; i--) entries[i] = entries[i - 1];
      entries[0] = entry;
      entry.idle = 0;
      return entry.value;
    }
    const value = make();
    if (entries.unshift({ same, alike, value, idle: 0 }) > this.size) entries.pop();
    return value;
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
