import * as z from 'zod';
import { defineSwitches } from '../../document/switches';

export const switches = defineSwitches({
  /** In the convention's window coordinates. */
  pixel: z
    .tuple([z.int().min(0), z.int().min(0)])
    .readonly()
    .optional(),
  /** The timeline, played backwards, takes the pixel to its ray. */
  unproject: z.boolean().optional(),
});
