import { encoderConfig } from '../../renderer/export/encoder';
import { Studio } from '../../renderer/export/studio';
import { writeClip } from '../../renderer/export/video';
import { Outputs } from '../../renderer/host/outputs';
import { yieldToEvents } from '../../renderer/painting/reference';
import { access } from '../../renderer/state/models';
import { range } from '../../shared/maths/scalar';
import { frameCount, planExport } from '../../shared/tools/export/plan';
import { comparePairs, timed, type Measurement } from '../pairs';
import { viewportsOf } from './baseline';
import { composer } from './drawing';
import type { Subject } from './scenes';
import { webglBaseline } from './webgl-baseline';

export async function exporting(subject: Subject): Promise<Measurement> {
  const plan = planExport(
    '/clip.mp4',
    { view: 'all', theme: 'light', from: 8.2, to: 9.7, fps: 30 },
    subject.scene,
    subject.assets,
  );
  const frames = frameCount(plan);
  const compose = await composer(subject, plan.width, plan.height);
  const viewports = range(frames).map((index) =>
    viewportsOf(compose(plan.movie.sampleAt(plan.from + index / plan.fps))),
  );
  const task = {
    plan,
    access,
    outputs: new Outputs(),
    advance: yieldToEvents,
    expect: () => undefined,
    remark: () => undefined,
  };
  const baseline = webglBaseline(plan.width, plan.height);
  const bare = async (): Promise<void> => {
    const encoder = new VideoEncoder({ output: () => undefined, error: reportError });
    encoder.configure(await encoderConfig(plan));
    for (const [index, views] of viewports.entries()) {
      baseline.draw(views);
      const frame = new VideoFrame(baseline.canvas, { timestamp: (1e6 * index) / plan.fps });
      encoder.encode(frame);
      frame.close();
      while (encoder.encodeQueueSize > 3) await new Promise((resolve) => (encoder.ondequeue = resolve));
    }
    await encoder.flush();
    encoder.close();
  };
  const ours = timed(() =>
    Studio.use(plan, (studio) => writeClip(task, studio, { from: plan.from, frames }, async () => undefined)),
  );
  return comparePairs(
    3,
    async () => (await ours()) / frames,
    async () => (await timed(bare)()) / frames,
  );
}
