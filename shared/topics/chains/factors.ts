import * as z from 'zod';
import { findObject } from '../../document/objects';
import type { Scene, SceneObject } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { short, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { IDENTITY } from '../../maths/matrix';
import { sameData } from '../../maths/same-data';
import { AXES, distance, normalize, type Vec3 } from '../../maths/vector';
import { chainOf, matrixOf, type Factor } from '../../pipeline/01-model';

export const switches = defineSwitches({
  /** Opens the model transform into its factors: right to left as the model moves, or left to right as its frame does. */
  chain: z.enum(['model', 'frame']).optional(),
  /** A ghost of where the object's own transforms would put it in the opposite order. */
  otherOrder: z.boolean().default(false),
});

const isJointed = ({ transforms, parent }: SceneObject): boolean =>
  !!transforms?.length || parent !== undefined;

/** The selected object, or else the first that is tracked or has a chain. */
export const studied = (scene: Scene): SceneObject | undefined =>
  findObject(scene, (scene.stage.selected ?? scene.tracked[0])?.object) ??
  scene.objects.find(isJointed) ??
  scene.objects[0];

const doesNothing = ({ step }: Factor): boolean =>
  'id' in step &&
  sameData(
    matrixOf(step)
      .flat()
      .map((entry) => entry + 0),
    IDENTITY.flat(),
  );

/** Its factors, first to last, but for placements that do nothing. */
export const factorsOf = (scene: Scene): Factor[] =>
  chainOf(scene.objects, studied(scene)).filter((factor) => !doesNothing(factor));

/** In the order in which they are played. */
export const playedFactors = (scene: Scene): Factor[] =>
  switches.of(scene).chain === 'frame' ? factorsOf(scene).reverse() : factorsOf(scene);

const axisName = (axis: Vec3): string => {
  const index = AXES.findIndex((unit) => distance(normalize(axis), unit) === 0);
  return index < 0 ? tuple(axis) : `$${'xyz'[index]}$`;
};

export function described({ step }: Factor): { letter: string; words: string } {
  if ('axis' in step)
    return { letter: 'R', words: tr`turn ${short(step.rotate)}° about ${axisName(step.axis)}` };
  if ('rotate' in step) return { letter: 'B', words: tr`scale, turn and move` };
  if ('translate' in step) return { letter: 'T', words: tr`move by ${tuple(step.translate)}` };
  if ('scale' in step) return { letter: 'S', words: tr`scale by ${tuple(step.scale)}` };
  if ('mirror' in step) return { letter: 'F', words: tr`mirror along ${axisName(step.mirror)}` };
  if ('matrix' in step) return { letter: 'A', words: tr`a typed matrix` };
  return { letter: 'H', words: tr`shear $${step.axes[0]}$ by ${short(step.shear)} $${step.axes[1]}$` };
}

/** A letter for its kind, numbered if the chain has several of that kind. */
export function factorSymbol(factor: Factor, all: readonly Factor[]): string {
  const alike = all.filter((other) => described(other).letter === described(factor).letter);
  const index = alike.findIndex(({ step }) => step === factor.step);
  return described(factor).letter + (alike.length > 1 ? `_{${index + 1}}` : '');
}
