import type * as z from 'zod';
import { applyChanges, sharingParts } from '../document/changes';
import { snapshot } from '../document/editing/steps';
import { exerciseId } from '../document/exercise-ids';
import { asKeyword } from '../document/fields';
import { freshId, isPrimitive } from '../document/objects';
import { checkRules } from '../document/rules';
import {
  beatSchema,
  FORMAT,
  MOST_STEPS,
  stepSchema,
  VERSION,
  type Beat,
  type LessonStep,
  type Scene,
  type SceneInput,
  type SceneObject,
} from '../document/schema';
import { withBulletBeats } from '../document/slides';
import { withPosition } from '../document/views';
import { cached } from '../drawing/type/fonts';
import { foreignContent } from '../input/foreign-content';
import { inPlace, InputError, quoted } from '../input/input-error';
import { looksLikeJson, parseJson } from '../input/json';
import { decodeText } from '../input/text';
import { tr } from '../language/phrases';
import { STOPS } from '../pipeline/stops';
import { segmentsOf } from '../stage/setup/setup';
import { haltsOf, nameAt, positionAfter } from '../stage/timeline/timeline';
import { TOPICS } from '../topics/list';
import { dropUnknownKeys, explainIssue, withinUnions } from './field-messages';
import { referencesIn, sceneSchema } from './schema';

export interface SceneReading {
  scene: Scene;
  warnings: string[];
  /** The embedded files, as written. */
  files?: unknown;
}

/** How many objects are tracked in a file that does not say. */
const TRACKED_BY_DEFAULT = 6;

const MOST_STEP_OBJECTS = 200_000;

function checkEnvelope(input: unknown): asserts input is Record<string, unknown> {
  const { format, version, frames } = (input ?? {}) as Record<string, unknown>;
  const [first] = Array.isArray(input) ? (input as unknown[]) : [];
  if (format !== FORMAT && (Array.isArray(frames) || (first as { rotation?: unknown } | null)?.rotation))
    throw new InputError(
      first
        ? tr`these look like cameras, and are read as such if the file is named cameras.json`
        : tr`these look like cameras, and are read as such if the file is named transforms.json`,
    );
  if (format !== FORMAT)
    throw new InputError(tr`format must be "${FORMAT}"; this is not a Frustum Lab scene`);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      tr`version ${version} was written by a newer Frustum Lab; this one reads version ${VERSION}`,
    );
  }
}

function withIds(objects: readonly SceneObject[]): SceneObject[] {
  const taken = new Set(objects.map((object) => object.id));
  const counts = new Map<string, number>();
  return objects.map((object) => {
    if (object.id) return object;
    const count = (counts.get(object.type) ?? 0) + 1;
    counts.set(object.type, count);
    const id = freshId(object.type, taken, Math.max(2, count));
    taken.add(id);
    return { ...object, id };
  });
}

/** Unknown keys are deleted from `input`. */
function parsed<T>(schema: z.ZodType<T>, input: unknown, isStrict = false): { data: T; warnings: string[] } {
  let result = schema.safeParse(input);
  const warnings = (result.error?.issues ?? [])
    .flatMap(withinUnions)
    .flatMap((issue) => (issue.code === 'unrecognized_keys' ? dropUnknownKeys(issue, input, isStrict) : []));
  if (!result.success) result = schema.safeParse(input);
  if (!result.success) throw new InputError(explainIssue(result.error.issues[0], input));
  return { data: result.data, warnings };
}

/** The fields that take longest to check, and that most steps leave alone. */
const LARGE_FIELDS = ['objects', 'annotations', 'board', 'camera', 'cameras', 'show'] as const;

const schemaWithout = cached((fields): z.ZodType =>
  sceneSchema.omit(Object.fromEntries(fields.split(' ').map((field) => [field, true])) as object),
);

/** `kept` are fields that have been read before, and stand in for the input's. */
function readState(
  input: Record<string, unknown>,
  isStrict = false,
  kept: Partial<Scene> = {},
): SceneReading {
  const fields = Object.keys(kept).join(' ');
  const fresh = Object.fromEntries(Object.entries(input).filter(([key]) => !Object.hasOwn(kept, key)));
  const { at } = (input.stage ?? {}) as { at?: unknown };
  const segment = typeof at === 'string' && !STOPS.some((stop) => stop === asKeyword(at)) ? at : undefined;
  const { data: own, warnings } = parsed(
    (fields ? schemaWithout(fields) : sceneSchema) as typeof sceneSchema,
    segment ? { ...fresh, stage: { ...(input.stage as object), at: 0 } } : fresh,
    isStrict,
  );
  const data = { ...own, ...kept };
  const objects = withIds(data.objects);
  const primitives = objects.filter(isPrimitive).slice(0, TRACKED_BY_DEFAULT);
  const tracked = 'tracked' in input ? data.tracked : primitives.map(({ id }) => ({ object: id }));
  const scene = { ...data, objects, tracked, steps: [] };
  checkRules(scene, referencesIn(scene));
  return { scene: segment ? withPosition(scene, positionNamed(scene, segment)) : scene, warnings };
}

/** Where a factor, a clipping plane's turn or any other segment of the scene's timeline ends. */
function positionNamed(scene: Scene, name: string): number {
  const segments = segmentsOf(scene, TOPICS);
  const at = positionAfter(segments, String(asKeyword(name)));
  const own = haltsOf(segments).flatMap((halt) => nameAt(segments, halt) ?? []);
  if (at !== undefined) return at;
  throw new InputError(
    tr`stage.at must be one of ${[...STOPS, ...own].join(', ')}, or a number, but is ${quoted(name)}`,
  );
}

