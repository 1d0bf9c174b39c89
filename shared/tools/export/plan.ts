import { stepOf } from '../../document/editing/steps';
import { mediaAt, type Assets } from '../../document/object-mesh';
import { mediaOf } from '../../document/objects';
import type { Scene } from '../../document/schema';
import type { ThemeName } from '../../drawing/theme';
import { extensionOf } from '../../input/file-kinds';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { short } from '../../input/numbers';
import { basename } from '../../input/paths';
import { canVary } from '../../lab/exercise-checks';
import { movieOf, type Chapter, type Movie, type Pace } from '../../lab/movie';
import { tr } from '../../language/phrases';
import type { ConventionName } from '../../pipeline/03-conventions';
import type { ViewChoice } from '../../stage/sketching/layout';
import type { Sample } from '../../stage/transitions/tween';
import { NUMBER_PATTERN, numbering } from './file-names';

export const FORMATS = [
  'mp4',
  'webm',
  'gif',
  'png',
  'frames',
  'svg',
  'pdf',
  'pptx',
  'html',
  'vtt',
  'csv',
] as const;
export type Format = (typeof FORMATS)[number];

export const ANSWER_PLACES = ['none', 'end', 'separate'] as const;
export type AnswerPlace = (typeof ANSWER_PLACES)[number];
export const MOST_VARIANTS = 99;

/** What the user asks for. Times are in seconds. */
export interface ExportOptions {
  view: ViewChoice | 'board';
  theme: ThemeName;
  size?: { width: number; height: number };
  fps?: number;
  from?: number;
  to?: number;
  at?: number;
  /** The final image alone, at its own size. */
  bare?: boolean;
  transparent?: boolean;
  /** Numbered PNGs in place of one. */
  sequence?: boolean;
  /** One video for each step. */
  perStep?: boolean;
  notes?: boolean;
  /** A page holds the full app as well as the reader. */
  withApp?: boolean;
  /** Where a PDF's answers go. */
  answers?: AnswerPlace;
  /** So many numbered PDFs, each with numbers of its own. */
  variants?: number;
  /** A PDF leaves out the steps that teach. */
  onlyExercises?: boolean;
  pace?: Pace;
  /** The input is shown in this one. */
  convention?: ConventionName;
}

/** An export with every default filled in and every limit checked. */
export interface Plan extends Required<
  Omit<ExportOptions, 'size' | 'at' | 'sequence' | 'pace' | 'convention'>
> {
  format: Format;
  path: string;
  width: number;
  height: number;
  scene: Scene;
  assets: Assets;
  movie: Movie;
  /** What a still shows. */
  still: Sample;
  /** Those that the range touches. */
  chapters: Chapter[];
}

const VIDEO: readonly Format[] = ['mp4', 'webm', 'pptx'];
export const MOVING: readonly Format[] = [...VIDEO, 'gif', 'frames'];
export const STILL: readonly Format[] = ['png', 'svg', 'csv'];
export const CAN_BE_TRANSPARENT: readonly Format[] = ['webm', 'png', 'frames', 'svg'];

function refuse(message: string): never {
  throw new InputError(message);
}

function formatOf(path: string, { sequence, at, from, to }: ExportOptions): Format {
  const format = FORMATS.find((name) => name !== 'frames' && name === extensionOf(path));
  if (!format)
    refuse(
      tr`the extension must be one of ${FORMATS.flatMap((name) => (name === 'frames' ? [] : `.${name}`)).join(', ')}`,
    );
  const isRange = at === undefined && (from ?? to) !== undefined;
  return format === 'png' && (sequence || isRange || NUMBER_PATTERN.test(path)) ? 'frames' : format;
}

export const frameCount = ({ from, to, fps }: Pick<Plan, 'from' | 'to' | 'fps'>): number =>
  Math.max(1, Math.round((to - from) * fps));

