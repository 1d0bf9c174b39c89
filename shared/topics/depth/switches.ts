import * as z from 'zod';
import { defineSwitches } from '../../document/switches';
import { DEPTH_FORMATS } from '../../pipeline/11-depth';

export const switches = defineSwitches({
  depthFormat: z.enum(DEPTH_FORMATS).optional(),
  depthPlot: z.boolean().default(false),
  depthSlices: z.boolean().default(false),
});
