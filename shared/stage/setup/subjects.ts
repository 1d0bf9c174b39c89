import { isPrimitive, sameTarget, verticesOf } from '../../document/objects';
import type { Scene, Target } from '../../document/schema';
import { cached } from '../../drawing/type/fonts';
import { plainText } from '../../drawing/type/rich-text';
import { Memo, rememberFor } from '../../maths/remembering';
import type { Vec3 } from '../../maths/vector';
import type { Journey } from '../../pipeline/07-vertex';
import { findPlaced, positionOf, type Placed } from './placed';
import type { Setup } from './setup';
import { journeyOf } from './shaded';

/** A vertex that the stage follows by name. */
export interface Subject {
  target: Required<Target>;
  placed: Placed;
  name: string;
  position: Vec3;
  journey: Journey;
}

const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

/** Its label if it has one; A for the first end of a line called AB; otherwise the object's id and an index. */
export function vertexName(scene: Scene, id: string, count: number, vertex: number): string {
  const labelOf = (wanted: Target): string | undefined =>
    scene.tracked.find((entry) => sameTarget(entry, wanted))?.label;
  const own = labelOf({ object: id, vertex });
  if (own) return own;
  const whole = labelOf({ object: id }) ?? id;
  if (count === 1) return whole;
  if (/^[A-Z]+$/.test(whole) && whole.length === count) return whole[vertex];
  return whole + [...String(vertex)].map((digit) => SUBSCRIPTS[Number(digit)]).join('');
}

function subjectAt(scene: Scene, setup: Setup, placed: Placed, vertex: number): Subject {
  const target = { object: placed.object.id, vertex };
  const position = positionOf(placed, vertex);
  const journey = keptJourney(setup, placed, vertex);
  return {
    target,
    placed,
    name: vertexName(scene, placed.object.id, placed.mesh.vertexCount, vertex),
    position,
    journey,
  };
}

const journeysIn = rememberFor<Setup, (placed: Placed) => Map<number, Journey>>(() =>
  rememberFor(() => new Map()),
);

export function keptJourney(setup: Setup, placed: Placed, vertex: number): Journey {
  const known = journeysIn(setup)(placed);
  const journey = known.get(vertex) ?? journeyOf(setup, placed, vertex);
  known.set(vertex, journey);
  return journey;
}

/** A whole object stands for its first vertex. The box that stands in for a missing model has none to speak of. */
export function subjectOf(scene: Scene, setup: Setup, wanted: Target | undefined): Subject | null {
  const placed = findPlaced(setup, wanted);
  return placed && !placed.mesh.isMissing && placed.mesh.vertexCount > 0
    ? subjectAt(scene, setup, placed, wanted?.vertex ?? 0)
    : null;
}

const isVertex = (setup: Setup, target: Target): boolean =>
  target.vertex !== undefined || findPlaced(setup, target)?.object.type === 'point';

/** The vertex whose numbers the strip shows: the selected one, or else the best that there is. */
export function leadSubject(scene: Scene, setup: Setup): Subject | null {
  const { selected } = scene.stage;
  const candidates = [...(selected ? [selected] : []), ...scene.tracked];
  const firstPrimitive = scene.objects.find(isPrimitive);
  const fallback = candidates[0] ?? (firstPrimitive && { object: firstPrimitive.id });
  return subjectOf(scene, setup, candidates.find((target) => isVertex(setup, target)) ?? fallback);
}

const trackedIn = rememberFor<Setup, Memo<readonly Subject[]>>(() => new Memo(1));

/** The lead subject first, and then every other tracked vertex. */
export const trackedSubjects = (scene: Scene, setup: Setup): readonly Subject[] =>
  trackedIn(setup).of([scene.objects, scene.tracked, scene.stage.selected], null, () =>
    findTracked(scene, setup),
  );

function findTracked(scene: Scene, setup: Setup): Subject[] {
  const all = [
    leadSubject(scene, setup),
    ...scene.tracked
      .filter((target) => isVertex(setup, target))
      .map((target) => subjectOf(scene, setup, target)),
  ].filter((subject) => subject !== null);
  return all.filter((subject, i) => all.findIndex((other) => sameTarget(other.target, subject.target)) === i);
}

const MATHS_NAME = /^([A-Za-z])(['′]*)([0-9₀-₉]*)$/;

/** TeX for a name such as P or T₂; null for any other, which is then set as plain text. */
export function nameTex(name: string): string | null {
  const [, letter, primes, index] = MATHS_NAME.exec(name) ?? [];
  if (!letter) return null;
  const digits = [...index]
    .map((digit) => (SUBSCRIPTS.includes(digit) ? SUBSCRIPTS.indexOf(digit) : digit))
    .join('');
  return `${letter}${digits && `_{${digits}}`}${"'".repeat(primes.length)}`;
}

/** A name made safe to stand in text that may hold TeX. */
export const nameText = cached((name): string => {
  const tex = nameTex(name);
  const shortened = name.length > 24 ? `${name.slice(0, 23)}…` : name;
  return tex ? `$${tex}$` : plainText(shortened.replace(/\s+/g, ' '));
});

/** The tracked vertices, and then those of every point, line and triangle. */
export function namedSubjects(scene: Scene, setup: Setup): Subject[] {
  const vertices = setup.placed.flatMap((placed) =>
    isPrimitive(placed.object)
      ? verticesOf(placed.object).map((_, vertex) => subjectAt(scene, setup, placed, vertex))
      : [],
  );
  return [...trackedSubjects(scene, setup), ...vertices];
}
