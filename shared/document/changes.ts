import { sameData } from '../maths/same-data';
import { keyframeOf, SETUP_FIELDS } from './keyframe';
import type { Scene } from './schema';

type Json = Record<string, unknown>;

const isRecord = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isOtherKind = (base: Json, other: Json): boolean => 'type' in other && other.type !== base.type;

/** JSON Merge Patch (RFC 7396), except that an object of another `type` replaces the old one whole. */
function patched(base: unknown, patch: unknown): unknown {
  if (!isRecord(patch)) return patch;
  const start = isRecord(base) && !isOtherKind(base, patch) ? base : {};
  const changed = Object.entries(patch).map(([key, value]) => [
    key,
    patched(Object.hasOwn(start, key) ? start[key] : undefined, value),
  ]);
  return Object.fromEntries(
    Object.entries({ ...start, ...Object.fromEntries(changed) }).filter(
      ([, value]) => value !== null && value !== undefined,
    ),
  );
}

function patchBetween(from: unknown, to: unknown): unknown {
  if (!isRecord(from) || !isRecord(to) || isOtherKind(from, to)) return to ?? null;
  const keys = Object.keys({ ...from, ...to }).filter((key) => !sameData(from[key], to[key]));
  return Object.fromEntries(keys.map((key) => [key, patchBetween(from[key], to[key])]));
}

type Named = { id: string };

/** In a step, each of these is either a whole list, or changes by id. */
const LISTS = ['objects', 'cameras'] as const;

const byId = (list: readonly Named[]): Json => Object.fromEntries(list.map((item) => [item.id, item]));

function patchedList(before: readonly Named[], changes: Json): unknown[] {
  const own = new Map(Object.entries(changes));
  const kept = before.map((item) => [item.id, own.has(item.id) ? patched(item, own.get(item.id)) : item]);
  const added = [...own].filter(([id]) => !before.some((item) => item.id === id));
  return [...kept, ...added].flatMap(([id, item]) =>
    item === null ? [] : [isRecord(item) ? { ...item, id } : item],
  );
}

function listChanges(from: readonly Named[] = [], to: readonly Named[] | undefined): unknown {
  if (!to) return null;
  const { all } = patchBetween({ all: byId(from) }, { all: byId(to) }) as { all?: Json };
  // Changes by id cannot say that the order has changed.
  return all && sameData(patchedList(from, all), to) ? all : to;
}

const isListWithIds = (value: unknown): value is (Json & { id: string })[] =>
  Array.isArray(value) && value.every((one) => isRecord(one) && typeof one.id === 'string');

/** Annotations are drawn in their order, which a patch cannot change. So another order is written as a whole list. */
function reordered({ annotations: before = {} }: Scene, { annotations = {} }: Scene): Json {
  const patchedOrder = Object.keys({ ...before, ...annotations }).filter((id) => id in annotations);
  return sameData(patchedOrder, Object.keys(annotations))
    ? {}
    : { annotations: Object.entries(annotations).map(([id, own]) => ({ id, ...own })) };
}

/** The fields of the scene that a step reaches, yet to be validated. */
export function applyChanges(before: Scene, changes: Json): Json {
  const lists = LISTS.flatMap((key) => {
    const own = changes[key];
    return isRecord(own) ? [[key, patchedList(before[key] ?? [], own)]] : [];
  });
  const state = patched(
    { ...before, ...keyframeOf(before), steps: undefined },
    { ...changes, objects: changes.objects ?? before.objects, ...Object.fromEntries(lists) },
  ) as Json;
  const { annotations } = changes;
  return isListWithIds(annotations)
    ? { ...state, annotations: Object.fromEntries(annotations.map(({ id, ...own }) => [id, own])) }
    : state;
}

const stateOf = (scene: Scene): Json => ({ ...keyframeOf(scene), objects: undefined, cameras: undefined });

/** What a step must say to get from one scene to the next. */
export function changesBetween(from: Scene, to: Scene): Json {
  const changes: Json = { ...(patchBetween(stateOf(from), stateOf(to)) as Json), ...reordered(from, to) };
  for (const key of LISTS) if (!sameData(from[key], to[key])) changes[key] = listChanges(from[key], to[key]);
  return changes;
}

/** Takes from `earlier` every part that is the same, so that what was worked out for it need not be again. */
export function sharingParts(scene: Scene, earlier: Scene): Scene {
  const known = new Map(earlier.objects.map((object) => [object.id, object]));
  const shared = <T>(part: T, old: T | undefined): T =>
    old !== undefined && sameData(part, old) ? old : part;
  const objects = scene.objects.map((object) => shared(object, known.get(object.id)));
  const cameras = scene.cameras?.map((camera, index) => shared(camera, earlier.cameras?.[index]));
  const parts = { ...scene, objects, cameras };
  return {
    ...scene,
    ...(scene.photo && { photo: shared(scene.photo, earlier.photo) }),
    ...Object.fromEntries(SETUP_FIELDS.map((field) => [field, shared(parts[field], earlier[field])])),
  };
}
