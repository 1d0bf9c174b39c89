import * as z from 'zod';
import { msg } from '../language/phrases';
import { number } from './fields';
import { words } from './figure';

// What an author can say of how a step moves, and of what stands in place of its views.

export const PARTS = ['layout', 'observer', 'subject', 'lettering'] as const;
export type Part = (typeof PARTS)[number];
export const MOST_BEATS = 12;

const part = z.enum(PARTS);

export const moveSchema = z.strictObject({
  /** Parts in one inner list play together. Those that are left out follow, in the usual order. */
  order: z
    .array(
      z.union(
        [part, z.array(part).min(1).max(PARTS.length)],
        msg`must be one of ${PARTS.join(', ')}, or a list of them`,
      ),
    )
    .max(PARTS.length)
    .refine(
      (order) => new Set(order.flat()).size === order.flat().length,
      msg`must name each part at most once`,
    )
    .optional(),
  /** A quick cross-fade, for a step that begins a new subject. */
  cut: z.boolean().optional(),
  /** The annotations that the step drops go at once. Otherwise they ride the motion, and fade last. */
  clear: z.boolean().optional(),
  ghost: z.boolean().optional(),
  trails: z.boolean().optional(),
});

export const sweepSchema = z
  .strictObject({
    /** One of the scene's numbers, such as `camera.projection.near`. */
    field: z.string().min(1).max(300),
    from: number,
    to: number,
    /** For one swing there and back. With 0 it stays still until its slider is moved. */
    seconds: z.number().min(0).max(600).default(5),
    /** The label of a slider on the stage. */
    slider: words.optional(),
  })
  .refine(({ from, to }) => from < to, { path: ['to'], message: msg`must be more than "from"` });

export const filePath = z.string().min(1).max(1000);

export const slideSchema = z
  .strictObject({
    markdown: z.string().max(10_000).optional(),
    picture: filePath.optional(),
    pdf: filePath.optional(),
    /** Of the PDF, from 1. */
    page: z.int().min(1).optional(),
    /** What a picture or a page says, for those who cannot see it, and to know the page again in a changed PDF. */
    text: z.string().max(2000).optional(),
    /** Beside the views. In place of them, if absent. */
    beside: z.boolean().optional(),
    /** Markdown's bullets are all there from the start. */
    atOnce: z.boolean().optional(),
  })
  .refine(
    ({ markdown, picture, pdf }) => [markdown, picture, pdf].filter((one) => one !== undefined).length === 1,
    msg`must have one of "markdown", "picture" and "pdf"`,
  );

export const MOST_STROKES = 500;

/** Pen marks. Each stroke is x, y, x, y…, in fractions of the stage from its top left. */
export const inkSchema = z.strictObject({
  /** With it, they are fractions of the slide, which is this many times as wide as it is high. */
  aspect: z.number().min(0.01).max(100).optional(),
  strokes: z.array(z.array(z.number().min(-100).max(100)).min(2).max(8000)).max(MOST_STROKES),
});

export type Ink = z.output<typeof inkSchema>;
export type Move = z.output<typeof moveSchema>;
export type Sweep = z.output<typeof sweepSchema>;
export type Slide = z.output<typeof slideSchema>;

/** Every part, in the groups that play together. */
export const groupsOf = (order: Move['order'] = []): Part[][] => [
  ...order.map((entry) => [entry].flat()),
  ...PARTS.flatMap((own) => (order.flat().includes(own) ? [] : [[own]])),
];
