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

const byId = ({ objects }: Scene): Json => Object.fromEntries(objects.map((object) => [object.id, object]));

/** In a step, `objects` is either a whole list, or changes by id. */
function patchedObjects(before: Scene, changes: Json): unknown[] {
  const own = new Map(Object.entries(changes));
  const kept = before.objects.map((object) =>
    own.has(object.id) ? [object.id, patched(object, own.get(object.id))] : [object.id, object],
  );
  const added = [...own].filter(([id]) => !before.objects.some((object) => object.id === id));
  return [...kept, ...added].flatMap(([id, object]) =>
    object === null ? [] : [isRecord(object) ? { ...object, id } : object],
  );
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
  const objects = isRecord(changes.objects)
    ? patchedObjects(before, changes.objects)
    : (changes.objects ?? before.objects);
  const state = patched(
    { ...before, ...keyframeOf(before), steps: undefined },
    { ...changes, objects },
  ) as Json;
  const { annotations } = changes;
  return isListWithIds(annotations)
    ? { ...state, annotations: Object.fromEntries(annotations.map(({ id, ...own }) => [id, own])) }
    : state;
}

const stateOf = (scene: Scene): Json => ({ ...keyframeOf(scene), objects: undefined });

/** What a step must say to get from one scene to the next. */
export function changesBetween(from: Scene, to: Scene): Json {
  const changes = { ...(patchBetween(stateOf(from), stateOf(to)) as Json), ...reordered(from, to) };
  if (sameData(from.objects, to.objects)) return changes;
  const byName = patchBetween({ all: byId(from) }, { all: byId(to) }) as { all?: Json };
  // Changes by id cannot say that objects have changed their order.
  const isEnough = byName.all && sameData(patchedObjects(from, byName.all), to.objects);
  return { ...changes, objects: isEnough ? byName.all : to.objects };
}

/** Takes from `earlier` every part that is the same, so that what was worked out for it need not be again. */
export function sharingParts(scene: Scene, earlier: Scene): Scene {
  const known = new Map(earlier.objects.map((object) => [object.id, object]));
  const shared = <T>(part: T, old: T | undefined): T =>
    old !== undefined && sameData(part, old) ? old : part;
  const objects = scene.objects.map((object) => shared(object, known.get(object.id)));
  const parts = { ...scene, objects };
  return {
    ...scene,
    ...Object.fromEntries(SETUP_FIELDS.map((field) => [field, shared(parts[field], earlier[field])])),
  };
}
