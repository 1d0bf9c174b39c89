/** Deep equality for frames. Typed arrays are never changed in place, so they are compared by identity. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || ArrayBuffer.isView(a)) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !sameData(a[i], b[i])) return false;
    return true;
  }
  const first = a as Record<string, unknown>;
  const second = b as Record<string, unknown>;
  // A key that holds undefined is as good as absent.
  for (const key in first) if (first[key] !== second[key] && !sameData(first[key], second[key])) return false;
  for (const key in second) if (second[key] !== undefined && !(key in first)) return false;
  return true;
}
