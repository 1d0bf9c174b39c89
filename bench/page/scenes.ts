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

const NO_ASSETS: Assets = new Map();

export interface Subject {
  scene: Scene;
  assets: Assets;
  /** The stage at a share of the way through what plays. The whole timeline, if absent. */
  playing?(share: number): Sample;
}

/** A bumpy ring of about so many triangles, as an OBJ file. */
export function ringObj(triangles: number): Uint8Array {
  const across = Math.round(Math.sqrt(triangles / 4));
  const around = 2 * across;
  const lines: string[] = [];
  const index = (i: number, j: number): number => 1 + (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const thickness = 0.45 + 0.05 * Math.sin(9 * u) * Math.sin(5 * v);
      const radius = 1 + thickness * Math.cos(v);
      lines.push(
        `v ${[radius * Math.cos(u), radius * Math.sin(u), thickness * Math.sin(v)].map((value) => value.toFixed(6)).join(' ')}`,
      );
    }
  }
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++)
      lines.push(
        `f ${index(i, j)} ${index(i + 1, j)} ${index(i + 1, j + 1)}`,
        `f ${index(i, j)} ${index(i + 1, j + 1)} ${index(i, j + 1)}`,
      );
  }
  return new TextEncoder().encode(lines.join('\n'));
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
