import * as z from 'zod';

/** The switches that choose what the stage points out. */
export const showSchema = z.strictObject({
  symbols: z.boolean().default(false),
});