/** The scene that a step's changes lead to. When `isStrict`, an unknown key is an error. */
export function readChanges(before: Scene, changes: Record<string, unknown>, isStrict = false): SceneReading {
  const kept = LARGE_FIELDS.filter((field) => before[field] && !Object.hasOwn(changes, field));
  const { scene, warnings } = readState(
    applyChanges(before, changes),
    isStrict,
    Object.fromEntries(kept.map((field) => [field, before[field]])),
  );
  return { scene: sharingParts(scene, before), warnings };
}

/** The scene that a step or a beat leads to: every key that its schema does not name is a change. */
function readMove(input: unknown, own: object, before: Scene): SceneReading {
  const changes = Object.entries(input as object).filter(([key]) => !Object.hasOwn(own, key));
  // Most of a lecture's slides change nothing.
  return changes.length === 0
    ? { scene: snapshot(before), warnings: [] }
    : readChanges(before, Object.fromEntries(changes));
}

function readStep(input: unknown, before: Scene): { step: LessonStep; warnings: string[] } {
  const {
    data: { beats: written, from: start, ...own },
    warnings,
  } = parsed(stepSchema, input);
  const first = readMove(input, stepSchema.shape, before);
  warnings.push(...first.warnings);
  const beats: Beat[] = [];
  written?.forEach((beat, index) => {
    const read = inPlace(`beats[${index}]`, () =>
      readMove((input as { beats: unknown[] }).beats[index], beatSchema.shape, (beats.at(-1) ?? first).scene),
    );
    beats.push({ ...beat, scene: read.scene });
    warnings.push(...read.warnings.map((warning) => `beats[${index}]: ${warning}`));
  });
  const named = own.exercise && { exercise: { id: exerciseId(own), ...own.exercise } };
  const from = start && inPlace('from', () => readChanges(first.scene, start));
  warnings.push(...(from?.warnings ?? []).map((warning) => `from: ${warning}`));
  const step = {
    ...own,
    ...named,
    ...(beats.length > 0 && { beats }),
    ...(from && { from: from.scene }),
    scene: first.scene,
  };
  checkStep(step);
  return { step: own.slide?.markdown === undefined ? step : withBulletBeats(step), warnings };
}

function checkStep({ exercise, beats, sweep }: LessonStep): void {
  if (exercise && (beats ?? sweep))
    throw new InputError(
      beats
        ? tr`an exercise cannot have beats; give the exercise a step of its own`
        : tr`an exercise cannot have a sweep; give the exercise a step of its own`,
    );
}

/** Validates parsed JSON and fills in its defaults. */
export function readSceneValue(input: unknown): SceneReading {
  checkEnvelope(input);
  const { steps: written = [], files, ...state } = input;
  const { scene, warnings } = readState(state);
  if (!Array.isArray(written) || written.length > MOST_STEPS)
    throw new InputError(tr`steps must be a list of at most ${MOST_STEPS} steps`);
  const clicks = written.reduce<number>(
    (sum, step: { beats?: unknown[] } | null) =>
      sum + 1 + (Array.isArray(step?.beats) ? step.beats.length : 0),
    0,
  );
  if (clicks * scene.objects.length > MOST_STEP_OBJECTS)
    throw new InputError(
      tr`${clicks} steps times ${scene.objects.length} objects is more than the limit of ${MOST_STEP_OBJECTS}; split the lesson, or make the objects one model`,
    );
  const steps: LessonStep[] = [];
  written.forEach((entry: unknown, index) => {
    const last = steps.at(-1);
    const read = inPlace(`steps[${index}]`, () =>
      readStep(entry, (last?.beats?.at(-1) ?? last)?.scene ?? scene),
    );
    steps.push(read.step);
    warnings.push(...read.warnings.map((warning) => `steps[${index}]: ${warning}`));
  });
  return { scene: { ...scene, steps }, warnings, files };
}

export function readScene(bytes: Uint8Array): SceneReading {
  const foreign = looksLikeJson(bytes) ? null : foreignContent(bytes);
  if (foreign) throw foreign;
  const { value, warnings } = parseJson(decodeText(bytes, { exact: true }));
  const reading = readSceneValue(value);
  return { ...reading, warnings: [...warnings, ...reading.warnings] };
}

/** A scene from code, with everything that is left out at its default. */
export const makeScene = (fields: Omit<SceneInput, 'format' | 'version'>): Scene =>
  readSceneValue({ format: FORMAT, version: VERSION, ...fields }).scene;

/** An edit leaves all but a few of a lecture's steps as they were, and most leave its cameras. */
const checked = new WeakSet<object>();

/** Throws an InputError unless an edited scene could be saved and opened again. */
export function checkScene(scene: Scene): void {
  const { steps, ...state } = scene;
  const { cameras } = state;
  const { error } = sceneSchema.safeParse(
    cameras && checked.has(cameras) ? { ...state, cameras: undefined } : state,
  );
  if (error) throw new InputError(explainIssue(error.issues[0], state));
  if (cameras) checked.add(cameras);
  checkRules(scene, referencesIn(scene));
  if (steps.length > MOST_STEPS) throw new InputError(tr`a lesson can have at most ${MOST_STEPS} steps`);
  for (const step of steps.filter((one) => !checked.has(one))) {
    const fault = stepSchema.safeParse(step).error;
    if (fault) throw new InputError(explainIssue(fault.issues[0], step));
    checkStep(step);
    checked.add(step);
  }
}
