import { snapshot } from '../document/editing/steps';
import type { Assets } from '../document/object-mesh';
import type { Scene } from '../document/schema';
import { movieOf } from './movie';

/** A scene that has no steps, as a lesson with one for each stretch of its timeline. It is at the step that the scene was in. */
export function timelineLesson(scene: Scene, assets: Assets): Scene {
  const movie = movieOf(scene, assets, 'play');
  const steps = movie.chapters.map(({ title, caption, start, end }) => ({
    title,
    caption,
    notes: '',
    duration: end - start,
    scene: snapshot(movie.sampleAt(end).scene),
  }));
  const reached = steps.findIndex((step) => step.scene.stage.at >= scene.stage.at - 1e-9);
  return { ...scene, steps, stage: { ...scene.stage, step: reached < 0 ? steps.length - 1 : reached } };
}