function checkVideo({ format, width, height, fps, from, to, path }: Plan): void {
  const [longest, shortest] = [Math.max(width, height), Math.min(width, height)];
  if (fps > (format === 'gif' ? LIMITS.gifFps : LIMITS.videoFps))
    refuse(
      tr`${short(fps)} fps is more than the limit of ${format === 'gif' ? tr`${LIMITS.gifFps} for a GIF` : LIMITS.videoFps}`,
    );
  if (to - from > LIMITS.videoSeconds)
    refuse(tr`${short((to - from) / 60)} minutes is more than the limit of ${LIMITS.videoSeconds / 60}`);
  if (format !== 'frames' && (longest > LIMITS.videoSides[0] || shortest > LIMITS.videoSides[1]))
    refuse(tr`${width}x${height} is more than the limit of ${LIMITS.videoSides.join('x')} for a video`);
  if (VIDEO.includes(format) && (width % 2 || height % 2))
    refuse(tr`a video needs even sides; try ${width + (width % 2)}x${height + (height % 2)}`);
  if (format === 'frames' && /[\\{}%#$^~&"]/.test(basename(`${numbering(path).stem}x`)))
    refuse(tr`LaTeX cannot include frames whose name holds any of \\ { } % # $ ^ ~ & "`);
}

function checkOptions(
  { format, bare, view, transparent, perStep, withApp, movie }: Plan,
  { at, from, to }: ExportOptions,
): void {
  for (const [name, seconds] of Object.entries({ at, from, to })) {
    if (seconds !== undefined && seconds > movie.duration)
      refuse(tr`--${name} ${short(seconds, 15)} is past the end, which is at ${short(movie.duration)} s`);
  }
  if (!STILL.includes(format) && (from ?? 0) >= (to ?? movie.duration))
    refuse(tr`--from must be before --to`);
  if (at !== undefined && !STILL.includes(format))
    refuse(tr`--at is for a still; give a range with --from and --to`);
  if (view === 'board' && format === 'html')
    refuse(tr`a page has its views; the board alone is for pictures and videos`);
  if (bare && view !== 'image') refuse(tr`--bare goes with --view image`);
  if (transparent && !CAN_BE_TRANSPARENT.includes(format))
    refuse(tr`only .webm, .png and .svg can be transparent`);
  if (withApp && format !== 'html') refuse(tr`--with-app is for .html`);
  if (perStep && format !== 'mp4' && format !== 'webm') refuse(tr`--per-step is for .mp4 and .webm`);
}

function checkWorksheet(
  { format, chapters, answers, variants, onlyExercises }: Plan,
  given: ExportOptions,
): void {
  if (format !== 'pdf' && (given.answers ?? given.variants ?? given.onlyExercises))
    refuse(tr`--answers, --variants and --only-exercises are for .pdf`);
  if (!Number.isInteger(variants) || variants < 1 || variants > MOST_VARIANTS)
    refuse(tr`the number of variants must be a whole number from 1 to ${MOST_VARIANTS}`);
  const exercises = chapters.flatMap(({ step }) => step?.exercise ?? []);
  if (exercises.length === 0 && (onlyExercises || answers === 'separate')) refuse(tr`it has no exercises`);
  if (variants > 1 && !exercises.some(canVary)) refuse(tr`none of its exercises has numbers to vary`);
}

/** A slide or a sound that could not be read would leave a hole in the lecture. */
function checkMedia({ format, chapters, still, assets }: Plan): void {
  const steps = STILL.includes(format) ? [stepOf(still.scene)] : chapters.map(({ step }) => step);
  for (const { field, path } of steps.flatMap((step) => (step ? mediaOf(step) : [])))
    if (!mediaAt(assets, field, path) && (field !== 'sound' || !['pdf', ...STILL].includes(format)))
      refuse(tr`${basename(path)} could not be read; put it back, or hide the steps that use it`);
}

/** In a still, no view is waiting for its turn. */
const evenlyLit = (sample: Sample): Sample =>
  sample.spotlight ? { ...sample, spotlight: undefined } : sample;

/** Throws an InputError for anything that can be known to be wrong before the work starts. */
export function planExport(path: string, options: ExportOptions, scene: Scene, assets: Assets): Plan {
  const format = formatOf(path, options);
  const movie = movieOf(scene, assets, options.pace);
  const { from = 0, to = movie.duration, fps = format === 'gif' ? 20 : 30, view, theme } = options;
  const { bare = false, transparent = false, perStep = false, notes = false, withApp = false } = options;
  const still = evenlyLit(movie.sampleAt(options.at ?? options.to ?? Infinity));
  const { width, height } = bare
    ? still.scene.image
    : (options.size ?? (format === 'gif' ? { width: 960, height: 540 } : { width: 1920, height: 1080 }));
  const chapters = movie.chapters.filter(({ start, end }) => end > from && start < to);
  const plan = {
    format,
    path,
    width,
    height,
    fps,
    from,
    to,
    view,
    theme,
    bare,
    transparent,
    perStep,
    notes,
    withApp,
    answers: options.answers ?? 'end',
    variants: options.variants ?? 1,
    onlyExercises: options.onlyExercises ?? false,
    scene,
    assets,
    movie,
    still,
    chapters,
  };
  checkOptions(plan, options);
  checkWorksheet(plan, options);
  checkMedia(plan);
  if (MOVING.includes(format)) checkVideo(plan);
  return plan;
}

/** The stage once a chapter has stopped moving. */
export const sampleAtRest = ({ movie, to }: Plan, { rest, end }: Chapter): Sample =>
  evenlyLit(movie.sampleAt(Math.min(to, rest) - (rest === end && end < movie.duration ? 1e-9 : 0)));
