import * as z from 'zod';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';
import { DEPTH_FORMATS } from '../pipeline/11-depth';
import { asKeyword, fraction, name, number } from './fields';

export const DERIVATION_NAMES = ['orthographic', 'four-factors', 'squash', 'pinhole'] as const;
export type DerivationName = (typeof DERIVATION_NAMES)[number];

/** The switches that choose what the stage points out. */
export const showSchema = z.strictObject({
  symbols: z.boolean().default(false),
  /** What stands beside the caption: whatever suits the step and the switches, one matrix, or nothing. */
  equation: z.enum(['auto', 'view', 'projection', 'none']).default('auto'),
  vectors: z.enum(['usual', 'column', 'row']).default('usual'),
  compare: z.preprocess(asKeyword, z.enum(CONVENTION_NAMES)).optional(),
  derivation: z.enum(DERIVATION_NAMES).optional(),
  cameraAxes: z.boolean().default(false),
  splitView: z.boolean().default(false),
  /** The distance of a pinhole's film in front of the eye; negative behind it. */
  film: number.optional(),
  /** Present in Flatland: how much of the translation that keeps depth its matrix has. */
  flatland: fraction.optional(),

  attribute: z.enum(['color', 'uv', 'normal', 'position', 'depth']).default('color'),
  interpolation: z.enum(['correct', 'affine', 'split', 'error']).default('correct'),
  /** Where the split is, from the picture's left edge to its right. */
  wipe: fraction.default(0.5),
  subdivide: z.int().min(0).max(5).default(0),
  /** A point of a line or triangle, by its weights in the world. */
  probe: z
    .strictObject({ object: name, weights: z.tuple([fraction, fraction, fraction]).readonly() })
    .optional(),
  beads: z.enum(['world', 'screen', 'both', 'none']).default('world'),

  /** Objects whose parallel edges are followed to infinity. */
  vanishing: z.array(name).max(8).default([]),
  horizon: z.boolean().default(false),
  /** The line whose length ratios are compared. */
  ratios: name.optional(),
  wrapAround: z.boolean().default(false),
  clipping: z.enum(['on', 'plane-by-plane', 'off']).default('on'),
  keepZ: z.boolean().default(false),

  /** In the convention's window coordinates. */
  pixel: z
    .tuple([z.int().min(0), z.int().min(0)])
    .readonly()
    .optional(),
  depthFormat: z.enum(DEPTH_FORMATS).optional(),
  depthPlot: z.boolean().default(false),
  depthSlices: z.boolean().default(false),
});
