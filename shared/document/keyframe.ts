import { rememberFor } from '../maths/remembering';
import type { Scene } from './schema';

/** What is said of a whole lesson. */
export type Heading = Pick<Scene, 'title' | 'summary' | 'minutes' | 'language' | 'translations'>;

export const headingOf = ({ title, summary, minutes, language, translations }: Heading): Heading => ({
  title,
  summary,
  minutes,
  language,
  translations,
});

/** What a step holds: all of a scene but the file's own heading and its steps. */
export type Keyframe = Omit<Scene, 'format' | 'version' | keyof Heading | 'steps'>;
export type Field = keyof Keyframe;

/**
 * The one list of a keyframe's fields, which the type checker keeps whole. A step's changes, the caches' keys and
 * a transition's blending all come from it. `inSetup` says that matrices, meshes or the timeline depend on it.
 */
const FIELDS: Record<Field, { inSetup: boolean }> = {
  convention: { inSetup: true },
  anyConvention: { inSetup: true },
  camera: { inSetup: true },
  image: { inSetup: true },
  cameras: { inSetup: true },
  views: { inSetup: false },
  photo: { inSetup: false },
  objects: { inSetup: true },
  tracked: { inSetup: false },
  show: { inSetup: true },
  stage: { inSetup: false },
  annotations: { inSetup: false },
  board: { inSetup: false },
  focus: { inSetup: false },
};

export const KEYFRAME_FIELDS = Object.keys(FIELDS) as Field[];
export const SETUP_FIELDS = KEYFRAME_FIELDS.filter((field) => FIELDS[field].inSetup);

/** Without its place in a lesson. */
export const keyframeOf = rememberFor((scene: Scene): Keyframe => {
  const keyframe: Partial<Record<Field, unknown>> = {};
  for (const field of KEYFRAME_FIELDS) keyframe[field] = scene[field];
  keyframe.stage = { ...scene.stage, step: undefined, beat: undefined };
  return keyframe as Keyframe;
});
