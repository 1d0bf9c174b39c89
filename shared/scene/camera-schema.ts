import * as z from 'zod';
import { asKeyword, number, positive, vec3, withType } from './fields';

const depthRange = {
  near: number.default(2),
  far: z
    .preprocess(asKeyword, z.union([number, z.literal('infinity')], 'must be a number or "infinity"'))
    .default(8),
  reversedZ: z.boolean().default(false),
};

const edges = {
  left: number.default(-1),
  right: number.default(1),
  bottom: number.default(-0.75),
  top: number.default(0.75),
};

const angle = z.number().gt(0).lt(180);

export const projectionSchema = z.preprocess(
  withType('perspective'),
  z.discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('perspective'),
      fovY: angle.default(50),
      aspect: positive.optional(),
      ...depthRange,
    }),
    z.strictObject({ type: z.literal('frustum'), ...edges, ...depthRange }),
    z.strictObject({ type: z.literal('orthographic'), ...edges, ...depthRange }),
  ]),
);

export const cameraSchema = z.strictObject({
  eye: vec3.default([0, 1, 5]),
  target: vec3.default([0, 0, 0]),
  up: vec3.default([0, 1, 0]),
  projection: projectionSchema.prefault({}),
});
