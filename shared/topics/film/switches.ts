import { number } from '../../document/fields';
import { defineSwitches } from '../../document/switches';

export const switches = defineSwitches({
  /** The distance of a pinhole's film in front of the eye; negative behind it. */
  film: number.optional(),
});
