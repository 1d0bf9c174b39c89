import { expect, test } from 'vitest';
import { widenProjection } from '../document/editing/camera';
import { atStep } from '../document/editing/steps';
import { isPrimitive } from '../document/objects';
import { atRelation } from '../drawing/type/tex-tokens';
import { range } from '../maths/scalar';
import { mapVector, xyz } from '../maths/vector';
import { Scope } from '../stage/script/scope';
import { PLACEHOLDER } from '../stage/script/values';
import { casesIn } from '../testing/expectations';
import { NO_ASSETS } from '../testing/stage';
import { holds, statementsOf } from '../testing/tex-values';
import { TOPICS } from '../topics/list';
import { builtInLesson, lessonList } from './catalogue';
import { exerciseFault } from './exercise-checks';
import { posed, revealed } from './exercising';
import { makeScene } from './read';
import { setupOf } from './stage';

/** What each lesson's symbols stand for, as measured on its scene: for all its steps, or by step. `$` starts TeX. */
const symbolsOf = (id) => casesIn(`board-symbols/${id}`);
const USUAL = {
  n: 'near',
  f: 'far',
  x: 'P.eye.x',
  y: 'P.eye.y',
  z: 'P.eye.z',
  l: 'nearLeft.eye.x',
  r: 'nearRight.eye.x',
  b: 'nearBottom.eye.y',
  t: 'nearTop.eye.y',
};

function plain(value) {
  if (Array.isArray(value)) return value;
  if (value.m11 !== undefined) return range(4).map((i) => range(4).map((j) => value[`m${i + 1}${j + 1}`]));
  return value.world ?? value;
}

function falsehoods(line, scene, meanings) {
  const scope = new Scope(scene, setupOf(scene, NO_ASSETS), TOPICS);
  const valueOf = (symbol) => {
    const meaning = meanings[symbol];
    if (!meaning) throw new Error(`${symbol} in ${line} has no meaning`);
    if (meaning.startsWith('$')) return statementsOf(meaning.slice(1), valueOf)[0].sides[0];
    const value = plain(scope.value(meaning));
    return /^(up|camera[XYZ])$/.test(meaning) ? xyz(value) : value;
  };
  const tex = line.replace(PLACEHOLDER, (_, source) => `{(${scope.value(source)})}`);
  return statementsOf(tex, valueOf).flatMap(({ sides, relations }) =>
    relations.flatMap((relation, i) =>
      holds(sides[i], relation, sides[i + 1]) ? [] : `${line}: ${sides[i]} ${relation} ${sides[i + 1]}`,
    ),
  );
}

/** The scene with its lens changed, and its points, lines and triangles nudged. */
function moved(scene, seed) {
  const wobble = (k) => Math.sin(12.9898 * seed + 4.1 * k);
  const nudged = (point, k) => mapVector(point, (value, axis) => value + 0.08 * wobble(3 * k + axis));
  const objects = scene.objects.map((object, i) => {
    if (object.type === 'group') return object;
    if (object.type === 'point') return { ...object, position: nudged(object.position, i) };
    return isPrimitive(object)
      ? { ...object, vertices: object.vertices.map((vertex, k) => nudged(vertex, 3 * i + k)) }
      : { ...object, translate: nudged(object.translate, i) };
  });
  const { projection } = scene.camera;
  const lens = {
    ...projection,
    near: projection.near * (1 + 0.05 * wobble(100)),
    far: projection.far === 'infinity' ? 'infinity' : projection.far * (1 + 0.02 * wobble(101)),
  };
  return {
    ...scene,
    objects,
    camera: { ...scene.camera, projection: widenProjection(lens, 1 + 0.05 * wobble(102)) },
  };
}

test.each(lessonList())(
  'every equation on the boards of $id is true, on its scene and on moved ones',
  ({ id }) => {
    const lesson = builtInLesson(`lesson:${id}`);
    const faults = lesson.steps.flatMap(({ exercise }, index) => {
      const scene = atStep(lesson, index);
      const meanings = { ...USUAL, ...symbolsOf(id).all, ...symbolsOf(id)[index] };
      // An exercise is moved by its own numbers, and has the board of its answer too.
      const asked =
        exercise &&
        range(12).flatMap((seed) => (exerciseFault(scene, NO_ASSETS, seed) ? [] : posed(scene, seed)));
      const families = asked
        ? [asked, asked.map((one) => revealed(one, NO_ASSETS))]
        : [[scene, ...[1, 2, 3].map((seed) => moved(scene, seed))]];
      return families.flatMap((scenes) =>
        (scenes[0]?.board?.items ?? [])
          .filter((item) => typeof item === 'string' && atRelation(item))
          .flatMap((line) =>
            scenes
              .flatMap((one) => falsehoods(line, one, meanings))
              .slice(0, 1)
              .map((fault) => `step ${index}: ${fault}`),
          ),
      );
    });
    expect(faults).toEqual([]);
  },
);

test.each([
  "y' = n\\,\\frac{y}{z}",
  'A = \\frac{f + n}{f - n}',
  "y' = {{P.eye.y}}",
  '\\begin{bmatrix} 1 & 0 & 0 & 0 \\\\ 0 & 1 & 0 & 0 \\\\ 0 & 0 & 1 & 0 \\\\ 0 & 0 & 1 & 0 \\end{bmatrix} (x, y, z, 1) = (x, y, z, -z)',
])('the false line %s is found out', (line) => {
  const scene = makeScene({ objects: [{ type: 'point', id: 'P', position: [1, 1, 0] }] });
  expect(falsehoods(line, scene, { ...USUAL, "y'": 'picture(P).eye.y', A: 'projection.m33' })).toHaveLength(
    1,
  );
});
