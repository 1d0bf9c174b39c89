import { gzipSync, strToU8 } from 'fflate';
import parts from 'page-parts';
import type { Assets } from '../../shared/document/object-mesh';
import { filesOf, statesOf } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { translated, withTranslation } from '../../shared/document/translating';
import { toBase85 } from '../../shared/input/base85';
import { extensionOf } from '../../shared/input/file-kinds';
import { LIMITS } from '../../shared/input/limits';
import { toBase64 } from '../../shared/input/text';
import type { Access } from '../../shared/lab/access';
import { preferring, writeEmbedding } from '../../shared/lab/embedding';
import { sceneValue } from '../../shared/lab/write';
import { language } from '../../shared/language/language';
import { lessonPage, type LessonPage, type Wording } from '../../shared/tools/export/pages';
import { fontFor } from './glyphs';
import { forStudents, withoutExif } from './student-media';
import { withSmallPhotographs } from './student-photographs';
import type { Exporter } from './task';

const hasGltf = (scene: Scene): boolean =>
  statesOf(scene).some(({ state }) =>
    state.objects.flatMap(filesOf).some(({ path }) => /^gl(b|tf)$/.test(extensionOf(path))),
  );

/** The lighter reader, unless one of the scenes needs the other. */
export const partsFor = (scenes: readonly Scene[], withApp: boolean): LessonPage['parts'] => ({
  reader: scenes.some(hasGltf) ? parts.gltfReader : parts.reader,
  app: withApp ? parts.app : undefined,
});

/** The page goes to students, so the speaker's notes stay out of it unless they are asked for. */
const forPage = (scene: Scene, withNotes: boolean): Scene =>
  withTranslation({
    ...scene,
    steps: scene.steps.map((step) => ({ ...step, notes: withNotes ? step.notes : '' })),
  });

/** The phrases and the glyphs that a page needs for these lessons. */
export async function wordingFor(
  lessons: readonly Scene[],
  withNotes: boolean,
  withApp = false,
): Promise<Wording> {
  const { tag, catalogue } = language();
  const ids = withApp ? Object.keys(catalogue?.phrases ?? {}) : parts.readerPhrases;
  const own = catalogue && {
    ...catalogue,
    course: {},
    phrases: Object.fromEntries(
      ids.flatMap((id) => (id in catalogue.phrases ? [[id, catalogue.phrases[id]]] : [])),
    ),
  };
  const texts = lessons.map((scene) => sceneValue(forPage(scene, withNotes)));
  const font = await fontFor(JSON.stringify([own, texts]));
  const packed = (bytes: Uint8Array): string => toBase85(gzipSync(bytes, { level: 9 }));
  return {
    // With no translation, a lesson is in the language that it was written in.
    tag: (tag === 'en' && lessons[0]?.language) || tag,
    phrases:
      own || tag !== 'en'
        ? packed(strToU8(JSON.stringify(own ?? { tag, phrases: {}, course: {} })))
        : undefined,
    font: font && packed(font),
  };
}

export async function documentOf(
  lesson: Scene,
  assets: Assets,
  access: Access,
  withNotes: boolean,
  withApp = false,
): Promise<string> {
  const { scene, files } = await forStudents(lesson, assets);
  const text = await writeEmbedding(
    { ...forPage(scene, withNotes), stage: { ...scene.stage, step: undefined, beat: undefined } },
    await withSmallPhotographs(scene, assets, {
      ...access,
      read: preferring(files, withoutExif(access.read)),
    }),
    undefined,
    // The full app opens it as a scene file.
    withApp ? LIMITS.sceneBytes : LIMITS.pageBytes,
  );
  const gzipped = new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'));
  return toBase64(new Uint8Array(await new Response(gzipped).arrayBuffer()));
}

export const pageOf = async (
  lesson: Scene,
  assets: Assets,
  access: Access,
  withNotes: boolean,
  own: Pick<LessonPage, 'parts' | 'course'>,
): Promise<string> =>
  lessonPage({
    ...own,
    title: translated(lesson.title ?? 'Frustum Lab', lesson),
    wording: await wordingFor([lesson], withNotes, own.parts.app !== undefined),
    documents: [await documentOf(lesson, assets, access, withNotes, own.parts.app !== undefined)],
    boot: parts.boot,
  });

/** The reader, with the lesson and its files inside it. */
export const exportPage: Exporter = async ({ plan, outputs, access }) => {
  const { scene, chapters, view } = plan;
  const sized = (state: Scene): Scene =>
    view === 'all'
      ? state
      : { ...state, stage: { ...state.stage, sizes: { world: 0, ndc: 0, image: 0, [view]: 1 } } };
  // An exercise keeps the views that it is asked in.
  const steps = scene.steps
    .filter((own) => chapters.some(({ step }) => step === own))
    .map((step) =>
      step.exercise
        ? step
        : {
            ...step,
            scene: sized(step.scene),
            beats: step.beats?.map((beat) => ({ ...beat, scene: sized(beat.scene) })),
          },
    );
  const shown = { ...sized(scene), steps };
  await outputs.add(
    plan.path,
    await pageOf(shown, plan.assets, access, plan.notes, { parts: partsFor([shown], plan.withApp) }),
  );
};
