import { endNamed, linesOf, PHOTO_HANDLE, pixelOfHandle } from '../../document/editing/photo';
import { faded } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { fromStage } from '../../drawing/panel-space';
import { multiply, scaling, transform, translation } from '../../maths/matrix';
import { around, containsPoint, inset } from '../../maths/rect';
import { clamp } from '../../maths/scalar';
import { add, normalize, scale, subtract, xyz, type Vec2 } from '../../maths/vector';
import { endsOf } from '../../pipeline/photographs/vanishing';
import { photoDraws } from './backdrop';
import type { Canvas } from './lines';
import { inPixels, KIND_ROLES, squareFromPixels } from './pixels';

/** In units. It stands clear of a finger. */
const [HALF, STAND_OFF] = [105, 165];
const POWER = 5;

/** The photograph round the handle that is held or pointed at, enlarged. */
export function drawMagnifier({ pen, photo }: Canvas): void {
  const { sketch } = pen;
  const { context, rect } = sketch;
  const { pointing, unit, theme, picture } = context;
  const pixel = pointing.handle?.startsWith(`${PHOTO_HANDLE}:`)
    ? pixelOfHandle(photo, pointing.handle)
    : undefined;
  const at = pixel && pen.at(inPixels(pixel));
  const half = Math.round(HALF * unit);
  const room = inset(rect, half + 4 * unit);
  if (!pixel || !at || room.width < 0 || room.height < 0) return;
  const isBelow = at[1] - STAND_OFF * unit < room.y;
  const middle: Vec2 = [
    Math.round(clamp(at[0], room.x, room.x + room.width)),
    Math.round(clamp(at[1] + (isBelow ? 1 : -1) * STAND_OFF * unit, room.y, room.y + room.height)),
  ];
  const frame = around(middle, half);
  const toSquare = squareFromPixels(photo);
  // Screen pixels to one of the picture's.
  const enlarged = (POWER * Math.abs(pen.matrix[0][0]) * rect.width) / 2;
  const [x, y] = transform(toSquare, inPixels(pixel));
  const loupeFromSquare = multiply(
    scaling([enlarged / half / toSquare[0][0], -enlarged / half / toSquare[1][1], 1]),
    translation([-x, -y, 0]),
  );
  const meshes = photoDraws(context).map((draw) => ({
    ...draw,
    panelFromObject: multiply(loupeFromSquare, draw.panelFromObject),
  }));
  sketch.solid.pictures.push({
    picture: { width: 2 * half, height: 2 * half, smooth: true, background: picture.background, meshes },
    opacity: 1,
    panelFromPicture: multiply(
      translation(xyz(fromStage(rect, middle, -0.9))),
      scaling([(2 * half) / rect.width, (2 * half) / rect.height, 1]),
    ),
  });

  const held = endNamed(pointing.handle);
  const color = held ? theme[KIND_ROLES[held.kind]] : theme.corner;
  const other = held && endsOf(linesOf(photo, held.kind)[held.index])[1 - held.end];
  const along = other && normalize(subtract(other, pixel));
  const ways: Vec2[] = along
    ? [along, scale(along, -1)]
    : [
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
      ];
  const hair = (way: Vec2, i: number): Mark => ({
    kind: 'path',
    points: [9 * unit, half / (Math.max(Math.abs(way[0]), Math.abs(way[1])) || 1)].map((reach) =>
      add(middle, scale(way, reach)),
    ),
    stroke: color,
    width: 1.8 * unit,
    dash: along && i > 0 ? 9 * unit : 0,
  });
  const isCovered = (mark: Mark): boolean =>
    mark.kind === 'dot' && containsPoint(inset(frame, -mark.radius), mark.at);
  sketch.marks.splice(0, Infinity, ...sketch.marks.filter((mark) => !isCovered(mark)));
  sketch.marks.push(
    ...ways.map(hair),
    { kind: 'dot', at: middle, radius: 9 * unit, stroke: color, width: 1.8 * unit },
    { kind: 'box', rect: frame, radius: 2 * unit, stroke: faded(theme.paper, 0.9), width: 6 * unit },
    { kind: 'box', rect: frame, radius: 2 * unit, stroke: color, width: 3 * unit },
  );
  sketch.keepClear(frame);
}
