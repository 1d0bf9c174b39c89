import { context2d, newCanvas } from '../../renderer/painting/canvas';
import { access } from '../../renderer/state/models';
import { addLine, moveHandle } from '../../shared/document/editing/photo';
import type { Scene } from '../../shared/document/schema';
import { openInput } from '../../shared/lab/open';
import type { Subject } from './scenes';

/** A phone's 50 megapixels. */
const [WIDTH, HEIGHT] = [8160, 6144];

export const DRAGGED = 'photo:x:0:1';

/** A large JPEG with lines in two directions, and a cube on its floor. */
export async function photographSubject(): Promise<Subject & { dragged(by: number): Scene }> {
  const sheet = context2d(newCanvas(WIDTH, HEIGHT));
  for (let i = 0; i < 4000; i++) {
    sheet.fillStyle = `hsl(${37 * i} 40% ${30 + (i % 50)}%)`;
    sheet.fillRect((977 * i) % WIDTH, (613 * i) % HEIGHT, 400, 300);
  }
  const blob = await new Promise<Blob | null>((resolve) => sheet.canvas.toBlob(resolve, 'image/jpeg'));
  const bytes = new Uint8Array(await (blob as Blob).arrayBuffer());
  const { scene: bare, assets } = await openInput('/phone.jpg', { ...access, read: async () => bytes });
  const scene = (
    [
      ['x', 3700, 1900, 7300, 1400],
      ['x', 2200, 4900, 4100, 5450],
      ['z', 3700, 1900, 950, 1300],
      ['z', 3700, 4450, 950, 5200],
    ] as const
  ).reduce((own, [kind, x1, y1, x2, y2]) => addLine(own, kind, [x1, y1], [x2, y2]), bare);
  return { scene, assets, dragged: (by) => moveHandle(scene, DRAGGED, [7300, 1400 + by]) };
}
