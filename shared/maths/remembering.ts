import { sameData } from './same-data';

/** Keeps the latest result of a pure function. `same` are compared by identity, and `alike` by value. */
export function rememberLatest<T>(): (same: readonly unknown[], alike: unknown, make: () => T) => T {
  let latest: { same: readonly unknown[]; alike: unknown; value: T } | undefined;
  return (same, alike, make) => {
    if (!latest?.same.every((input, i) => input === same[i]) || !sameData(latest.alike, alike))
      latest = { same, alike, value: make() };
    return latest.value;
  };
}

/** Keeps the result of a pure function for as long as its argument lives. */
export function rememberFor<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as T;
  };
}
