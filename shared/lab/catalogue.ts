import antialiasing from '../../assets/lessons/antialiasing.frustum';
import behindTheEye from '../../assets/lessons/behind-the-eye.frustum';
import calibration from '../../assets/lessons/calibration.frustum';
import cameraFromAPicture from '../../assets/lessons/camera-from-a-picture.frustum';
import clipping from '../../assets/lessons/clipping.frustum';
import conventions from '../../assets/lessons/conventions.frustum';
import culling from '../../assets/lessons/culling.frustum';
import depthPrecision from '../../assets/lessons/depth-precision.frustum';
import dollyZoom from '../../assets/lessons/dolly-zoom.frustum';
import fieldOfView from '../../assets/lessons/field-of-view.frustum';
import hierarchy from '../../assets/lessons/hierarchy.frustum';
import homogeneous from '../../assets/lessons/homogeneous.frustum';
import interpolation from '../../assets/lessons/interpolation.frustum';
import lines from '../../assets/lessons/lines.frustum';
import normals from '../../assets/lessons/normals.frustum';
import offAxis from '../../assets/lessons/off-axis.frustum';
import orthographic from '../../assets/lessons/orthographic.frustum';
import paintersPerspective from '../../assets/lessons/painters-perspective.frustum';
import perspectiveInFour from '../../assets/lessons/perspective-in-four.frustum';
import pinhole from '../../assets/lessons/pinhole.frustum';
import pipeline from '../../assets/lessons/pipeline.frustum';
import pixelToRay from '../../assets/lessons/pixel-to-ray.frustum';
import projectivePlane from '../../assets/lessons/projective-plane.frustum';
import projectiveTextures from '../../assets/lessons/projective-textures.frustum';
import pseudoDepth from '../../assets/lessons/pseudo-depth.frustum';
import rasterising from '../../assets/lessons/rasterising.frustum';
import raysAndProjection from '../../assets/lessons/rays-and-projection.frustum';
import shader from '../../assets/lessons/shader.frustum';
import shadowArtefacts from '../../assets/lessons/shadow-artefacts.frustum';
import shadowMaps from '../../assets/lessons/shadow-maps.frustum';
import squashThenOrtho from '../../assets/lessons/squash-then-ortho.frustum';
import taxonomy from '../../assets/lessons/taxonomy.frustum';
import textureFootprint from '../../assets/lessons/texture-footprint.frustum';
import transformOrder from '../../assets/lessons/transform-order.frustum';
import vanishingPoints from '../../assets/lessons/vanishing-points.frustum';
import viewTransform from '../../assets/lessons/view-transform.frustum';
import { exerciseId } from '../document/exercise-ids';
import type { Scene } from '../document/schema';
import { translated } from '../document/translating';
import { lessonIdOf } from '../input/file-kinds';
import { InputError } from '../input/input-error';
import { language } from '../language/language';
import { tr } from '../language/phrases';
import { KEYWORDS } from './keywords';
import { readSceneValue } from './read';

/** The course, as lectures of about 50 minutes. */
const COURSE: Record<string, Record<string, string>> = {
  'From the world to the eye': { pipeline, 'view-transform': viewTransform, pinhole },
  'Kinds of projection': {
    'rays-and-projection': raysAndProjection,
    taxonomy,
    'dolly-zoom': dollyZoom,
    orthographic,
  },
  'The perspective matrix': {
    homogeneous,
    'perspective-in-four': perspectiveInFour,
    'squash-then-ortho': squashThenOrtho,
    'pseudo-depth': pseudoDepth,
  },
  'Cameras in practice': { 'field-of-view': fieldOfView, 'off-axis': offAxis, conventions, shader },
  'Lines, infinity and clipping': {
    lines,
    'vanishing-points': vanishingPoints,
    'projective-plane': projectivePlane,
    'behind-the-eye': behindTheEye,
    clipping,
  },
  'From triangles to pixels': { interpolation, rasterising, 'depth-precision': depthPrecision },
  'The two ends of the pipeline': {
    'transform-order': transformOrder,
    hierarchy,
    normals,
    culling,
    'texture-footprint': textureFootprint,
    antialiasing,
  },
  'A second camera': {
    'shadow-maps': shadowMaps,
    'shadow-artefacts': shadowArtefacts,
    'projective-textures': projectiveTextures,
    'pixel-to-ray': pixelToRay,
    calibration,
  },
  'Perspective in pictures': {
    'painters-perspective': paintersPerspective,
    'camera-from-a-picture': cameraFromAPicture,
  },
};

