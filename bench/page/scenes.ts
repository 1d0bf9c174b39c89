import { atStep, captureStep, changeStep } from '../../shared/document/editing/steps';
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { withShow } from '../../shared/document/switches';
import type { Frame } from '../../shared/drawing/frame';
import { builtInLesson, lessonList } from '../../shared/lab/catalogue';
import { director } from '../../shared/lab/stage';
import { defaultScene, sceneAroundModel } from '../../shared/lab/starters';
import { sameData } from '../../shared/maths/same-data';
import { loadAsset } from '../../shared/models/load';
import type { Model } from '../../shared/models/source';
import { sample } from '../../shared/stage/transitions/sample';
import type { Sample } from '../../shared/stage/transitions/tween';
import { ringObj } from './ring';

const NO_ASSETS: Assets = new Map();

export interface Subject {
  scene: Scene;
  assets: Assets;
  /** The stage at a share of the way through what plays. The whole timeline, if absent. */
  playing?(share: number): Sample;
}

export const loadRing = (bytes: Uint8Array): Promise<Model> =>
  loadAsset('path', '/ring.obj', async () => bytes) as Promise<Model>;

export async function ringSubject(triangles: number): Promise<Subject> {
  const model = await loadRing(ringObj(triangles));
  return { scene: sceneAroundModel('/ring.obj', model), assets: new Map([['/ring.obj', model]]) };
}

export const defaultSubject = (): Subject => ({ scene: defaultScene(), assets: NO_ASSETS });

export const latticeSubject = (): Subject => ({
  scene: withShow(defaultScene(), { lattice: 'grid' }),
  assets: NO_ASSETS,
});

export function slideSubject(): Subject {
  const slide = {
    markdown: '# Projection\n\n- The frustum becomes a cube\n- $x_{n} = x_{c} / w$',
    beside: true,
    atOnce: true,
  };
  return { scene: atStep(changeStep(captureStep(defaultScene()), { slide }), 0), assets: NO_ASSETS };
}

/** Null where the model is not to be had. */
export async function bunnySubject(): Promise<Subject | null> {
  const bytes = await fetch('bunny.obj').then(
    (response) => response.arrayBuffer(),
    () => null,
  );
  if (!bytes) return null;
  const model = (await loadAsset('path', '/bunny.obj', async () => new Uint8Array(bytes))) as Model;
  return { scene: sceneAroundModel('/bunny.obj', model), assets: new Map([['/bunny.obj', model]]) };
}

/** Of the course's steps whose board changes, the one with most to draw. */
export function heaviestStep(compose: (shown: Sample) => Frame): Subject & { title: string } {
  const weightOf = (shown: Sample): number =>
    compose(shown).panels.reduce(
      (sum, { marks, solid }) =>
        marks.reduce(
          (count, mark) => count + (mark.kind === 'formula' ? mark.outlines.length : 1),
          sum + (solid?.strokes.length ?? 0),
        ),
      0,
    );
  const steps = lessonList().flatMap(({ id }) => {
    const lesson = builtInLesson(`lesson:${id}`);
    return lesson.steps.flatMap(({ scene: { board }, exercise }, index) => {
      const [from, scene] = [atStep(lesson, index - 1), atStep(lesson, index)];
      if (exercise || !from.board || !board || sameData(from.board, board)) return [];
      const plan = director.planInto(scene, NO_ASSETS);
      const playing = (share: number): Sample => (plan ? sample(plan, share) : { scene });
      return { title: `${id} ${index}`, scene, assets: NO_ASSETS, playing, weight: weightOf(playing(0.9)) };
    });
  });
  return steps.reduce((most, step) => (step.weight > most.weight ? step : most));
}
