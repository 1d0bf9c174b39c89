import { SHADER_EXAMPLES } from '../../renderer/code/examples';
import { FramePainter } from '../../renderer/painting/frame-painter';
import { withCamera } from '../../shared/document/editing/camera';
import { withShow } from '../../shared/document/switches';
import { withPosition } from '../../shared/document/views';
import { range } from '../../shared/maths/scalar';
import { AT } from '../../shared/pipeline/stops';
import type { Pointing } from '../../shared/stage/sketching/context';
import type { Sample } from '../../shared/stage/transitions/tween';
import { comparePairs, timed, warmUp, type Measurement } from '../pairs';
import { viewportsOf, waitFor } from './baseline';
import { composer, HEIGHT, paintAndWait, PAIRS, WIDTH } from './drawing';
import { DRAGGED, photographSubject } from './photograph';
import { defaultSubject, type Subject } from './scenes';
import { webglBaseline } from './webgl-baseline';

const inNextTask = (side: () => number | Promise<number>) => (): Promise<number> =>
  new Promise((resolve) => setTimeout(() => resolve(side())));

/** From a new source to the finished frame, against compiling and linking one program, and drawing the meshes. */
export async function shaderEdit(subject: Subject): Promise<Measurement> {
  const [compose, painter, bare] = [
    await composer(subject),
    new FramePainter(),
    webglBaseline(WIDTH, HEIGHT),
  ];
  const scene = withPosition(subject.scene, AT.image);
  const views = viewportsOf(compose({ scene }));
  let edits = 0;
  const factor = (): number => 1.1 + ++edits / 1000;
  const ours = timed(() => {
    const vertexShader = SHADER_EXAMPLES.matrices.source.replace(
      '= clip;',
      `= clip; gl_Position.x *= ${factor()};`,
    );
    paintAndWait(painter, compose({ scene: withShow(scene, { vertexShader }) }));
  });
  const baseline = timed(() => [
    bare.edit(views[0].draws[0], factor()),
    bare.draw(views),
    waitFor(bare.canvas),
  ]);
  // Each edit is a task of its own, as a key's is. In the first few, V8 is still compiling the stage's code.
  const sides = [inNextTask(ours), inNextTask(baseline)] as const;
  await warmUp(12, ...sides);
  return comparePairs(21, ...sides).finally(() => painter.dispose());
}

/** Each side is dragged so that its camera moves. Ours also solves for that camera, and shows the magnifier. */
export async function photoDrag(): Promise<Measurement> {
  const [photo, usual] = [await photographSubject(), defaultSubject()];
  let count = 0;
  const side = async (
    subject: Subject,
    shown: () => Sample & { pointing: Pointing },
  ): Promise<() => Promise<number>> => {
    const [compose, painter] = [await composer(subject), new FramePainter()];
    return async () =>
      (await timed(() => range(8).forEach(() => paintAndWait(painter, compose(shown()))))()) / 8;
  };
  const ours = await side(photo, () => ({
    scene: photo.dragged(count++ % 150),
    pointing: { view: 'image', handle: DRAGGED },
  }));
  const baseline = await side(usual, () => ({
    scene: withCamera(usual.scene, { eye: [0.8 + (count++ % 150) / 300, 1.9, 5] }),
    pointing: { view: 'world', handle: 'eye' },
  }));
  await warmUp(1, ours, baseline);
  return comparePairs(PAIRS, ours, baseline);
}
