import { FramePainter } from '../../renderer/painting/frame-painter';
import { neighbour } from '../../shared/document/editing/steps';
import type { Scene } from '../../shared/document/schema';
import { builtInLesson, lessonList } from '../../shared/lab/catalogue';
import { director } from '../../shared/lab/stage';
import { range } from '../../shared/maths/scalar';
import { movingShare, sample } from '../../shared/stage/transitions/sample';
import { waitFor } from './baseline';
import { composer } from './drawing';
import { defaultSubject } from './scenes';

const FRAMES = 12;

/** The mean script time of a frame of each of the course's moves, in milliseconds. The GPU is waited for off the clock. */
export async function moveScripts(): Promise<Record<string, number>> {
  const { assets } = defaultSubject();
  const [compose, painter] = [await composer(defaultSubject(), 1920, 1080), new FramePainter()];
  const times: Record<string, number> = {};
  for (const { id } of lessonList()) {
    for (let scene: Scene | undefined = builtInLesson(`lesson:${id}`); (scene = neighbour(scene, 1));) {
      const plan = director.planInto(scene, assets);
      if (!plan) continue;
      const pass = (offset: number): number =>
        range(FRAMES).reduce((sum, i) => {
          const start = performance.now();
          const frame = compose(sample(plan, (movingShare(plan) * (i + offset)) / FRAMES));
          painter.paint(frame, { quality: { antialias: false, scale: 0.5 } });
          const time = performance.now() - start;
          for (const { canvas } of painter.layers) waitFor(canvas);
          return sum + time / FRAMES;
        }, 0);
      // The first compiles shaders and typesets, which a move does once.
      pass(0.25);
      times[`${id} ${scene.stage.step}${scene.stage.beat ? `.${scene.stage.beat}` : ''}`] = pass(0.75);
    }
  }
  painter.dispose();
  return times;
}
