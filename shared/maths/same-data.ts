/** Deep equality for frames. Typed arrays are never changed in place, so they are compared by identity. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || ArrayBuffer.isView(a)) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameData(item, b[i]));
  const [first, second] = [a, b] as Record<string, unknown>[];
  // A key that holds undefined is as good as absent.
  for (const key in first) if (!sameData(first[key], second[key])) return false;
  for (const key in second) if (second[key] !== undefined && !(key in first)) return false;
  return true;
}
