import { fraction } from '../../document/fields';
import { defineSwitches } from '../../document/switches';

export const switches = defineSwitches({
  /** How far the lines have been carried on to their vanishing points. All the way, if absent. */
  carriedOn: fraction.optional(),
  /** How much is drawn of the rays from the eye, the angle between them and f. */
  construction: fraction.optional(),
  /** How far the sample hall is drawn by eye, and not by rule. Its rows of tiles stray up to 0.5, and its lines from there on. */
  byEye: fraction.optional(),
});
