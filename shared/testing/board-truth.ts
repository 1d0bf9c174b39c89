import { widenProjection } from '../document/editing/camera';
import { keyframesOf, stepOf } from '../document/editing/steps';
import { isPrimitive } from '../document/objects';
import { vectorsOf } from '../document/switches';
import { atRelation } from '../drawing/type/tex-tokens';
import { exerciseFault } from '../lab/exercise-checks';
import { posed, revealed } from '../lab/exercising';
import { scopeOf } from '../lab/stage';
import { transpose } from '../maths/matrix';
import { range } from '../maths/scalar';
import { mapVector, xyz } from '../maths/vector';
import { PLACEHOLDER } from '../stage/expressions/values';
import { inOwnTerms } from '../stage/expressions/variants';
import { casesIn } from './expectations';
import { NO_ASSETS } from './stage';
import { holds, statementsOf } from './tex-values';

// Works out the equations of a built-in lesson's boards on its own scenes.

/** What each lesson's symbols stand for, as measured on its scene: for all its steps, or by step's title. `$` starts TeX. */
const symbolsOf = (id) => casesIn(`board-symbols/${id}`);

export const USUAL = {
  n: 'n',
  f: 'f',
  x: 'P.eye.x',
  y: 'P.eye.y',
  z: 'P.eye.z',
  l: 'nearLeft.eye.x',
  r: 'nearRight.eye.x',
  b: 'nearBottom.eye.y',
  t: 'nearTop.eye.y',
};

function plain(value, { show, convention }) {
  if (Array.isArray(value)) return value;
  if (value.m11 === undefined) return value.world ?? value;
  const rows = range(4).map((i) => range(4).map((j) => value[`m${i + 1}${j + 1}`]));
  return vectorsOf({ show, convention }) === 'row' ? transpose(rows) : rows;
}

export function falsehoods(line, shown, meanings) {
  const scope = scopeOf(shown, NO_ASSETS);
  const valueOf = (written) => {
    const symbol = written.replace(/_\{(\w)\}/, '_$1');
    const meaning = meanings[symbol] && inOwnTerms(meanings[symbol], shown.scene);
    if (!meaning) throw new Error(`${symbol} in ${line} has no meaning`);
    if (meaning.startsWith('$')) return statementsOf(meaning.slice(1), valueOf)[0].sides[0];
    const value = plain(scope.value(meaning), shown.scene);
    return /^(up|forward|camera[XYZ])$/.test(meaning) ? xyz(value) : value;
  };
  const tex = inOwnTerms(line, shown.scene).replace(PLACEHOLDER, (_, source) => `{(${scope.value(source)})}`);
  return statementsOf(tex, valueOf).flatMap(({ sides, relations }) =>
    relations.flatMap((relation, i) =>
      holds(sides[i], relation, sides[i + 1]) ? [] : `${tex}: ${sides[i]} ${relation} ${sides[i + 1]}`,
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
  if (projection.type === 'matrix') return { ...scene, objects };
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

/** The false lines of a lesson, on its own scenes and on `draws` others of each. */
export const falseLines = (id, lesson, draws) =>
  keyframesOf(lesson).flatMap((scene) => {
    const { exercise, title } = stepOf(scene);
    const meanings = { ...USUAL, ...symbolsOf(id).all, ...symbolsOf(id)[title] };
    // An exercise is moved by its own numbers, and has the board of its answer too.
    const asked =
      exercise &&
      range(3 * draws).flatMap((seed) => (exerciseFault(scene, NO_ASSETS, seed) ? [] : posed(scene, seed)));
    const families = asked
      ? [asked, asked.map((one) => revealed(one, NO_ASSETS))]
      : [[scene, ...range(draws).map((seed) => moved(scene, seed + 1))].map((one) => ({ scene: one }))];
    return families.flatMap((family) =>
      (family[0]?.scene.board?.items ?? [])
        .filter((item) => typeof item === 'string' && atRelation(inOwnTerms(item, scene)))
        .flatMap((line) =>
          family
            .flatMap((one) => falsehoods(line, one, meanings))
            .slice(0, 1)
            .map((fault) => `step ${scene.stage.step}: ${fault}`),
        ),
    );
  });
