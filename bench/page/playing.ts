import { FramePainter } from '../../renderer/painting/frame-painter';
import { showLayers } from '../../renderer/stage/layers';
import { withCamera } from '../../shared/document/editing/camera';
import { withPosition } from '../../shared/document/views';
import type { Frame } from '../../shared/drawing/frame';
import { director } from '../../shared/lab/stage';
import { range } from '../../shared/maths/scalar';
import { AT } from '../../shared/pipeline/stops';
import { comparePairs, timed, warmUp, type Measurement } from '../pairs';
import { waitFor } from './baseline';
import { compareDrawing, composer, HEIGHT, paintAndWait, PAIRS, SHARES, WIDTH } from './drawing';
import { ringSubject, type Subject } from './scenes';
import { threeBaseline } from './three-baseline';
import { threeDemo } from './three-demo';
import { webglBaseline } from './webgl-baseline';

/** Leaves a part of our frame out, to show what no way of drawing that part could beat. */
export type Reduction = (frame: Frame) => Frame;
const unchanged: Reduction = (frame) => frame;

/** The frame at a share of the way through what a subject plays. */
async function player(subject: Subject): Promise<(share: number) => Frame> {
  const compose = await composer(subject);
  const { scene, assets, playing } = subject;
  return (share) =>
    compose(playing?.(share) ?? director.playing({ scene: withPosition(scene, AT.image * share) }, assets));
}

export async function playback(subject: Subject, reduce: Reduction = unchanged): Promise<Measurement> {
  const frameAt = await player(subject);
  return compareDrawing(threeBaseline(WIDTH, HEIGHT), SHARES.map(frameAt), (painter, index) =>
    paintAndWait(painter, reduce(frameAt(SHARES[index]))),
  );
}

/** Both are shown in the window, one frame to each of its own, so that laying out and compositing count. */
export async function playbackInWindow(
  subject: Subject,
  reduce: Reduction = unchanged,
): Promise<Measurement> {
  const [frameAt, painter] = [await player(subject), new FramePainter()];
  const demo = threeDemo(SHARES.map(frameAt));
  const own = Object.assign(document.createElement('div'), { className: 'stage' });
  Object.assign(own.style, { width: `${WIDTH}px`, height: `${HEIGHT}px` });
  const round = (element: HTMLElement, show: (index: number) => unknown) => async (): Promise<number> => {
    document.body.replaceChildren(element);
    const pass = async (indices: readonly number[]): Promise<void> => {
      for (const index of indices)
        await new Promise((resolve) => requestAnimationFrame(() => resolve(show(index))));
      await new Promise(requestAnimationFrame);
      waitFor(element.querySelector('canvas') as HTMLCanvasElement);
    };
    await pass([SHARES.length - 2, SHARES.length - 1]);
    return (await timed(() => pass(range(SHARES.length)))()) / SHARES.length;
  };
  const sides = [
    round(own, (index) => [painter.paint(reduce(frameAt(SHARES[index]))), showLayers(own, painter)]),
    round(demo.element, demo.show),
  ] as const;
  await warmUp(2, ...sides);
  return comparePairs(2 * PAIRS + 1, ...sides).finally(() => [painter.dispose(), demo.dispose()]);
}

/** The camera moves, so nothing can be kept. Lines, lettering, ghosts and the near plane's picture are left out. */
export async function redraw(subject: Subject): Promise<Measurement> {
  const compose = await composer(subject);
  const frames = range(8).map((i): Frame => {
    const frame = compose({
      scene: withPosition(withCamera(subject.scene, { eye: [0.8 + i / 50, 1.9, 5] }), AT.image),
    });
    const panels = frame.panels.flatMap(({ id, rect, solid }) => {
      const meshes = solid?.meshes.map((draw) => ({ ...draw, ghost: 0 })) ?? [];
      return solid
        ? [
            {
              id,
              rect,
              marks: [],
              solid: {
                meshes,
                pictures: id === 'image' ? solid.pictures : [],
                backdrop: [],
                strokes: [],
                fills: [],
              },
            },
          ]
        : [];
    });
    return { ...frame, panels };
  });
  return compareDrawing(webglBaseline(WIDTH, HEIGHT), frames, (painter, index) => [
    painter.paint(frames[index]),
    waitFor(painter.solidCanvas),
  ]);
}

/** The GPU is waited for between frames, off the clock. */
export async function scriptGrowth(): Promise<Measurement> {
  const [large, small] = await Promise.all(
    [1_000_000, 4000].map(async (triangles) => {
      const subject = await ringSubject(triangles);
      const [compose, painter] = [await composer(subject), new FramePainter()];
      let at = 4;
      const side = async (): Promise<number> => {
        const time = await timed(() =>
          painter.paint(compose({ scene: withPosition(subject.scene, (at += 0.03)) })),
        )();
        for (const { canvas } of painter.layers) waitFor(canvas);
        return time;
      };
      for (let i = 0; i < 3; i++) await side();
      return side;
    }),
  );
  return comparePairs(21, large, small);
}
