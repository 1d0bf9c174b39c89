import * as z from 'zod';
import { fraction, name } from '../../document/fields';
import { defineSwitches } from '../../document/switches';

export const switches = defineSwitches({
  /** A point of a line or triangle, by its weights in the world. */
  probe: z
    .strictObject({ object: name, weights: z.tuple([fraction, fraction, fraction]).readonly() })
    .optional(),
});
