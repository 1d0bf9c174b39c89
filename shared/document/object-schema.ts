import * as z from 'zod';
import { msg } from '../language/phrases';
import { READINGS } from '../models/cameras/readings';
import { SHAPE_TYPES } from '../models/mesh/shapes';
import { name, number, otherForms, rgb, vec2, vec3, withType } from './fields';

export const MOST_TRANSFORMS = 32;

const vec4 = z.tuple([number, number, number, number]).readonly();
const switched = { off: z.boolean().optional() };

const transformSchema = z.union(
  [
    z.strictObject({ translate: vec3, ...switched }),
    z.strictObject({ rotate: number, axis: vec3, ...switched }),
    z.strictObject({ scale: vec3, ...switched }),
    z.strictObject({ shear: number, axes: z.enum(['xy', 'xz', 'yx', 'yz', 'zx', 'zy']), ...switched }),
    z.strictObject({ mirror: vec3, ...switched }),
    z.strictObject({ matrix: z.tuple([vec4, vec4, vec4, vec4]).readonly(), ...switched }),
  ],
  msg`must be one of {translate: [x, y, z]}, {rotate, axis}, {scale: [x, y, z]}, {shear, axes}, {mirror} and {matrix}`,
);

const common = {
  // An empty id is replaced by one made from the type.
  id: z.preprocess((id) => (typeof id === 'number' ? String(id) : id), z.string().max(200)).default(''),
  scale: z
    .preprocess((s) => (number.safeParse(s).success ? [s, s, s] : s), vec3)
    .default([1, 1, 1])
    .register(otherForms, { type: 'number' }),
  rotate: vec3.default([0, 0, 0]),
  translate: vec3.default([0, 0, 0]),
  transforms: z.array(transformSchema).max(MOST_TRANSFORMS).readonly().optional(),
  parent: name.optional(),
  color: rgb.optional(),
};

const path = z.string().min(1).max(4096);

/** `picture` is a PNG or JPEG file, and takes the place of `texture`. */
const surface = { texture: z.enum(['none', 'checker']).optional(), picture: path.optional() };

/** What importers do to a right-handed mesh for a left-handed world: reflect its z, and reverse its triangles. */
const handedness = { leftHanded: z.boolean().optional(), flipWinding: z.boolean().optional() };
const perVertex = (count: number) =>
  ({
    colors: z.array(rgb).length(count).optional(),
    uvs: z.array(vec2).length(count).optional(),
  }) as const;

export const objectSchema = z.preprocess(
  withType(),
  z.discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('point'),
      ...common,
      position: vec3.default([0, 0, 0]),
      ...perVertex(1),
    }),
    z.strictObject({
      type: z.literal('line'),
      ...common,
      /** A multiple of the usual width. */
      thickness: z.number().min(0.2).max(12).optional(),
      vertices: z
        .array(vec3)
        .length(2)
        .default([
          [-1, 0, 1],
          [1, 0, -1],
        ]),
      ...perVertex(2),
    }),
    z.strictObject({
      type: z.literal('triangle'),
      ...common,
      vertices: z
        .array(vec3)
        .length(3)
        .default([
          [-1, 0, 0],
          [1, 0, 0],
          [0, 1.5, -1],
        ]),
      ...perVertex(3),
      ...surface,
    }),
    z.strictObject({ type: z.enum(SHAPE_TYPES), ...common, ...surface, ...handedness }),
    z.strictObject({ type: z.literal('group'), ...common }),
    z.strictObject({
      type: z.literal('model'),
      ...common,
      path,
      ...surface,
      ...handedness,
      /** How the poses of its cameras are read, if not as its format says. */
      poses: z.enum(READINGS).optional(),
    }),
  ]),
);

/** A whole object, or one of its vertices, counted from 0. */
export const targetSchema = z.strictObject({ object: name, vertex: z.int().min(0).optional() });
