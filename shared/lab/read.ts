import type * as z from 'zod';
import { applyChanges, sharingParts } from '../document/changes';
import { exerciseId } from '../document/exercise-ids';
import { freshId, isPrimitive } from '../document/objects';
import { checkRules } from '../document/rules';
import {
  FORMAT,
  MOST_STEPS,
  stepSchema,
  VERSION,
  type LessonStep,
  type Scene,
  type SceneInput,
  type SceneObject,
} from '../document/schema';
import { inPlace, InputError } from '../input/input-error';
import { foreignContent } from '../input/foreign-content';
import { looksLikeJson, parseJson } from '../input/json';
import { decodeText } from '../input/text';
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
  const { format, version } = (input ?? {}) as Record<string, unknown>;
  if (format !== FORMAT) throw new InputError(`format must be "${FORMAT}"; this is not a Frustum Lab scene`);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `version ${version} was written by a newer Frustum Lab; this one reads version ${VERSION}`,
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
function parsed<T>(schema: z.ZodType<T>, input: unknown): { data: T; warnings: string[] } {
  let result = schema.safeParse(input);
  const warnings = (result.error?.issues ?? [])
    .flatMap(withinUnions)
    .flatMap((issue) => (issue.code === 'unrecognized_keys' ? dropUnknownKeys(issue, input) : []));
  if (!result.success) result = schema.safeParse(input);
  if (!result.success) throw new InputError(explainIssue(result.error.issues[0], input));
  return { data: result.data, warnings };
}

function readState(input: Record<string, unknown>): SceneReading {
  const { data, warnings } = parsed(sceneSchema, input);
  const objects = withIds(data.objects);
  const primitives = objects.filter(isPrimitive).slice(0, TRACKED_BY_DEFAULT);
  const tracked = 'tracked' in input ? data.tracked : primitives.map(({ id }) => ({ object: id }));
  const scene = { ...data, objects, tracked, steps: [] };
  checkRules(scene, referencesIn(scene));
  return { scene, warnings };
}

/** The scene that a step's changes lead to. */
export function readChanges(before: Scene, changes: Record<string, unknown>): SceneReading {
  const { scene, warnings } = readState(applyChanges(before, changes));
  return { scene: sharingParts(scene, before), warnings };
}

function readStep(input: unknown, before: Scene): { step: LessonStep; warnings: string[] } {
  const { data: own, warnings: unknown } = parsed(stepSchema, input);
  const changes = Object.fromEntries(
    Object.entries(input as object).filter(([key]) => !Object.hasOwn(stepSchema.shape, key)),
  );
  const { scene, warnings } = readChanges(before, changes);
  const named = own.exercise && { exercise: { id: exerciseId(own), ...own.exercise } };
  return { step: { ...own, ...named, scene }, warnings: [...unknown, ...warnings] };
}

/** Validates parsed JSON and fills in its defaults. */
export function readSceneValue(input: unknown): SceneReading {
  checkEnvelope(input);
  const { steps: written = [], files, ...state } = input;
  const { scene, warnings } = readState(state);
  if (!Array.isArray(written) || written.length > MOST_STEPS)
    throw new InputError(`steps must be a list of at most ${MOST_STEPS} steps`);
  if (written.length * scene.objects.length > MOST_STEP_OBJECTS)
    throw new InputError(
      `${written.length} steps times ${scene.objects.length} objects is more than the limit of ${MOST_STEP_OBJECTS}; split the lesson, or make the objects one model`,
    );
  const steps: LessonStep[] = [];
  written.forEach((entry: unknown, index) => {
    const read = inPlace(`steps[${index}]`, () => readStep(entry, steps.at(-1)?.scene ?? scene));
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

/** Throws an InputError unless an edited scene could be saved and opened again. */
export function checkScene(scene: Scene): void {
  const { steps, ...state } = scene;
  delete state.passage;
  delete state.attempt;
  const { error } = sceneSchema.safeParse(state);
  if (error) throw new InputError(explainIssue(error.issues[0], state));
  checkRules(scene, referencesIn(scene));
  if (steps.length > MOST_STEPS) throw new InputError(`a lesson can have at most ${MOST_STEPS} steps`);
  for (const step of steps) {
    const fault = stepSchema.safeParse(step).error;
    if (fault) throw new InputError(explainIssue(fault.issues[0], step));
  }
}
