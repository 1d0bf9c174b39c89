import { faded } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { richBox } from '../../drawing/type/paragraph';
import { short } from '../../input/numbers';
import { centreOf, inset, rectAround } from '../../maths/rect';
import { clamp } from '../../maths/scalar';
import { add, scale, subtract, type Vec2, type Vec4 } from '../../maths/vector';
import type { Setup } from '../setup/setup';
import { TITLE_HEIGHT } from '../sketching/layout';
import type { Pen } from '../sketching/pen';

/** In units. A near plane drawn smaller than `LEAST` gets an inset. */
const LEAST = 42;
const INSET = { width: 250, height: 170, margin: 18 };

const nearFace = ({ volume }: Setup): readonly Vec4[] =>
  volume.faces.find(({ plane }) => plane === 'near')?.corners ?? [];

/** How large the near plane is drawn, in pixels. `pen` draws eye space. */
function drawnSize(pen: Pen): number {
  const points = nearFace(pen.sketch.context.setup)
    .map((corner) => pen.at(corner))
    .filter((at) => at !== null);
  const { width, height } = points.length > 2 ? rectAround(points) : { width: Infinity, height: 0 };
  return Math.hypot(width, height);
}

export const isNearTiny = (pen: Pen): boolean =>
  pen.sketch.context.setup.pipeline.lens.perspective &&
  drawnSize(pen) > 0 &&
  drawnSize(pen) < LEAST * pen.sketch.context.unit &&
  pen.sketch.rect.height > 420 * pen.sketch.context.unit;

/** The eye and the near plane again, enlarged in a corner of the view and seen from the same side. */
export function drawNearInset(pen: Pen, title: string): void {
  const { sketch } = pen;
  const { setup, theme, unit } = sketch.context;
  const eye = pen.at([0, 0, 0, 1]);
  const corners = nearFace(setup)
    .map((corner) => pen.at(corner))
    .filter((at) => at !== null);
  if (!eye) return;
  const name = richBox(title, sketch.lettering(theme.near));
  const [width, height] = [Math.max(INSET.width * unit, name.width + 24 * unit), INSET.height * unit];
  const frame = {
    x: sketch.rect.x + INSET.margin * unit,
    y: sketch.rect.y + TITLE_HEIGHT * unit,
    width,
    height,
  };
  const room = inset({ ...frame, y: frame.y + 36 * unit, height: height - 36 * unit }, 56 * unit, 14 * unit);
  const small = rectAround([eye, ...corners]);
  const factor = Math.min(room.width / small.width, room.height / small.height);
  const [apex, ...face] = [eye, ...corners].map((at) =>
    add(subtract(centreOf(room), [40 * unit, 0]), scale(subtract(at, centreOf(small)), factor)),
  );
  const times = richBox(`×${short(factor, 2)}`, sketch.lettering(theme.muted));
  const nearest: Vec2 = [clamp(eye[0], frame.x, frame.x + width), clamp(eye[1], frame.y, frame.y + height)];
  sketch.marks.push(
    { kind: 'path', points: [eye, nearest], stroke: faded(theme.near, 0.7), width: 1.6 * unit },
    {
      kind: 'box',
      rect: frame,
      radius: 10 * unit,
      fill: theme.paper,
      stroke: faded(theme.near, 0.7),
      width: 1.6 * unit,
    },
    ...face.map((corner): Mark => ({
      kind: 'path',
      points: [apex, corner],
      stroke: theme.frustum,
      width: 2 * unit,
      dash: 11 * unit,
    })),
    {
      kind: 'path',
      points: face,
      closed: true,
      fill: faded(theme.near, 0.18),
      stroke: theme.near,
      width: 3.2 * unit,
    },
    { kind: 'dot', at: apex, radius: 5 * unit, fill: theme.ink },
    ...times.draw(frame.x + width - times.width - 12 * unit, frame.y + height - 14 * unit),
  );
  sketch.write(title, name, frame.x + 12 * unit, frame.y + 10 * unit);
  sketch.keepClear(frame);
  sketch.obstacles.shapes.push([eye, nearest]);
}
