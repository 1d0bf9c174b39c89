import * as z from 'zod';
import { fraction, name } from '../../document/fields';
import { defineSwitches } from '../../document/switches';
import type { Vec3 } from '../../maths/vector';

export const switches = defineSwitches({
  /** A point of a line or triangle, by its weights in the world, or by how far along a line it is. */
  probe: z
    .strictObject({
      object: name,
      weights: z.tuple([fraction, fraction, fraction]).readonly().default([0.5, 0.5, 0]),
      along: fraction.optional(),
    })
    .optional(),
});

export const weightsOf = ({ weights, along }: { weights: Vec3; along?: number }): Vec3 =>
  along === undefined ? weights : [1 - along, along, 0];
