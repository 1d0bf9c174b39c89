import { InputError, quoted } from '../../input/input-error';
import { didYouMean } from '../../input/suggestion';
import { tr } from '../../language/phrases';
import type { Scene } from '../schema';

type Key = string | number;

/** A scene of many objects offers only the numbers of these first ones. */
const MOST_OFFERED = 40;

function numbersUnder(value: unknown, name: string, path: Key[]): [string, Key[]][] {
  if (typeof value === 'number') return [[name, path]];
  if (typeof value !== 'object' || value === null) return [];
  const isVector = Array.isArray(value) && value.length <= 4 && typeof value[0] === 'number';
  return Object.entries(value).flatMap(([key, inner], i) =>
    numbersUnder(inner, `${name}.${isVector ? 'xyzw'[i] : key}`, [...path, Array.isArray(value) ? i : key]),
  );
}

/** Where each number lies in the scene, by a name such as `objects.P.position.y`. */
const pathsIn = (scene: Scene, isWanted: (name: string, index: number) => boolean): Map<string, Key[]> =>
  new Map([
    ...(['camera', 'image', 'show'] as const).flatMap((key) => numbersUnder(scene[key], key, [key])),
    ...(['cameras', 'objects'] as const).flatMap((key) =>
      (scene[key] ?? []).flatMap((item, i) => {
        const name = `${key}.${item.id}`;
        return isWanted(name, i) ? numbersUnder(item, name, [key, i]) : [];
      }),
    ),
  ]);

export const numberNames = (scene: Scene): string[] => [
  ...pathsIn(scene, (_, index) => index < MOST_OFFERED).keys(),
];

function pathOf(scene: Scene, name: string): Key[] {
  const path = pathsIn(scene, (owner) => name.startsWith(`${owner}.`)).get(name);
  if (!path)
    throw new InputError(tr`the scene has no number ${quoted(name)}${didYouMean(name, numberNames(scene))}`);
  return path;
}

const partOf = (owner: unknown, key: Key): unknown => (owner as Record<Key, unknown>)[key];

export const numberNamed = (scene: Scene, name: string): number =>
  pathOf(scene, name).reduce(partOf, scene) as number;

function replaced(owner: unknown, [key, ...rest]: readonly Key[], value: number): unknown {
  if (key === undefined) return value;
  const inner = replaced(partOf(owner, key), rest, value);
  return Array.isArray(owner) ? owner.with(Number(key), inner) : { ...(owner as object), [key]: inner };
}

export const withNumber = (scene: Scene, name: string, value: number): Scene =>
  replaced(scene, pathOf(scene, name), value) as Scene;
