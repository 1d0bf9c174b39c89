import { exerciseOf } from '../../document/editing/steps';
import { isPrimitive, verticesOf } from '../../document/objects';
import { drawnNumbers, isOwnNumber } from '../../document/random-numbers';
import type { Target } from '../../document/schema';
import type { Shown } from '../../document/shown';
import type { Mat4 } from '../../maths/matrix';
import { asPoint, centroid, mix, type Vec3 } from '../../maths/vector';
import { clipPrimitive } from '../../pipeline/05-clipping';
import { followVertex } from '../../pipeline/07-vertex';
import type { Placed } from '../setup/placed';
import type { Setup } from '../setup/setup';
import { namedSubjects } from '../setup/subjects';
import { cameraValues, entriesOf, otherValue } from './camera-values';
import { NAMED_PLACES } from './places';
import { placeValue, pointValues, type Value, type ValueHooks } from './value';
import { conventionNumbers } from './variants';

type Names = Map<string, () => Value | null | undefined>;

/** Where an object is: in its place, or on its way there. */
export type Placing = (placed: Placed) => Mat4;

export const vertexValue = (setup: Setup, model: Mat4, position: Vec3): Record<string, Value | null> =>
  pointValues(setup, followVertex(setup.pipeline, model, position));

/** An object stands for its middle. `corners` counts what clipping leaves of a line or triangle. */
function objectValue(setup: Setup, { object, mesh }: Placed, model: Mat4): Value {
  if (!isPrimitive(object))
    return {
      ...vertexValue(setup, model, mix(mesh.bounds.min, mesh.bounds.max, 0.5)),
      model: entriesOf(model),
    };
  const clips = verticesOf(object).map((vertex) => followVertex(setup.pipeline, model, vertex).clip);
  return {
    ...vertexValue(setup, model, centroid(verticesOf(object))),
    model: entriesOf(model),
    corners: clipPrimitive(clips, setup.pipeline.planes).length,
  };
}

/** A name as a keyboard can type it: T0 for T₀. */
export const typedName = (name: string): string => name.normalize('NFKD');

export const isIdentifier = (name: string): boolean => /^[\p{L}_][\p{L}\p{N}_′]*$/u.test(name);

/** How an expression says a vertex: by its name, if that is one word. */
export const vertexExpression = (name: string, { object, vertex }: Required<Target>): string =>
  isIdentifier(typedName(name)) ? typedName(name) : `vertex(${JSON.stringify(object)}, ${vertex})`;

/** Every name that an expression can use. Where two things share one, the first here has it. */
export function namesIn(
  { scene, attempt }: Shown,
  setup: Setup,
  topics: readonly ValueHooks[],
  placing: Placing,
): Names {
  const names: Names = new Map();
  const offer = (name: string, find: () => Value | null | undefined): void => {
    const earlier = names.get(name);
    names.set(name, earlier ? () => earlier() ?? find() : find);
  };
  const exercise = exerciseOf(scene);
  for (const [varied, value] of exercise ? drawnNumbers(exercise, attempt?.seed ?? 0) : [])
    if (isOwnNumber(varied)) offer(varied.field, () => value);
  for (const name of exercise ? (['guess', 'answer'] as const) : []) {
    const value = attempt?.[name];
    offer(name, () => (typeof value === 'object' ? placeValue(setup, asPoint(value)) : value));
  }
  for (const { values = {} } of topics)
    for (const [name, find] of Object.entries(values)) offer(name, () => find(scene, setup));
  for (const [name, value] of Object.entries(cameraValues(setup))) offer(name, () => value);
  for (const { name, placed, position } of namedSubjects(scene, setup))
    for (const spelling of new Set([name, typedName(name)]))
      offer(spelling, () => vertexValue(setup, placing(placed), position));
  for (const placed of setup.placed)
    offer(placed.object.id, () =>
      placed.mesh.isMissing ? null : objectValue(setup, placed, placing(placed)),
    );
  for (const { id } of scene.cameras ?? [])
    offer(id, () => {
      const other = setup.other(id);
      return other && otherValue(setup, other);
    });
  for (const [name, find] of NAMED_PLACES)
    offer(name, () => {
      const place = find(setup);
      return place && placeValue(setup, place);
    });
  const { convention, lens } = setup.pipeline;
  const sign = convention.signedPlanes ? -1 : 1;
  for (const [name, value] of Object.entries({
    ...conventionNumbers(convention),
    n: sign * lens.near,
    f: sign * lens.far,
    pi: Math.PI,
  }))
    offer(name, () => value);
  for (const { laterValues = {} } of topics)
    for (const [name, find] of Object.entries(laterValues)) offer(name, () => find(scene, setup));
  return names;
}
