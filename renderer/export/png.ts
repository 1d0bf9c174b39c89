import { fromBase64 } from '../../shared/lab/embedding';
import { tr } from '../../shared/language/phrases';
import { numberedPath, snippetPath } from '../../shared/tools/export/file-names';
import { frameCount, type Plan } from '../../shared/tools/export/plan';
import { beamerSnippet } from '../../shared/tools/export/text-formats';
import { Studio } from './studio';
import type { Exporter } from './task';

function pngBytes(studio: Studio): Uint8Array {
  const data = studio.png().split(',')[1];
  if (!data) throw new Error(tr`there is not enough memory for a picture of this size`);
  return fromBase64(data);
}

export const stillPng = (plan: Plan): Promise<Uint8Array> =>
  Studio.use(plan, async (studio) => {
    await studio.show(plan.still);
    return pngBytes(studio);
  });

export const exportPng: Exporter = async ({ plan, outputs }) => outputs.add(plan.path, await stillPng(plan));

export const exportFrames: Exporter = (task) =>
  Studio.use(task.plan, async (studio) => {
    const { plan, outputs } = task;
    task.expect(frameCount(plan));
    let bytes: Uint8Array | undefined;
    for (let index = 0; index < frameCount(plan); index++) {
      const changed = await studio.showFrame(index);
      if (!bytes || changed.length > 0) bytes = pngBytes(studio);
      await outputs.add(numberedPath(plan.path, index), bytes);
      await task.advance();
    }
    await outputs.add(snippetPath(plan.path), beamerSnippet(plan));
  });