const FILES = Object.assign({}, ...Object.values(COURSE)) as Record<string, string>;

export interface Lecture {
  /** It opens as a lesson of this id. */
  id: string;
  title: string;
  /** Their ids. */
  lessons: string[];
}

export const LECTURES: readonly Lecture[] = Object.entries(COURSE).map(([title, lessons], index) => ({
  id: `lecture-${index + 1}`,
  title,
  lessons: Object.keys(lessons),
}));

const lessonNamed = (id: string): Scene => readSceneValue(JSON.parse(FILES[id])).scene;

/** Its lessons end to end. Each starts with a cut, under its own title. */
function deckOf({ title, lessons }: Lecture): Scene {
  const parts = lessons.map(lessonNamed);
  const steps = parts.flatMap((lesson) =>
    lesson.steps.map((step, index) =>
      index > 0 ? step : { ...step, duration: 0, title: `${lesson.title}: ${step.title}` },
    ),
  );
  return { ...parts[0], title, summary: parts.map((lesson) => lesson.title).join('; '), steps };
}

export function builtInLesson(input: string): Scene {
  const id = lessonIdOf(input);
  const lecture = LECTURES.find((one) => one.id === id);
  if (lecture) return deckOf(lecture);
  if (!Object.hasOwn(FILES, id))
    throw new InputError(tr`there is no such lesson; \`frustum-lab lessons\` lists them`);
  return lessonNamed(id);
}

export interface LessonEntry {
  id: string;
  title: string;
  /** How many it has. */
  steps: number;
  summary: string;
}

export function lessonList(): LessonEntry[] {
  return Object.entries(FILES).map(([id, text]) => {
    const { title, summary, steps } = JSON.parse(text) as {
      title: string;
      summary: string;
      steps: unknown[];
    };
    return { id, title: translated(title), steps: steps.length, summary: translated(summary) };
  });
}

/** The ids of a lesson's exercises. */
export const exercisesIn = (id: string): string[] =>
  (JSON.parse(FILES[id]) as Pick<Scene, 'steps'>).steps.filter(({ exercise }) => exercise).map(exerciseId);

/** One spelling for British and American words, and for those that are written apart, together or with a hyphen. */
const folded = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/([iy])z/g, '$1s')
    .replaceAll('our', 'or')
    .replaceAll('center', 'centre');

const stemOf = (word: string): string =>
  folded(word).replace(/(?<=.{4})(ations?|ping|ing|ers?|ed|es|s)$/, '');

/** The lessons in which every word of the query occurs, in some form. */
export function searchLessons(query: string): LessonEntry[] {
  const stems = query.split(/\s+/).map(stemOf);
  const holds = (text: string): boolean => stems.every((stem) => folded(text).includes(stem));
  const wording = (id: string): string =>
    (JSON.parse(FILES[id]) as Pick<Scene, 'steps'>).steps
      .flatMap(({ title, caption, notes }) => [title, caption, notes])
      .map((text = '') => `${text} ${language().lessonText(text) ?? ''}`)
      .join(' ');
  const named = ({ id, title, summary }: LessonEntry): boolean =>
    holds(`${id} ${title} ${summary} ${KEYWORDS[id] ?? ''}`);
  return lessonList()
    .filter((lesson) => named(lesson) || holds(wording(lesson.id)))
    .sort((a, b) => Number(named(b)) - Number(named(a)));
}
