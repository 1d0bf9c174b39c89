import { page } from 'standalone-page';
import type { Scene } from '../../shared/document/schema';
import { escapeMarkup } from '../../shared/input/markup';
import { toBase64, writeEmbedding } from '../../shared/lab/embedding';
import type { Exporter } from './task';

/** The app itself, with the lesson and its files inside it. */
export const exportPage: Exporter = async ({ plan, outputs, access }) => {
  const { scene, film, chapters, view } = plan;
  const sized = (state: Scene): Scene =>
    view === 'all'
      ? state
      : { ...state, stage: { ...state.stage, sizes: { world: 0, ndc: 0, image: 0, [view]: 1 } } };
  // The page goes to students, so the speaker's notes stay out of it unless they are asked for.
  const steps = scene.steps
    .filter((_, index) => chapters.includes(film.chapters[index]))
    .map((step) => ({ ...step, notes: plan.notes ? step.notes : '', scene: sized(step.scene) }));
  const text = await writeEmbedding(
    { ...sized(scene), steps, stage: { ...sized(scene).stage, step: undefined } },
    access,
  );
  const [head, middle, tail] = page;
  await outputs.add(
    plan.path,
    head +
      escapeMarkup(scene.title ?? 'Frustum Lab') +
      middle +
      toBase64(new TextEncoder().encode(text)) +
      tail,
  );
};
