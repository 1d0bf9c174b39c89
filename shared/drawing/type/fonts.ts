import { changingDigits } from './changing-digits';
import type { Fonts } from './formula';

/** It comes with the app. */
export const CJK_FAMILY = 'Noto Sans SC';

/** The characters that it is used for: ideographs, kana, and full-width signs. */
export const CJK = /[\u2E80-\u9FFF\uF900-\uFAFF\uFE30-\uFE4F\uFF00-\uFFEF]/g;

export const TEXT_FONT = `"Inter Variable", Inter, "${CJK_FAMILY}", Arial, "Liberation Sans", "Noto Sans", "Noto Sans CJK SC", system-ui, sans-serif`;

/** In ems. Computer Modern's hairlines vanish on a projector unless they are thickened. */
export const HALO_WIDTH = 0.24;
export const EMBOLDENING = 0.018;

/** Far more than a stage shows at once; live numbers in captions would otherwise grow the cache forever. */
const MOST_CACHED = 4000;

/** A store of results, by a key that says all that each depends on. What is still in use outlives a flood of new keys. */
export function remembering<T, Key = string>(most = MOST_CACHED): (key: Key, make: (key: Key) => T) => T {
  let [recent, older] = [new Map<Key, T>(), new Map<Key, T>()];
  return (key, make) => {
    const found = recent.get(key);
    if (found !== undefined) return found;
    const value = older.get(key) ?? make(key);
    if (2 * recent.size >= most) [recent, older] = [new Map(), recent];
    recent.set(key, value);
    return value;
  };
}

export function cached<T>(make: (key: string) => T): (key: string) => T {
  const known = remembering<T>();
  return (key) => known(key, make);
}

export function cachingFonts({ measure, typeset }: Fonts): Fonts {
  const widths = new Map<number, (text: string) => number>();
  return {
    typeset: cached(changingDigits(cached(typeset))),
    measure(text, weight) {
      const widthOf = widths.get(weight) ?? cached((key) => measure(key, weight));
      widths.set(weight, widthOf);
      return widthOf(text);
    },
  };
}
