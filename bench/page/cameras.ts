import { FramePainter } from '../../renderer/painting/frame-painter';
import { observing, withObserver } from '../../shared/document/home-observers';
import { comparePairs, timed, warmUp, type Measurement } from '../pairs';
import { openReconstruction, reconstruction } from './camera-set';
import { composer, paintAndWait, PAIRS } from './drawing';

export const POINTS = 200_000;

/** From the files' bytes to the first frame. */
export async function opening(
  large: [cameras: number, points: number],
  small: typeof large,
): Promise<Measurement> {
  const painter = new FramePainter();
  const [ours, baseline] = [large, small]
    .map((counts) => reconstruction(...counts))
    .map((files) =>
      timed(async () => {
        const subject = await openReconstruction(files);
        paintAndWait(painter, (await composer(subject))({ scene: subject.scene }));
      }),
    );
  await warmUp(1, ours, baseline);
  return comparePairs(PAIRS, ours, baseline).finally(() => painter.dispose());
}

/** The world's view is orbited, which redraws all the cameras and points. */
export async function orbiting(
  large: [cameras: number, points: number],
  small: typeof large,
): Promise<Measurement> {
  const [ours, baseline] = await Promise.all(
    [large, small].map(async (counts) => {
      const subject = await openReconstruction(reconstruction(...counts));
      const [compose, painter] = [await composer(subject), new FramePainter()];
      let yaw = 20;
      return timed(() =>
        paintAndWait(painter, compose({ scene: withObserver(subject.scene, 'world', observing(yaw++, 30)) })),
      );
    }),
  );
  await warmUp(2, ours, baseline);
  return comparePairs(11, ours, baseline);
}

/** Megabytes of heap that an open set of cameras holds, with its frame. */
export function cameraMemory(): Promise<Measurement> {
  const { gc, performance } = window as unknown as {
    gc(): void;
    performance: { memory: { usedJSHeapSize: number } };
  };
  const heap = async (): Promise<number> => {
    for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 200, gc()));
    return performance.memory.usedJSHeapSize / 2 ** 20;
  };
  const kept: unknown[] = [];
  const [large, small] = [10_000, 1000]
    .map((count) => reconstruction(count, 0))
    .map((files) => async () => {
      const before = await heap();
      const subject = await openReconstruction(files);
      kept.push(subject, (await composer(subject))({ scene: subject.scene }));
      return (await heap()) - before;
    });
  return comparePairs(PAIRS, large, small);
}
