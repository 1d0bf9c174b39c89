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
