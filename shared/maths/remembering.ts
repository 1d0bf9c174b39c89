import { sameData } from './same-data';

/** The latest results of a pure function. */
export class Memo<T> {
  private entries: { same: readonly unknown[]; alike: unknown; value: T }[] = [];

  constructor(private readonly size: number) {}

  /** `same` are compared by identity, and `alike` by value. */
  of(same: readonly unknown[], alike: unknown, make: () => T): T {
    const entry = this.entries.find(
      (old) =>
        old.same.length === same.length &&
        old.same.every((input, i) => input === same[i]) &&
        sameData(old.alike, alike),
    ) ?? { same, alike, value: make() };
    if (entry !== this.entries[0])
      this.entries = [entry, ...this.entries.filter((old) => old !== entry)].slice(0, this.size);
    return entry.value;
  }
}

/** Keeps the result of a pure function for as long as its argument lives. */
export function rememberFor<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as T;
  };
}
