import type { Scene } from '../../document/schema';
import { lerp } from '../../maths/scalar';

/** A number that a scene has, part of the way from the last step's while one part of a passage plays. */
export function across(
  scene: Scene,
  part: 'arranged' | 'moved' | 'labelled',
  of: (scene: Scene) => number,
): number {
  const { passage } = scene;
  return passage ? lerp(of(passage.from), of(passage.to), passage[part]) : of(scene);
}
