import parts from 'page-parts';
import type { Assets } from '../../shared/document/object-mesh';
import { filesOf, statesOf } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { extensionOf } from '../../shared/input/file-kinds';
import { LIMITS } from '../../shared/input/limits';
import { toBase64 } from '../../shared/input/text';
import type { Access } from '../../shared/lab/access';
import { preferring, writeEmbedding } from '../../shared/lab/embedding';
import { lessonPage, type LessonPage } from '../../shared/tools/export/pages';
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
export async function documentOf(
  lesson: Scene,
  assets: Assets,
  access: Access,
  withNotes: boolean,
  withApp = false,
): Promise<string> {
  const { scene, files } = await forStudents(lesson, assets);
  const steps = scene.steps.map((step) => ({ ...step, notes: withNotes ? step.notes : '' }));
  const text = await writeEmbedding(
    { ...scene, steps, stage: { ...scene.stage, step: undefined, beat: undefined } },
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
    title: lesson.title ?? 'Frustum Lab',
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
