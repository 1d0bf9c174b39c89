import { InputError, quoted } from '../../../input/input-error';
import { readTypedNumber } from '../../../input/numbers';
import { didYouMean } from '../../../input/suggestion';
import { tr, verbatim } from '../../../language/phrases';

export const MEANT_NAMES = ['fovY', 'aspect', 'near', 'far'] as const;

/** The camera that the user meant, as far as they say. `fovY` is in degrees, and `far` may be Infinity. */
export type Meant = Partial<Record<(typeof MEANT_NAMES)[number], number>>;

function valueOf(name: keyof Meant, typed: string): number {
  if (name === 'far' && /^\s*(∞|inf|infinity)\s*$/i.test(typed)) return Infinity;
  const value = readTypedNumber(typed.replace(/°\s*$/, '').replace(':', '/'));
  if (name === 'fovY' && !(value > 0 && value < 180))
    throw new InputError(tr`fovY is in degrees, between 0 and 180`);
  if (name === 'aspect' && !(value > 0))
    throw new InputError(tr`aspect is the width over the height, and more than 0`);
  return value;
}

/** From what was typed for each value. Those that are blank are left out. */
export function meantFrom(typed: Partial<Record<keyof Meant, string>>): Meant {
  const meant: Meant = Object.fromEntries(
    MEANT_NAMES.flatMap((name) => (typed[name]?.trim() ? [[name, valueOf(name, typed[name])]] : [])),
  );
  // The books' planes are negative z values.
  const { near, far } = meant;
  const sign = (far ?? near ?? 0) < 0 && (near ?? 0) <= 0 ? -1 : 1;
  if (near !== undefined && far !== undefined && !(sign * near < sign * far))
    throw new InputError(tr`near must be nearer than far`);
  return {
    ...meant,
    ...(near !== undefined && { near: sign * near + 0 }),
    ...(far !== undefined && { far: sign * far }),
  };
}

/** Such as `fovY=45,aspect=16/9,near=0.1,far=50`. */
export function readMeant(text: string): Meant {
  const pairs = text.split(/[,;\s]+(?=[a-z]\w*\s*=)/i).map((pair) => {
    const [, key = pair, value = ''] = /^\s*(\w+)\s*=(.*?)[,;\s]*$/.exec(pair) ?? [];
    const name = MEANT_NAMES.find(
      (known) => known.toLowerCase() === key.toLowerCase().replace(/^fov$/, 'fovy'),
    );
    if (!name)
      throw new InputError(
        tr`${quoted(key)} is none of ${MEANT_NAMES.join('=, ')}=${didYouMean(key, MEANT_NAMES).replace(/\?$/, '')}`,
      );
    if (value.trim() === '') throw new InputError(tr`${verbatim(name)} has no value`);
    return [name, value];
  });
  return meantFrom(Object.fromEntries(pairs) as Record<string, string>);
}
