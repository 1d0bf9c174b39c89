import { seenBy } from '../document/cameras';
import { sharingParts } from '../document/changes';
import { withConvention, withProjection } from '../document/editing/camera';
import { throughCamera } from '../document/editing/cameras';
import { boardItems } from '../document/editing/figure';
import { MIRROR, mirrored, withOtherWinding } from '../document/editing/mirroring';
import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { keyframesOf, onScript, stepOf } from '../document/editing/steps';
import { hasControls, type Exercise } from '../document/exercise';
import { mapScenes } from '../document/objects';
import type { LessonStep, Scene } from '../document/schema';
import { withShow } from '../document/switches';
import { withPosition } from '../document/views';
import { splitTex } from '../drawing/type/rich-text';
import { unlessFaulty } from '../input/input-error';
import { tr } from '../language/phrases';
import { IDENTITY, invert, isAffine, mapMatrix, multiply } from '../maths/matrix';
import type { Vec2 } from '../maths/vector';
import { CONVENTIONS, planeDepths, type ConventionName } from '../pipeline/03-conventions';
import { pipelineOf } from '../pipeline/07-vertex';
import { PLACEHOLDER } from '../stage/expressions/values';
import { followsConvention } from '../stage/expressions/variants';
import { segmentsOf, uprightMatrix } from '../stage/setup/setup';
import { nameAt, positionAfter } from '../stage/timeline/timeline';
import { TOPICS } from '../topics/list';
import { readChanges } from './read';

// A lesson that holds in any convention keeps its pictures, and its numbers change. Any other scene keeps its world's numbers.

/** A typed matrix that gives the same picture and the same depths. */
function withSameMatrix(before: Scene, scene: Scene, isMirrored: boolean): Scene {
  const { projection } = scene.camera;
  if (projection.type !== 'matrix') return scene;
  const old = pipelineOf(before);
  const convention = CONVENTIONS[scene.convention];
  const wSign = isAffine(projection.rows) ? 1 : convention.perspectiveWSign;
  const clipFromUpright =
    invert(uprightMatrix({ convention, wSign, depths: planeDepths(convention, projection.reversedZ) })) ??
    IDENTITY;
  const rows = multiply(clipFromUpright, uprightMatrix(old), projection.rows, isMirrored ? MIRROR : IDENTITY);
  return withProjection(scene, { ...projection, rows: mapMatrix(rows, (entry) => entry + 0) });
}

function converted(before: Scene, name: ConventionName): Scene {
  if (before.convention === name || before.anyConvention === false) return before;
  const [from, to] = [CONVENTIONS[before.convention], CONVENTIONS[name]];
  const isMirrored = from.forwardZ !== to.forwardZ;
  let scene = withConvention(before, name);
  // A photograph cannot be mirrored, so the world is.
  if (before.anyConvention ?? before.photo) {
    scene = { ...(isMirrored ? mirrored(before) : before), convention: name };
    if (from.frontFace !== to.frontFace)
      scene = TOPICS.reduce((own, { rewound }) => rewound?.(own) ?? own, withOtherWinding(scene));
    for (const id of [
      undefined,
      ...(before.cameras ?? []).filter(({ projection }) => projection.type === 'matrix').map((one) => one.id),
    ])
      scene = throughCamera(scene, id, (own) => withSameMatrix(seenBy(before, id), own, isMirrored));
    if (from.windowOrigin !== to.windowOrigin)
      for (const key of TOPICS.flatMap(({ pixelSwitches = [] }) => pixelSwitches)) {
        const pixel = scene.show[key] as Vec2 | undefined;
        if (pixel)
          scene = withShow(scene, { [key]: [pixel[0], Math.max(0, scene.image.height - 1 - pixel[1])] });
      }
  }
  // A derivation has more factors in some conventions than in others.
  const id = nameAt(segmentsOf(before, TOPICS), before.stage.at);
  return withPosition(
    scene,
    (id ? positionAfter(segmentsOf(scene, TOPICS), id) : undefined) ?? before.stage.at,
  );
}

