import { meaningOf, type Meaning, type Purpose } from './roles';
import type { Signature } from './signature';

export type AngleUnit = 'degrees' | 'radians';

/** What a file's own calls and names say of how a function is meant to be used. */
export interface Habits {
  units: AngleUnit[];
  /** Undefined where nothing shows it. */
  planeSign?: 1 | -1;
  /** Its aspect is the height over the width. */
  isAspectTurned: boolean;
  passesLongAxis: boolean;
  /** The file inverts something, or speaks of a pose. */
  mayBePose: boolean;
  isLeftHanded: boolean;
}

const LITERAL = /^\(?\s*([-+]?\s*(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)[fFL]?\s*\)?$/;
const literalOf = (text: string): number => Number(LITERAL.exec(text.trim())?.[1].replace(/\s/g, '') ?? NaN);

/** A name that is given one value in the whole file stands for that value. */
function resolved(argument: string, source: string): string {
  const name = /^\s*(?:\w+(?:::|\.))*([A-Za-z_]\w*)\s*$/.exec(argument)?.[1];
  const given = name
    ? [
        ...source.matchAll(
          new RegExp(
            `(?:#\\s*define\\s+${name}\\s+|\\b${name}\\s*(?::\\s*\\w+\\s*)?=(?!=))([^;,\\n#]+?)(?=[;,\\n#]|//)`,
            'g',
          ),
        ),
      ]
    : [];
  return given.length === 1 ? given[0][1] : argument;
}

function unitOfArgument(text: string, isFieldOfView: boolean): AngleUnit[] {
  if (/degrees\s*\(|to_?deg|rad2deg|180(\.\d*)?f?\s*\/\s*[\w.]*pi/i.test(text)) return ['degrees'];
  if (/radians|to_?rad|deg2rad|(\b|_)pi(\b|_)/i.test(text)) return ['radians'];
  const size = Math.abs(literalOf(text));
  return size > (isFieldOfView ? Math.PI : 2 * Math.PI)
    ? ['degrees']
    : isFieldOfView && size > 0
      ? ['radians']
      : [];
}

const ANGLES: readonly Meaning[] = ['fov', 'fovY', 'fovX', 'halfFov', 'angle'];

export function habitsOf({ name, parameters, calls, source }: Signature, { role, slots }: Purpose): Habits {
  const placeOf = (...meanings: readonly Meaning[]): number =>
    slots.findIndex((slot) => meanings.some((one) => one === meaningOf(slot)));
  const passed = (place: number): string[] =>
    calls.flatMap((call) => (call[place] === undefined ? [] : resolved(call[place], source)));
  const angle = placeOf(...ANGLES);
  const word = parameters[angle]?.name ?? '';
  // The GAMES101 homework's own main() passes degrees and positive distances, whether or not it is in this file.
  const isHomework = /^get_(projection|model)_matrix$/.test(name) && /^(eye_fov|rotation_angle)$/.test(word);
  const called = [...new Set(passed(angle).flatMap((text) => unitOfArgument(text, role !== 'rotation')))];
  const named: AngleUnit[] =
    /deg/i.test(word) || isHomework || parameters[angle]?.kind === 'integer'
      ? ['degrees']
      : /rad/i.test(word)
        ? ['radians']
        : ['degrees', 'radians'];
  const planes = [...passed(placeOf('far')), ...passed(placeOf('near'))]
    .map(literalOf)
    .filter((value) => value);
  // A box may start behind the eye, so its far plane decides.
  const planeSign = planes.length > 0 ? (planes[0] < 0 ? -1 : 1) : isHomework ? 1 : undefined;
  const isLong = (text: string): boolean => {
    const numbers = [...text.matchAll(/(?<![\w.])-?\d+\.?\d*/g)].map(Number);
    return numbers.length === 3 && !/norm|unit/i.test(text) && Math.abs(Math.hypot(...numbers) - 1) > 0.01;
  };
  return {
    units: angle < 0 ? ['degrees'] : called.length > 0 ? called : named,
    planeSign,
    isAspectTurned: passed(placeOf('aspect')).some((text) =>
      /(height|\bh\b|_h\b)[^/]*\/.*(width|\bw\b|_w\b)/i.test(text),
    ),
    passesLongAxis: passed(placeOf('axis')).some(isLong),
    mayBePose:
      !/view/i.test(name) &&
      /inver|\binv\b|c2w|cam(era)?.?to.?world|pose\b/i.test(source.replace(/transpose/gi, '')),
    isLeftHanded: /left.?hand|LH\b|左手/i.test(source),
  };
}
