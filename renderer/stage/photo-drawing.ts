import { addLine, endHandle, linesOf, moveHandle, ORIGIN_HANDLE } from '../../shared/document/editing/photo';
import type { Scene } from '../../shared/document/schema';
import type { Vec2 } from '../../shared/maths/vector';
import { photoPixelAt } from '../../shared/stage/picking/picking';
import type { View } from '../../shared/stage/sketching/context';
import { pointing } from '../state/appearance';
import { handle, scene } from '../state/document';
import { attempt } from '../state/notices';
import { photoTool } from '../state/photo';

export const drawsOnPhoto = (view: View): boolean =>
  photoTool.value !== null &&
  view.kind === 'image' &&
  view.camera === undefined &&
  scene.value.photo !== undefined;

/** Draws with the tool in hand, from `start` to wherever it is told. */
export function drawingOnPhoto(view: View, start: Vec2): (at: Vec2) => void {
  const [before, tool, gesture] = [scene.value, photoTool.value, {}];
  const from = photoPixelAt(view, before, start);
  return (at) => {
    const to = photoPixelAt(view, before, at);
    if (!from || !to || !tool || !before.photo) return;
    const index = tool === 'origin' || tool === 'known' ? 0 : linesOf(before.photo, tool).length;
    const drawn = (): Scene =>
      tool === 'origin' ? moveHandle(before, ORIGIN_HANDLE, to) : addLine(before, tool, from, to);
    void attempt(() => handle(({ stage }) => ({ ...drawn(), stage }), gesture), 'drawing');
    pointing.value = {
      ...pointing.value,
      handle: tool === 'origin' ? ORIGIN_HANDLE : endHandle(tool, index, 1),
    };
  };
}
