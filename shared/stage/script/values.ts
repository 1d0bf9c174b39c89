import jsep from 'jsep';
import { isPrimitive, verticesOf } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { InputError, messageOf, quoted } from '../../input/input-error';
import { fixed, short, tuple } from '../../input/numbers';
import type { Mat4 } from '../../maths/matrix';
import { range } from '../../maths/scalar';
import { distance, type Vector } from '../../maths/vector';
import { clipPrimitive } from '../../pipeline/05-clipping';
import { followVertex, type Journey } from '../../pipeline/07-vertex';
import { depthResolution, USUAL_FORMAT } from '../../pipeline/11-depth';
import { fieldOfView } from '../../pipeline/cameras/lenses';
import type { Setup } from '../setup';
import { subjectOf, trackedSubjects } from '../subjects';

export type Value = number | Vector | { [name: string]: Value | null | undefined };

/** A topic's say in captions. */
export interface ValueHooks {
  /** Its live numbers, by name. One gives undefined while its switch is off. */
  values?: Readonly<Record<string, (scene: Scene, setup: Setup) => Value | undefined>>;
}

const entriesOf = (m: Mat4): Value =>
  Object.fromEntries(m.flatMap((row, i) => row.map((entry, j) => [`m${i + 1}${j + 1}`, entry])));

export function pointValues(
  { pipeline, features }: Setup,
  { object, world, eye, clip, ndc, window }: Journey,
): Record<string, Value | null> {
  const away = pipeline.convention.forwardZ * eye[2];
  const gap = depthResolution(pipeline, features.depthFormat ?? USUAL_FORMAT, away);
  const pixel = window && [Math.floor(window[0]), Math.floor(window[1])];
  return {
    object: object.slice(0, 3),
    world: world.slice(0, 3),
    eye: eye.slice(0, 3),
    clip,
    ndc,
    window,
    pixel,
    distance: away,
    gap,
  };
}

function namedValue(
  scene: Scene,
  setup: Setup,
  topics: readonly ValueHooks[],
  name: string,
): Value | undefined {
  const { pipeline } = setup;
  const { lens, camera, image, clipFromEye } = pipeline;
  for (const { values = {} } of topics) {
    const value = Object.hasOwn(values, name) ? values[name](scene, setup) : undefined;
    if (value !== undefined) return value;
  }
  const spanning = (low: number, high: number): number =>
    lens.perspective ? (fieldOfView(2 * high) - fieldOfView(2 * low)) / 2 : 0;
  const general: Record<string, Value | undefined> = {
    near: lens.near,
    far: lens.far,
    fovX: spanning(lens.left, lens.right),
    fovY: spanning(lens.bottom, lens.top),
    aspect: image.width / image.height,
    width: image.width,
    height: image.height,
    eye: camera.eye,
    target: camera.target,
    distance: lens.perspective ? distance(camera.eye, camera.target) : Infinity,
    infinity: clipFromEye[2][2] / clipFromEye[3][2],
    view: entriesOf(pipeline.eyeFromWorld),
    projection: entriesOf(clipFromEye),
    camera: Object.fromEntries(
      Object.entries(camera.projection).filter((entry) => typeof entry[1] === 'number'),
    ) as Value,
  };
  if (Object.hasOwn(general, name)) return general[name];

  const primitives = setup.placed.flatMap(({ object, worldFromObject }) =>
    isPrimitive(object) ? [{ object, worldFromObject }] : [],
  );
  const vertices = primitives.flatMap(({ object }) =>
    range(verticesOf(object).length).map((vertex) => subjectOf(scene, setup, { object: object.id, vertex })),
  );
  const subject = [...trackedSubjects(scene, setup), ...vertices].find(
    (candidate) => candidate?.name === name,
  );
  if (subject) return pointValues(setup, subject.journey);
  const whole = primitives.find(({ object }) => object.id === name);
  const clips =
    whole &&
    verticesOf(whole.object).map((vertex) => followVertex(pipeline, whole.worldFromObject, vertex).clip);
  return clips && { corners: clipPrimitive(clips, pipeline.planes).length };
}

const OPERATIONS: Record<string, ((a: number, b: number) => number) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

function member(owner: Value, name: string): Value | null | undefined {
  if (Array.isArray(owner)) return name.length === 1 ? (owner as Vector)['xyzw'.indexOf(name)] : undefined;
  return typeof owner === 'object' && Object.hasOwn(owner, name)
    ? (owner as Record<string, Value>)[name]
    : undefined;
}

/** Names, dots and arithmetic, and nothing else: a caption is never run as code. */
function evaluate(node: jsep.Expression, lookUp: (name: string) => Value | undefined): Value {
  const known = (value: Value | null | undefined, name: string): Value => {
    if (value === undefined || value === null) throw new InputError(`there is no ${quoted(name)} here`);
    return value;
  };
  const number = (part: unknown): number => {
    const value = evaluate(part as jsep.Expression, lookUp);
    if (typeof value !== 'number') throw new InputError('only single numbers can be added or multiplied');
    return value;
  };
  const operation = OPERATIONS[String(node.operator)];
  if (node.type === 'Literal' && typeof node.value === 'number') return node.value;
  if (node.type === 'Identifier') return known(lookUp(String(node.name)), String(node.name));
  if (node.type === 'UnaryExpression' && node.operator === '-') return -number(node.argument);
  if (node.type === 'BinaryExpression' && operation) return operation(number(node.left), number(node.right));
  if (node.type !== 'MemberExpression' || node.computed)
    throw new InputError('only names and + − * / can stand here');
  const name = String((node.property as jsep.Expression).name);
  return known(member(evaluate(node.object as jsep.Expression, lookUp), name), name);
}

export const FAULT = '⚠';

const PLACEHOLDER = /\{\{([^{}\\:]{1,200})(?::(\d))?\}\}/g;

/** Replaces each `{{name}}`, or `{{name:decimals}}`, by its value in the scene. A fault is shown in its place. */
export function fillValues(text: string, scene: Scene, setup: Setup, topics: readonly ValueHooks[]): string {
  return text.replace(PLACEHOLDER, (_, source: string, decimals?: string) => {
    const format = (value: number): string =>
      decimals
        ? fixed(value, Number(decimals))
        : short(Math.abs(value) < 1e-12 ? 0 : value, Math.abs(value) >= 1000 ? 6 : 3);
    try {
      const value = evaluate(jsep(source), (name) => namedValue(scene, setup, topics, name));
      if (typeof value !== 'number' && !Array.isArray(value))
        throw new InputError(`${quoted(source)} needs one of .${Object.keys(value).join(' .')}`);
      return typeof value === 'number' ? format(value) : tuple(value, format);
    } catch (error) {
      return `${FAULT} ${messageOf(error)}`;
    }
  });
}
