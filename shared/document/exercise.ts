import * as z from 'zod';
import { msg } from '../language/phrases';
import type { Vec3 } from '../maths/vector';
import { number, positive, withType } from './fields';
import { expression, words } from './figure';

export const MOST = { hints: 5, choices: 6, controls: 4, conditions: 4, faults: 8, varied: 12 };

/** The matrices that a student can be asked to write a function for. */
export const WRITTEN_MATRICES = ['view', 'orthographic', 'perspective', 'viewport'] as const;
export type WrittenMatrix = (typeof WRITTEN_MATRICES)[number];

/** `field` is one of the scene's numbers, such as `camera.projection.near` or `objects.P.position.y`. */
const span = { field: z.string().min(1).max(300), from: number, to: number, step: positive.default(0.1) };
const isRising = ({ from, to }: { from: number; to: number }): boolean => from <= to;
const RISING = { path: ['to'], message: msg`must be at least "from"` };

/** An expression, or just a number. */
const value = z.union(
  [expression, number.transform(String)],
  msg`must be a number, or an expression in double quotes`,
);

/** A field that is one word names a number of the exercise's own. */
const variedSchema = z.strictObject(span).refine(isRising, RISING);
const controlSchema = z
  .strictObject({ ...span, label: words.optional(), solution: value })
  .refine(isRising, RISING);

const common = {
  /** What has been solved is kept under this, so the wording is free to change. */
  id: z
    .string()
    .regex(/^[\w.:-]{1,64}$/, msg`must be up to 64 letters, digits and . : _ -`)
    .optional(),
  hints: z.array(words).max(MOST.hints).default([]),
  explanation: z.string().max(2000).default(''),
  vary: z.array(variedSchema).max(MOST.varied).default([]),
  /** Changes to the step's scene that show the answer happening, as a step has. */
  reveal: z.record(z.string(), z.unknown()).optional(),
};
const tolerance = positive.optional();
const controls = z.array(controlSchema).min(1).max(MOST.controls);

const choiceSchema = z.strictObject({ text: words, why: words.optional() });
const conditionSchema = z.strictObject({ holds: expression, otherwise: words.optional() });
const faultSchema = z.strictObject({
  entry: z.string().regex(/^m[1-4][1-4]$/, msg`must name an entry, such as m34`),
  value,
  why: words.optional(),
});

/** Its expressions are looked up when it is asked, so a file with a mistake in one still opens. */
export const exerciseSchema = z.preprocess(
  withType(),
  z.discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('number'),
      answer: value,
      name: words.optional(),
      tolerance,
      ...common,
    }),
    z
      .strictObject({
        type: z.literal('choice'),
        choices: z.array(choiceSchema).min(2).max(MOST.choices),
        right: z.int().min(0),
        ...common,
      })
      .refine(({ choices, right }) => right < choices.length, {
        path: ['right'],
        message: msg`must be the place of a choice, counted from 0`,
      }),
    z.strictObject({
      type: z.literal('place'),
      answer: expression,
      view: z.enum(['world', 'ndc', 'image']).default('image'),
      tolerance,
      ...common,
    }),
    z.strictObject({
      type: z.literal('goal'),
      until: z.array(conditionSchema).min(1).max(MOST.conditions),
      controls,
      tolerance,
      ...common,
    }),
    z.strictObject({ type: z.literal('picture'), controls, tolerance, ...common }),
    z.strictObject({ type: z.literal('function'), matrix: z.enum(WRITTEN_MATRICES), ...common }),
    z.strictObject({
      type: z.literal('bug'),
      matrix: expression.default('projection'),
      faults: z.array(faultSchema).min(1).max(MOST.faults),
      ...common,
    }),
  ]),
);

export type Exercise = z.output<typeof exerciseSchema>;
export type ExerciseType = Exercise['type'];
export type ExerciseOf<Type extends ExerciseType> = Extract<Exercise, { type: Type }>;
export type Varied = z.output<typeof variedSchema>;
export type ExerciseControl = z.output<typeof controlSchema>;

/** A number, the place of a choice or of a matrix's entry, or a point of the world. A function is 1 if it passed its trials. */
export type Guess = number | Vec3;

/** These are answered by changing the scene. */
export const hasControls = (exercise: Exercise | undefined): exercise is ExerciseOf<'goal' | 'picture'> =>
  exercise?.type === 'goal' || exercise?.type === 'picture';
