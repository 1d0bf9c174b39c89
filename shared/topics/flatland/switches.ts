import { fraction } from '../../document/fields';
import { defineSwitches } from '../../document/switches';

export const switches = defineSwitches({
  /** Present in Flatland: how much of the translation that keeps depth its matrix has. */
  flatland: fraction.optional(),
});
