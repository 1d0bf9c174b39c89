import { isGround, isPrimitive } from '../../document/objects';
import { faded } from '../../drawing/color';
import { convexHull } from '../../maths/hull';
import { transform } from '../../maths/matrix';
import { Memo, rememberFor } from '../../maths/remembering';
import { asPoint, type Vec2, type Vec4 } from '../../maths/vector';
import type { Placed } from '../setup/placed';
import { trackedSubjects } from '../setup/subjects';
import type { Viewport } from '../sketching/layer';
import { hasBody, sampledVertices } from './bodies';

/** Past this many objects, shadows would be a blot. */
const MOST_SHADOWS = 40;

const shadowsOf = rememberFor<Placed, Memo<Vec4[]>>(() => new Memo(1));

/** What tells height: each object's outline dropped straight to the ground, and a line down from each marked point. */
export function drawShadows({ pen, showing, context }: Viewport): void {
  const { scene, setup, theme } = context;
  // Just above the ground, so that a floor does not fight with it.
  const height = 0.002 * setup.reach;
  const onGround = ([x, z]: Vec2): Vec4 => [x, height, z, 1];
  const inWorld = (placed: Placed, point: Vec4): Vec4 => transform(showing.modelMatrix(placed), point);
  const bodies = setup.placed.filter((placed) => hasBody(placed) && !isGround(placed.object));
  // They would be taken for a light's.
  for (const placed of bodies.length <= MOST_SHADOWS && !setup.lighting ? bodies : []) {
    const model = showing.modelMatrix(placed);
    const outline = shadowsOf(placed).of([], [model, height], () => {
      const points = sampledVertices(placed).map((point) => transform(model, point));
      const isUp = points.every(([, y]) => y >= -height) && points.some(([, y]) => y > height);
      return isUp ? convexHull(points.map(([x, , z]) => [x, z])).map(onGround) : [];
    });
    const color = faded(theme.muted, 0.14 * showing.opacity(placed));
    if (outline.length === 2) pen.outline(outline, { color, width: 5 });
    else pen.fill(outline, color);
  }
  for (const { placed, position } of trackedSubjects(scene, setup)) {
    const point = inWorld(placed, asPoint(position));
    // A solid's own vertex has the solid under it.
    if (point[1] <= height || !isPrimitive(placed.object)) continue;
    const [foot, color] = [onGround([point[0], point[2]]), faded(theme.muted, 0.7 * showing.opacity(placed))];
    pen.line(point, foot, { color, width: 1.6, dash: 7 });
    pen.dot(foot, 2.5, color);
  }
}
