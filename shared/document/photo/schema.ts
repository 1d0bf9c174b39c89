import * as z from 'zod';
import { LIMITS } from '../../input/limits';
import { msg } from '../../language/phrases';
import { filePath } from '../direction';
import { asKeyword, positive } from '../fields';

/** For each direction, and of the heights. */
export const MOST_LINES = 200;

/** The pictures that the app renders for its own lessons. */
export const SAMPLES = ['room', 'room-from-above', 'hall'] as const;
export type SampleName = (typeof SAMPLES)[number];
export const SAMPLE_SIZE = [1600, 1200] as const;

const coordinate = z.number().min(-1e7).max(1e7);
const pixel = z.tuple([coordinate, coordinate]).readonly();
const segment = z
  .tuple([coordinate, coordinate, coordinate, coordinate], msg`must be [x1, y1, x2, y2]`)
  .readonly();
const segments = z.array(segment).max(MOST_LINES).readonly().optional();
const side = z.int().min(1).max(LIMITS.photoSide);

/** A picture whose camera is sought. Everything is in its own pixels, from its top left corner once it is upright. */
export const photoSchema = z.strictObject({
  path: filePath.optional(),
  /** In place of a file. */
  sample: z.preprocess(asKeyword, z.enum(SAMPLES)).optional(),
  /** It is read from the file, if absent. */
  size: z.tuple([side, side]).readonly().optional(),
  lines: z.strictObject({ x: segments, y: segments, z: segments, diagonal: segments }).prefault({}),
  centre: z
    .preprocess(
      asKeyword,
      z.union([z.enum(['middle', 'solve']), pixel], msg`must be "middle", "solve" or [x, y]`),
    )
    .default('middle'),
  /** A known lens, in pixels. */
  focal: z.number().min(1).max(1e7).optional(),
  origin: pixel.optional(),
  known: z
    .strictObject({
      line: segment,
      along: z.enum(['y', 'floor']).default('y'),
      length: positive.min(1e-6).max(1e7),
    })
    .optional(),
  /** Each from a foot on the floor to a top. */
  heights: segments,
  /** How wide the picture hangs, in the world's units. */
  canvas: positive.optional(),
});

export type Photo = z.output<typeof photoSchema>;
