import * as z from 'zod';
import { fraction, name, positive } from '../../document/fields';
import { defineSwitches } from '../../document/switches';
export const switches = defineSwitches({
  /** The light that the others are about. The first, if absent. */
  shadowLight: name.optional(),
  /** The pixel of the eye's image whose point is looked up in that light's map. */
  shadowPixel: z
    .tuple([z.int().min(0), z.int().min(0)])
    .readonly()
    .optional(),
  /** The timeline carries that point to the light's texel. */
  shadowJourney: z.boolean().optional(),
  /** How wide a cut from the side is, in the world. */
  shadowCut: positive.optional(),
  /** The texels stand in the world, this far from the near plane to their depths. */
  relief: fraction.optional(),
});
