import * as z from 'zod';
import { msg } from '../language/phrases';
import { fraction, name, number, vec3 } from './fields';
import { byView, VIEW_IDS, type ViewId } from './view-ids';

export const MOST_ANNOTATIONS = 40;
export const MOST_BOARD_ITEMS = 16;
export const LONGEST_LINE = 500;
const MOST_CORNERS = 12;

/** The fewest and the most points that each kind of annotation hangs on. */
export const POINTS_NEEDED = {
  label: [1, 1],
  callout: [1, 1],
  text: [1, 1],
  arrow: [2, 2],
  length: [2, 2],
  line: [2, MOST_CORNERS],
  ray: [2, 2],
  angle: [3, 3],
  'right-angle': [3, 3],
  turn: [3, 3],
  polygon: [3, MOST_CORNERS],
  plane: [3, 3],
} as const;
export type AnnotationType = keyof typeof POINTS_NEEDED;
export const ANNOTATION_TYPES = Object.keys(POINTS_NEEDED) as AnnotationType[];

/** The theme's roles that a figure may use. */
export const FIGURE_COLORS = [
  'ink',
  'muted',
  'point',
  'line',
  'corner',
  'near',
  'far',
  'warning',
  'light',
] as const;
export type FigureColor = (typeof FIGURE_COLORS)[number];

export const SIDES = [
  'left',
  'right',
  'above',
  'below',
  'above-left',
  'above-right',
  'below-left',
  'below-right',
] as const;
export type Side = (typeof SIDES)[number];

export const words = z.string().max(LONGEST_LINE);
/** What it names is looked up when it is drawn, so a file with a missing anchor still opens. */
export const expression = z.string().max(200);

const annotationSchema = z.strictObject({
  type: z.enum(ANNOTATION_TYPES),
  on: z.array(expression).max(MOST_CORNERS),
  text: words.optional(),
  color: z.enum(FIGURE_COLORS).optional(),
  /** The world view alone, if absent. */
  in: z.array(z.enum(VIEW_IDS)).max(VIEW_IDS.length).optional(),
  dashed: z.boolean().optional(),
  /** In the cube's view it stays where the world has it, while all else is carried by the matrices. */
  still: z.boolean().optional(),
  /** Which side of its point a text stands on, as seen on the screen. */
  side: z.enum(SIDES).optional(),
  /** How far a bracket, an arc or a label stands off. A negative one is on the other side. */
  offset: z.number().min(-10).max(10).optional(),
});

export const annotationsSchema = z
  .record(name, annotationSchema)
  .refine(
    (all) => Object.keys(all).length <= MOST_ANNOTATIONS,
    msg`can hold at most ${MOST_ANNOTATIONS}, counting those of earlier steps that no null has removed`,
  );

const bound = z.union([number, expression], msg`must be a number, or an expression in double quotes`);

const plotSchema = z.strictObject({
  type: z.literal('plot'),
  /** One expression a curve, in `variable`. */
  of: z.array(expression).min(1).max(4),
  variable: z.string().max(20).default('x'),
  from: bound,
  to: bound,
  /** Where a point rides on the first curve. */
  at: expression.optional(),
  low: bound.optional(),
  high: bound.optional(),
  across: words.optional(),
  up: words.optional(),
  /** What each curve is called. */
  names: z.array(words).max(4).optional(),
});

const itemSchema = z.union(
  [
    words,
    z.discriminatedUnion('type', [
      z.strictObject({ type: z.literal('text'), text: words }),
      z.strictObject({
        type: z.literal('block'),
        name,
        symbols: z.boolean().optional(),
        /** It is worked out for this camera, and not for the scene's own. */
        camera: name.optional(),
        /** Entries of its matrix, such as m43, to mark in place of those that changed. */
        marked: z
          .array(z.string().regex(/^m[1-4][1-4]$/, msg`must name an entry, such as m34`))
          .max(16)
          .optional(),
      }),
      plotSchema,
    ]),
  ],
  msg`must be a line of TeX in double quotes, or an object whose type is text, block or plot`,
);

export const boardSchema = z.strictObject({
  /** A string is a line of TeX. */
  items: z.array(itemSchema).max(MOST_BOARD_ITEMS).default([]),
  /** A pane beside the views, if absent. */
  place: z.enum(['pane', 'strip']).optional(),
  /** The pane's width, as a multiple of a view's. */
  width: z.number().min(0.3).max(10).optional(),
});

export const LOOKS = ['side', 'top', 'behind'] as const;

const heading = z.string().max(200).optional();

export const focusSchema = z.strictObject({
  /** How much shows of all that is only context: 0 hides it, and 1 is the usual. */
  scenery: fraction.optional(),
  /** The same by layer, in every view or, as `ndc.axes`, in one. */
  layers: z.record(name, fraction).optional(),
  objects: z.record(name, fraction).optional(),
  /** The points and objects that fill the world view. */
  frame: z.array(expression).max(MOST_ANNOTATIONS).optional(),
  /** Two corners, in the coordinates that the cube's view draws. It frames these whatever is in it, and so holds still. */
  box: z.tuple([vec3, vec3]).optional(),
  /** The room round the figure, in pixels of a 1080p stage. With it, new annotations never change the framing. */
  margin: z.number().min(0).max(400).optional(),
  /** Squarely at the camera, with no perspective. */
  look: z.enum(LOOKS).optional(),
  /** Headings, for views that stand for another space than their own. An empty one leaves its view without. */
  titles: z.strictObject(byView(VIEW_IDS, () => heading)).optional(),
});

export type Annotation = z.output<typeof annotationSchema>;
export type Board = z.output<typeof boardSchema>;
export type BoardItem = Board['items'][number];
export type PlotItem = z.output<typeof plotSchema>;
export type Focus = z.output<typeof focusSchema>;

export const isIn = (annotation: Annotation, view: ViewId): boolean =>
  (annotation.in ?? ['world']).includes(view);
