import * as z from 'zod';
import { name } from '../../document/fields';
import { defineSwitches } from '../../document/switches';

export const switches = defineSwitches({
  /** Objects whose parallel edges are followed to infinity. */
  vanishing: z.array(name).max(8).default([]),
  horizon: z.boolean().default(false),
  wrapAround: z.boolean().default(false),
});
