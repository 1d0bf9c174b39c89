import * as z from 'zod';
import { LIMITS } from '../input/limits';
import { msg } from '../language/phrases';
import { IDENTITY } from '../maths/matrix';
import { asKeyword, fraction, name, number, otherForms, positive, rgb, vec3, withType } from './fields';

const depthRange = {
  near: number.default(2),
  far: z
    .preprocess(asKeyword, z.union([number, z.literal('infinity')], msg`must be a number or "infinity"`))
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
const nonZero = number.refine((value) => value !== 0, msg`must not be 0`);
const row = z.tuple([number, number, number, number]).readonly();
const tiles = z.int().min(1).max(4);

/** Several cameras that share one screen. The pipeline follows number `active`, counted from 0. */
const rigSchema = z.preprocess(
  withType(),
  z.discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('stereo'),
      separation: number.default(1),
      active: z.int().min(0).default(0),
    }),
    z.strictObject({
      type: z.literal('wall'),
      columns: tiles.default(2),
      rows: tiles.default(2),
      active: z.int().min(0).default(0),
    }),
  ]),
);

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
    z.strictObject({ type: z.literal('minimum-fov'), fov: angle.default(50), ...depthRange }),
    z.strictObject({
      type: z.literal('focal'),
      focalLength: positive.default(35),
      sensorHeight: positive.default(24),
      sensorWidth: positive.optional(),
      ...depthRange,
    }),
    z.strictObject({
      type: z.literal('scale-shift'),
      sx: nonZero.default(1.5),
      sy: nonZero.default(2),
      cx: number.default(0),
      cy: number.default(0),
      ...depthRange,
    }),
    z.strictObject({
      type: z.literal('intrinsics'),
      fx: positive.default(500),
      fy: positive.default(500),
      cx: number.optional(),
      cy: number.optional(),
      ...depthRange,
    }),
    z.strictObject({ type: z.literal('orthographic'), ...edges, ...depthRange }),
    z.strictObject({
      type: z.literal('oblique'),
      ...edges,
      angle: number.default(45),
      recede: number.default(0.5),
      pivot: number.default(5),
      ...depthRange,
    }),
    z.strictObject({
      type: z.literal('matrix'),
      rows: z.tuple([row, row, row, row]).readonly().default(IDENTITY),
      reversedZ: depthRange.reversedZ,
    }),
  ]),
);

const side = z.int().min(1).max(LIMITS.pictureSide);

export const imageSchema = z.strictObject({
  width: side.default(640),
  height: side.default(480),
  background: rgb.default([0.86, 0.92, 0.97]),
});

export const cameraSchema = z.strictObject({
  eye: vec3.default([0, 1, 5]),
  target: vec3.default([0, 0, 0]),
  up: vec3.default([0, 1, 0]),
  projection: projectionSchema
    .prefault({})
    .register(otherForms, { type: 'object', not: { required: ['type'] } }),
  dolly: fraction.default(0),
  rig: rigSchema.optional(),
  parent: name.optional(),
});

/** Each takes a texture unit and a varying of the GPU's. */
export const MOST_LAMPS = 4;
export const WIDEST_FILTER = 9;

const { eye, target, up, projection } = cameraSchema.shape;
const viewing = { id: name, eye, target, up, projection, image: imageSchema.prefault({}) };
const picture = z.string().min(1).max(4096).optional();

export const otherCameraSchema = z.preprocess(
  withType('camera', 'role'),
  z.discriminatedUnion('role', [
    z.strictObject({
      ...viewing,
      role: z.literal('light'),
      image: imageSchema.extend({ width: side.default(1024), height: side.default(1024) }).prefault({}),
      /** In window depth. */
      bias: z.number().min(-1).max(1).default(0),
      /** So many times the surface's change of depth from one texel to the next is added to that. */
      slopeBias: z.number().min(0).max(100).default(0),
      /** The side of the square of texels whose tests are averaged. */
      filter: z.int().min(1).max(WIDEST_FILTER).default(1),
      /** How dark its shadows are. With 0 it lights all that faces it. */
      shadows: fraction.default(1),
      /** An orthographic light's box follows the eye's frustum. */
      fit: z.boolean().optional(),
    }),
    z.strictObject({
      ...viewing,
      role: z.literal('projector'),
      /** A test card, if absent. */
      picture,
      /** Two faults, each from 0 to 1 so that a move can bring it on. The second is a missing test that w is positive. */
      dividesAtVertices: fraction.default(0),
      throwsBackwards: fraction.default(0),
    }),
    z.strictObject({ ...viewing, role: z.literal('camera'), picture }),
  ]),
);

export type OtherCamera = z.output<typeof otherCameraSchema>;
export type Light = Extract<OtherCamera, { role: 'light' }>;
export type Projector = Extract<OtherCamera, { role: 'projector' }>;