/** A range of one of the scene's numbers, wherever the change takes it. */
function convertedRange<T extends { field: string; from: number; to: number }>(
  range: T,
  scene: Scene,
  name: ConventionName,
): T {
  const [from, to] = unlessFaulty(() =>
    [range.from, range.to].map((end) =>
      numberNamed(converted(withNumber(scene, range.field, end), name), range.field),
    ),
  ).sort((a, b) => a - b);
  return from === undefined ? range : { ...range, from, to };
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A patch of the same shape, with its values taken from `source`. */
const refilled = (patch: unknown, source: unknown): unknown =>
  patch === null
    ? null
    : isRecord(patch) && isRecord(source) && !('type' in patch)
      ? Object.fromEntries(Object.entries(patch).map(([key, inner]) => [key, refilled(inner, source[key])]))
      : (source ?? patch);

function convertedReveal(
  reveal: Record<string, unknown>,
  scene: Scene,
  name: ConventionName,
): Record<string, unknown> {
  const [shown] = unlessFaulty(() => [converted(readChanges(scene, structuredClone(reveal)).scene, name)]);
  if (!shown) return reveal;
  const listed = (key: 'objects' | 'cameras'): unknown =>
    Array.isArray(reveal[key])
      ? shown[key]
      : Object.fromEntries((shown[key] ?? []).map((item) => [item.id, item]));
  const source = { ...shown, objects: listed('objects'), cameras: listed('cameras') };
  // By way of JSON, since a patch keeps no undefined.
  return JSON.parse(JSON.stringify(refilled(reveal, source))) as Record<string, unknown>;
}

function convertedExercise(exercise: Exercise, scene: Scene, name: ConventionName): Exercise {
  const own = {
    ...exercise,
    vary: exercise.vary.map((varied) => convertedRange(varied, scene, name)),
    ...(exercise.reveal && { reveal: convertedReveal(exercise.reveal, scene, name) }),
  };
  return hasControls(own)
    ? { ...own, controls: own.controls.map((control) => convertedRange(control, scene, name)) }
    : own;
}

/** A scene or a whole lesson in another convention. Steps that are about their own keep it. */
export function inConvention(lesson: Scene, name: ConventionName): Scene {
  if (lesson.steps.length === 0) return converted(lesson, name);
  let last: Scene | undefined;
  const next = (scene: Scene): Scene => (last = sharingParts(converted(scene, name), last ?? scene));
  const steps = lesson.steps.map((step): LessonStep => {
    const { scene, beats, exercise, sweep } = step;
    if (scene.convention === name || scene.anyConvention === false) return step;
    return {
      ...mapScenes(step, next),
      ...(exercise && { exercise: convertedExercise(exercise, scene, name) }),
      ...(sweep && { sweep: convertedRange(sweep, beats?.at(-1)?.scene ?? scene, name) }),
    };
  });
  return onScript({ ...lesson, steps });
}

/** A formula with a relation or a matrix in it, whose signs are typed and not derived. */
const isFixedFormula = (tex: string): boolean =>
  /[=<>]|\\(le|ge|approx|begin)/.test(tex) &&
  !followsConvention(tex) &&
  /[A-Za-z]/.test(tex.replace(PLACEHOLDER, '').replace(/^[^=]*=\s*$/, ''));

function hasFixedFormulas(scene: Scene): boolean {
  const { caption = '', exercise } = stepOf(scene) ?? {};
  const words = [
    caption,
    exercise?.explanation ?? '',
    ...Object.values(scene.annotations ?? {}).map(({ text = '' }) => text),
    ...boardItems(scene).map((item) =>
      typeof item === 'string' ? `$${item}$` : item.type === 'text' ? item.text : '',
    ),
  ];
  return words.flatMap(splitTex).some(({ text, isTex }) => isTex && isFixedFormula(text));
}

/** What whoever asks for another convention should know. */
export function conventionWarnings(lesson: Scene, name: ConventionName): string[] {
  const others = (lesson.steps.length > 0 ? keyframesOf(lesson) : [lesson]).filter(
    ({ convention }) => convention !== name,
  );
  const fixed = others.filter((scene) => scene.anyConvention === undefined && hasFixedFormulas(scene));
  if (fixed.length === 0) return [];
  const places = [...new Set(fixed.flatMap(({ stage }) => (stage.step === undefined ? [] : stage.step + 1)))];
  const where =
    places.length === 0
      ? tr`on the stage`
      : places.length > 8
        ? tr`in steps ${places.slice(0, 8).join(', ')} and others`
        : places.length > 1
          ? tr`in steps ${places.join(', ')}`
          : tr`in step ${places[0]}`;
  return [
    tr`the formulas ${where} were typed for ${CONVENTIONS[fixed[0].convention].title}, and do not change: check their signs for the ${CONVENTIONS[name].title} convention, or write them so that they follow it (see "Any convention" in the manual)`,
  ];
}
