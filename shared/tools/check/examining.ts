import { InputError, quoted } from '../../input/input-error';
import { parseTypedNumber, readTypedNumber } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { mapVector, ORIGIN, type Vec3 } from '../../maths/vector';
import { CONVENTIONS, type ConventionName } from '../../pipeline/03-conventions';
import type { FileReport } from './finding';
import { habitsOf } from './habits';
import { judge } from './judge';
import {
  mayBeOut,
  NUMBERS,
  purposeOf,
  roleOf,
  shapeOf,
  VECTORS,
  type Meaning,
  type Purpose,
  type Slot,
} from './roles';
import { ROLES, type CallRequest, type Reply, type Shape, type Signature } from './signature';
import { argumentsOf, passingsFor, TRIALS, type Trial } from './trials';

/** A function, with all that it will be asked. */
export interface Examination {
  shapes: Shape[];
  requests: CallRequest[];
  /** Given one reply to each request. */
  conclude(replies: readonly Reply[]): FileReport['functions'][number];
}

const slotText = (slot: Slot): string =>
  typeof slot === 'string'
    ? slot
    : 'constant' in slot
      ? String(slot.constant)
      : slot.meaning + ('XYZ'[slot.component ?? 3] ?? '');

/** `shown` is a scene's own camera, for which the function's matrix is wanted too. */
export function examination(
  signature: Signature,
  purpose: Purpose,
  convention?: ConventionName,
  shown?: Trial,
): Examination {
  const trials = shown ? [...TRIALS, shown] : TRIALS;
  const { name, line } = signature;
  const habits = habitsOf(signature, purpose);
  const passings = passingsFor(purpose, habits);
  return {
    shapes: purpose.slots.map(shapeOf),
    requests: passings.flatMap((passing) =>
      trials.map((trial) => ({
        numbers: argumentsOf(purpose, trial, passing, habits).flat(),
        startsAsIdentity: passing.startsAsIdentity,
      })),
    ),
    conclude(replies) {
      const runs = passings.map((passing, i) => ({
        passing,
        replies: replies.slice(i * trials.length, (i + 1) * trials.length),
      }));
      const [first] = replies;
      // Six edges make a frustum or a box, and the name may not say which.
      const isBox =
        purpose.role === 'frustum' &&
        !/frust|persp/i.test(name) &&
        'entries' in first &&
        first.entries[15] !== 0;
      const role = isBox ? 'orthographic' : purpose.role;
      const setting = {
        name,
        purpose: { ...purpose, role },
        habits,
        shown,
        lacksIntegers: signature.lacksIntegers,
        named: convention && CONVENTIONS[convention],
      };
      return { name, line, role, parameters: purpose.slots.map(slotText), ...judge(setting, runs) };
    },
  };
}

function partsOfCall(text: string, example: string): [name: string, inside: string] {
  const [, name, inside] = /^\s*(?:[\w$]+(?:::|\.))*([\p{L}\p{N}_$]+)\s*\((.*)\)\s*;?\s*$/su.exec(text) ?? [];
  if (name === undefined) throw new InputError(tr`write it as ${example}`);
  return [name, inside];
}

export interface Correction {
  name: string;
  purpose: Purpose;
}

/** Such as `build(out, fovY, aspect, near, 100)`. It may start with its role and a colon. */
export function readCorrection(text: string): Correction {
  const [, given, rest] = /^\s*(?:(\w+)\s*:(?!:))?(.*)$/s.exec(text) ?? [];
  const [name, inside] = partsOfCall(rest, 'NAME(fovY, aspect, near, far)');
  const words = [...NUMBERS, ...VECTORS, 'out', 'omitted'];
  const slots = inside.split(',').map((part): Slot => {
    const [word, constant] = [part.trim(), parseTypedNumber(part)];
    const whole = VECTORS.find((one) => one === word.slice(0, -1) && /[XYZ]$/.test(word));
    if (whole) return { meaning: whole, component: 'XYZ'.indexOf(word.slice(-1)) };
    if (typeof constant === 'number') return { constant };
    if (!words.includes(word))
      throw new InputError(tr`${quoted(word)} is not a number, and none of ${words.join(', ')}`);
    return word === 'out' || word === 'omitted' ? word : { meaning: word as Meaning };
  });
  const role = given === undefined ? roleOf(name, slots) : ROLES.find((one) => one === given);
  if (!role)
    throw new InputError(
      given === undefined
        ? tr`these parameters are not enough for any of the matrices`
        : tr`the role must be one of ${ROLES.join(', ')}`,
    );
  return { name, purpose: { role, slots } };
}

export interface OwnCall {
  name: string;
  values: (number | Vec3)[];
}

/** Such as `lookAt([3, 4, 6], [0, 0, 0], [0, 1, 0])`. */
export function readOwnCall(text: string): OwnCall {
  const [name, inside] = partsOfCall(text, 'NAME(60, 1.5, [0, 1, 0])');
  const numberOf = (part: string): number => readTypedNumber(part.trim().replace(/(?<=[\d.])f$/, ''));
  const values = (inside.match(/\[[^\]]*\]|[^,\s][^,]*/g) ?? []).map((part) => {
    if (!part.startsWith('[')) return numberOf(part);
    const numbers = part.slice(1, -1).split(',').map(numberOf);
    if (numbers.length !== 3) throw new InputError(tr`a vector has three numbers`);
    return mapVector(ORIGIN, (_, axis) => numbers[axis]);
  });
  return { name, values };
}

/** Undefined if the values do not suit the function. */
export function shapesOfCall(signature: Signature, { values }: OwnCall): Shape[] | undefined {
  const slots = purposeOf(signature)?.slots;
  const left = [...values];
  const shapes = signature.parameters.map((parameter, i): Shape | undefined => {
    const isOut = slots
      ? slots[i] === 'out'
      : mayBeOut(parameter) &&
        (parameter.kind === 'any' ||
          typeof left[0] !== 'object' ||
          signature.parameters.length - i > left.length);
    if (isOut) return 'out';
    const value = left.shift();
    return value === undefined
      ? parameter.isOptional
        ? 'omitted'
        : undefined
      : typeof value === 'number'
        ? 'number'
        : 'vector';
  });
  return left.length === 0 && shapes.every((shape) => shape !== undefined) ? shapes : undefined;
}
