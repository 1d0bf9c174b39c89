import { contrastOf, faded, type Color } from '../../drawing/color';
import type { Mark, Panel, Picture } from '../../drawing/frame';
import { SQUARE, toStage } from '../../drawing/panel-space';
import { THEMES, type Role, type Theme } from '../../drawing/theme';
import { transform } from '../../maths/matrix';
import { centreOf, containsPoint, inset, rectAround, type Rect } from '../../maths/rect';
import { centroid, distance, mix, xy, xyz, type Vec2 } from '../../maths/vector';
import type { Context, View } from '../sketching/context';

// The picture keeps its own colours in either theme, so what is drawn on it takes the inks that show there.

/** Down to this opacity a picture fades towards the paper of its own inks, since no ink shows on a middle grey. */
const FAINTEST_BACKED = 0.25;

const themeOn = (background: Color): Theme =>
  contrastOf(THEMES.light.ink, background) >= contrastOf(THEMES.dark.ink, background)
    ? THEMES.light
    : THEMES.dark;

/** Where a segment crosses the lines of a rectangle's sides, as fractions along it. */
const crossings = (from: Vec2, to: Vec2, { x, y, width, height }: Rect): number[] =>
  [
    [x, x + width],
    [y, y + height],
  ]
    .flatMap((sides, axis) => sides.map((side) => (side - from[axis]) / (to[axis] - from[axis])))
    .filter((share) => share > 0 && share < 1);

/** A path, cut where it enters or leaves a picture. */
function piecesOf(points: readonly Vec2[], pictures: readonly Rect[], isOn: (at: Vec2) => boolean): Vec2[][] {
  const pieces: Vec2[][] = [];
  let wasOn: boolean | undefined;
  points.slice(1).forEach((to, i) => {
    const shares = [
      0,
      ...pictures.flatMap((rect) => crossings(points[i], to, rect)).sort((a, b) => a - b),
      1,
    ];
    shares.slice(1).forEach((share, k) => {
      const [start, end] = [shares[k], share].map((along) => mix(points[i], to, along));
      const on = isOn(mix(start, end, 0.5));
      if (on === wasOn) pieces[pieces.length - 1].push(end);
      else pieces.push([start, end]);
      wasOn = on;
    });
  });
  return pieces;
}

export function inkedForPicture<P extends Omit<Panel, 'id'> & Pick<View, 'labels'>>(
  panel: P,
  context: Context,
): P {
  const { theme, picture, unit } = context;
  const own = themeOn(picture.background);
  if (own.ink === theme.ink || !panel.solid) return panel;
  // The border itself lies half on the page, and stays the page's.
  const pictures = panel.solid.pictures
    .filter(({ opacity }) => opacity > FAINTEST_BACKED / 2)
    .map(({ panelFromPicture }) =>
      inset(
        rectAround(SQUARE.map((corner) => xy(toStage(panel.rect, transform(panelFromPicture, corner))))),
        unit,
      ),
    );
  const isOn = (at: Vec2): boolean => pictures.some((rect) => containsPoint(rect, at));
  const inked = <C extends Color | undefined>(color: C): C => {
    const role =
      color && (Object.keys(theme) as Role[]).find((name) => distance(xyz(theme[name]), xyz(color)) < 1e-9);
    return role ? (faded(own[role], color[3]) as C) : color;
  };
  const recoloured = (mark: Mark): Mark =>
    mark.kind === 'image'
      ? mark
      : 'color' in mark
        ? { ...mark, color: inked(mark.color), halo: inked(mark.halo) }
        : { ...mark, fill: inked(mark.fill), stroke: inked(mark.stroke) };
  // A label is one thing, however many marks it is made of.
  const middleOf = (at: Vec2): Vec2 => {
    const label = panel.labels.find(({ rect }) => containsPoint(inset(rect, -unit), at));
    return label ? centreOf(label.rect) : at;
  };
  const marks = panel.marks.flatMap((mark): Mark[] => {
    if (mark.kind === 'path' && !mark.closed && !mark.fill)
      return piecesOf(mark.points, pictures, isOn).map((points) =>
        isOn(mix(points[0], points[1], 0.5)) ? recoloured({ ...mark, points }) : { ...mark, points },
      );
    // A box as large as the view fades it into the page.
    if (mark.kind === 'box' && mark.rect.width >= panel.rect.width) return [mark];
    const at =
      mark.kind === 'path'
        ? centroid(mark.points)
        : 'rect' in mark
          ? centreOf(mark.rect)
          : mark.kind === 'dot'
            ? mark.at
            : middleOf(mark.at);
    return [isOn(at) ? recoloured(mark) : mark];
  });
  const strokes = panel.solid.strokes.map((stroke) =>
    isOn(xy(centroid(stroke.ends)))
      ? { ...stroke, colors: stroke.colors.map(inked) as [Color, Color] }
      : stroke,
  );
  const paper: Picture = { width: 1, height: 1, smooth: false, background: own.paper, meshes: [] };
  const backed = panel.solid.pictures.flatMap((draw) =>
    draw.opacity < 1
      ? [{ ...draw, picture: paper, opacity: Math.min(1, draw.opacity / FAINTEST_BACKED) }, draw]
      : draw,
  );
  return { ...panel, marks, solid: { ...panel.solid, strokes, pictures: backed } };
}
