import parts from 'page-parts';
import { filesOf, statesOf } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { extensionOf } from '../../shared/input/file-kinds';
import { toBase64 } from '../../shared/input/text';
import type { Access } from '../../shared/lab/access';
import { writeEmbedding } from '../../shared/lab/embedding';
import { lessonPage, type LessonPage } from '../../shared/tools/export/pages';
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
export async function pageOf(
  scene: Scene,
  access: Access,
  withNotes: boolean,
  own: Pick<LessonPage, 'parts' | 'course'>,
): Promise<string> {
  const steps = scene.steps.map((step) => ({ ...step, notes: withNotes ? step.notes : '' }));
  const text = await writeEmbedding(
    { ...scene, steps, stage: { ...scene.stage, step: undefined, beat: undefined } },
    access,
  );
  const gzipped = new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'));
  return lessonPage({
    ...own,
    title: scene.title ?? 'Frustum Lab',
    document: toBase64(new Uint8Array(await new Response(gzipped).arrayBuffer())),
    boot: parts.boot,
  });
}

/** The reader, with the lesson and its files inside it. */
export const exportPage: Exporter = async ({ plan, outputs, access }) => {
  const { scene, movie, chapters, view } = plan;
  const sized = (state: Scene): Scene =>
    view === 'all'
      ? state
      : { ...state, stage: { ...state.stage, sizes: { world: 0, ndc: 0, image: 0, [view]: 1 } } };
  // An exercise keeps the views that it is asked in.
  const steps = scene.steps
    .filter((_, index) => chapters.includes(movie.chapters[index]))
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
    await pageOf(shown, access, plan.notes, { parts: partsFor([shown], plan.withApp) }),
  );
};
