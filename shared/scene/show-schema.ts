import * as z from 'zod';
import { CONVENTION_NAMES } from '../pipeline/conventions';
import { asKeyword, fraction, number } from './fields';

export const DERIVATION_NAMES = ['orthographic', 'four-factors', 'squash', 'pinhole'] as const;
export type DerivationName = (typeof DERIVATION_NAMES)[number];

/** The switches that choose what the stage points out. */
export const showSchema = z.strictObject({
  symbols: z.boolean().default(false),
  vectors: z.enum(['usual', 'column', 'row']).default('usual'),
  compare: z.preprocess(asKeyword, z.enum(CONVENTION_NAMES)).optional(),
  derivation: z.enum(DERIVATION_NAMES).optional(),
  splitView: z.boolean().default(false),
  /** The distance of a pinhole's film in front of the eye; negative behind it. */
  film: number.optional(),
  /** Present in Flatland: how much of the translation that keeps depth its matrix has. */
  flatland: fraction.optional(),
});
