import * as z from 'zod';
import { LIMITS } from '../input/limits';
import { canonicalTag } from '../language/language';
import { msg } from '../language/phrases';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';
import type { Camera } from '../pipeline/cameras/camera';
import { STOPS } from '../pipeline/stops';
import { cameraSchema, imageSchema, otherCameraSchema } from './camera-schema';
import { filePath, inkSchema, MOST_BEATS, moveSchema, slideSchema, sweepSchema } from './direction';
import { exerciseSchema } from './exercise';
import { asKeyword, fraction, name, number, otherForms, vec3 } from './fields';
import { annotationsSchema, boardSchema, focusSchema } from './figure';
import { objectSchema, targetSchema } from './object-schema';
import { photoSchema } from './photo/schema';
import { byView, VIEW_IDS } from './view-ids';

export const FORMAT = 'frustum-lab';
export const VERSION = 1;
export const MOST_TRACKED = 12;
export const ZOOM_RANGE = [0.05, 200] as const;

/** Zoom and pan are relative to the framing that fits the view's content, so they suit every space. */
const observerSchema = z.strictObject({
  yaw: number.default(0),
  pitch: z.number().min(-90).max(90).default(0),
  zoom: z.number().min(ZOOM_RANGE[0]).max(ZOOM_RANGE[1]).default(1),
  pan: vec3.default([0, 0, 0]),
  roll: number.optional(),
  /** 1 takes the observer's own perspective away. */
  flat: fraction.optional(),
  /** A turn that comes before the others, for a world whose up is not y: its axis, times its angle. */
  tilt: vec3.optional(),
});

const position = z.preprocess(
  (at) =>
    STOPS.some((stop) => stop === asKeyword(at)) ? STOPS.findIndex((stop) => stop === asKeyword(at)) : at,
  z
    .number(msg`must be one of ${STOPS.join(', ')}, or a number`)
    .min(0)
    .max(STOPS.length - 1),
);

const share = z.number().min(0).max(10);
const [size, hidden] = [share.default(1), share.optional()];

/** How the scene is being looked at. It is saved, but changing it is not an edit. */
const stageSchema = z.strictObject({
  at: position.default(STOPS.length - 1).register(otherForms, { type: 'string', examples: STOPS }),
  selected: targetSchema.optional(),
  /** Each view's width, as a multiple of its usual share. 0 hides it. */
  sizes: z
    .strictObject({ world: size, ndc: size, image: size, world2: hidden, ndc2: hidden, image2: hidden })
    .refine((sizes) => Object.values(sizes).some((value = 0) => value >= 0.1), msg`must leave a view showing`)
    .prefault({}),
  /** The lesson's step whose caption is shown. */
  step: z.int().min(0).optional(),
  /** How many of that step's beats have been played. */
  beat: z.int().min(0).optional(),
  observers: z.strictObject(byView(VIEW_IDS, () => observerSchema.optional())).prefault({}),
  /** Which way is up in the world's view. It is y, if absent. */
  up: vec3.optional(),
});

const viewsSchema = z.strictObject({
  /** The camera that each view looks through. The scene's own is `eye`. */
  cameras: z.strictObject(byView(VIEW_IDS, () => name.optional())).optional(),
  /** The timeline moves only this camera's cube and image. */
  plays: name.optional(),
  /** The second row stands beside the first. */
  oneRow: z.boolean().optional(),
});

/** The switches that belong to no topic. */
export const showSchema = z.strictObject({
  symbols: z.boolean().default(false),
  /** What stands beside the caption: whatever suits the step and the switches, one matrix, or nothing. */
  equation: z.enum(['auto', 'view', 'projection', 'none']).default('auto'),
  vectors: z.enum(['usual', 'column', 'row']).default('usual'),
});

const languageTag = z
  .string()
  .refine((tag) => canonicalTag(tag) === tag, msg`must be a language tag, such as zh-CN`);

/** A scene, but for the topics' switches in `show`. */
export const plainSceneSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  title: z.string().max(200).optional(),
  summary: z.string().max(1000).optional(),
  /** How long a lecture is planned to take. */
  minutes: z.number().positive().max(1440).optional(),
  /** The one that it is written in. */
  language: languageTag.optional(),
  /** By language, and then by the text that it stands for. */
  translations: z.record(languageTag, z.record(z.string(), z.string().max(20_000))).optional(),
  convention: z.preprocess(asKeyword, z.enum(CONVENTION_NAMES)).default('opengl'),
  /** True if its words and formulas hold in every convention. False if it is about its own, and keeps that. */
  anyConvention: z.boolean().optional(),
  camera: cameraSchema.prefault({}),
  image: imageSchema.prefault({}),
  cameras: z.array(otherCameraSchema).max(LIMITS.cameras).readonly().optional(),
  views: viewsSchema.optional(),
  photo: photoSchema.optional(),
  objects: z.array(objectSchema).default([]),
  tracked: z
    .array(targetSchema.extend({ label: name.optional() }))
    .max(MOST_TRACKED)
    .default([]),
  show: showSchema.prefault({}),
  stage: stageSchema.prefault({}),
  annotations: annotationsSchema.optional(),
  board: boardSchema.optional(),
  focus: focusSchema.optional(),
});

export const MOST_STEPS = 1000;

/** A further click within a step. In a file, the rest of its keys are changes to the scene before it. */
export const beatSchema = z.object({
  /** Seconds that the move to it takes. */
  duration: z.number().min(0).max(600).default(2),
  move: moveSchema.optional(),
});

/** A step's own fields. In a file, the rest of its keys are changes to the scene before it. */
export const stepSchema = z.object({
  title: z.string().max(200).default(''),
  caption: z.string().max(2000).default(''),
  notes: z.string().max(10_000).default(''),
  ...beatSchema.shape,
  /** Seconds that a video rests on it; by default, long enough to read the caption. */
  hold: z.number().min(0).max(600).optional(),
  exercise: exerciseSchema.optional(),
  beats: z.array(beatSchema).max(MOST_BEATS).optional(),
  sweep: sweepSchema.optional(),
  slide: slideSchema.optional(),
  /** A sound. The step lasts as long as it does. */
  narration: filePath.optional(),
  ink: inkSchema.optional(),
  /** It is passed over in a talk, and left out of exports. */
  hidden: z.boolean().optional(),
  /** The name of a section that starts here. */
  section: z.string().max(200).optional(),
  /** The figure that its move sets out from, where that is not the one before it. In a file, changes to its own scene. */
  from: z.looseObject({}).optional(),
});

export type Beat = z.output<typeof beatSchema> & { scene: Scene };
export type LessonStep = Omit<z.output<typeof stepSchema>, 'beats' | 'from'> &
  Beat & { beats?: readonly Beat[]; from?: Scene };

/** What a file holds. A lesson is a scene with steps; each step holds a whole scene, which has none of its own. */
export interface Scene extends z.output<typeof plainSceneSchema> {
  camera: Camera;
  show: Show;
  steps: readonly LessonStep[];
}

export type SceneInput = z.input<typeof plainSceneSchema> & { show?: Record<string, unknown> };
export type SceneObject = Scene['objects'][number];
export type ObjectType = SceneObject['type'];
export type Primitive = Extract<SceneObject, { type: 'point' | 'line' | 'triangle' }>;
/** A topic reads its own switches through `defineSwitches`. */
export type Show = z.output<typeof showSchema> & Readonly<Record<string, unknown>>;
export type Target = z.output<typeof targetSchema>;
export type Observer = z.output<typeof observerSchema>;
