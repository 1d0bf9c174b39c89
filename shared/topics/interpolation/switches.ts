import * as z from 'zod';
import { fraction } from '../../document/fields';
import { defineSwitches } from '../../document/switches';
import { ATTRIBUTES, INTERPOLATIONS } from '../../models/mesh/look';

export const switches = defineSwitches({
  attribute: z.enum(ATTRIBUTES).default('color'),
  interpolation: z.enum(INTERPOLATIONS).default('correct'),
  /** Where the split is, from the picture's left edge to its right. */
  wipe: fraction.default(0.5),
  subdivide: z.int().min(0).max(5).default(0),
  beads: z.enum(['world', 'screen', 'both', 'none']).default('world'),
});
