import { sameTarget } from '../../document/objects';
import { faded, type Color } from '../../drawing/color';
import { transform } from '../../maths/matrix';
import { range, smoothstep } from '../../maths/scalar';
import { asPoint, centroid, mix, scale, weightedSum, type Vec3, type Vec4 } from '../../maths/vector';
import { clipPrimitive } from '../../pipeline/05-clipping';
import { followVertex } from '../../pipeline/07-vertex';
import { eyeFraction } from '../../pipeline/09-interpolation';
import type { Pen } from '../pen';
import { findPlaced, positionOf, type Placed, type Setup } from '../setup';
import { nameText, subjectOf, trackedSubjects, type Subject } from '../subjects';
import type { Showing } from './bodies';
import { cutsSoFar } from './cuts';

const BEAD_GAPS = 10;
const GHOST_OPACITY = 0.35;

/** More point objects than this are a cloud, and go unlabelled. */
const MOST_LABELLED_POINTS = 24;

function opacityAt(showing: Showing, placed: Placed, position: Vec3): number {
  const { pipeline } = showing.pen.sketch.context.setup;
  const whole = smoothstep(0.3, 1, showing.opacity(placed));
  if (showing.ghost === 0 && !showing.onlyInside) return whole;
  if (followVertex(pipeline, placed.worldFromObject, position).inside) return whole;
  return showing.onlyInside ? 0 : 1 - showing.ghost * (1 - GHOST_OPACITY);
}

const objectPen = (showing: Showing, placed: Placed): Pen => showing.pen.through(showing.modelMatrix(placed));

/** Where the ray through a point crosses the near plane, in the world; null for a point behind the eye. */
export function nearPlanePoint({ pipeline, worldFromClip }: Setup, [x, y, , w]: Vec4): Vec4 | null {
  if (!worldFromClip || w * pipeline.wSign <= 0) return null;
  const point = transform(worldFromClip, [x, y, pipeline.depths[0] * w, w]);
  return point[3] > 0 ? scale(point, 1 / point[3]) : null;
}

/** `fromEye` is the opacity of the stretch between the eye and the near plane. */
export function drawRays(pen: Pen, opacity: number, fromEye: number): void {
  const { scene, setup, theme } = pen.sketch.context;
  const { camera, lens } = setup.pipeline;
  for (const { journey } of trackedSubjects(scene, setup)) {
    const color = faded(theme.point, opacity);
    const hit = nearPlanePoint(setup, journey.clip);
    const ray = (from: Vec4, to: Vec4, strength: number): void => {
      const dash = journey.inside ? 0 : 12;
      pen.line(from, to, { color: faded(color, strength), width: 2.5, dash });
      pen.line(from, to, { color: faded(color, 0.25 * strength), width: 2.5, dash, layer: 'top' });
    };
    if (lens.perspective) ray(asPoint(camera.eye), hit ?? journey.world, fromEye);
    if (!hit) continue;
    ray(hit, journey.world, 1);
    if (journey.inside) pen.dot(hit, 4.5, color);
  }
}

function drawSubject(showing: Showing, { placed, position, name }: Subject, isLead: boolean): void {
  const pen = objectPen(showing, placed);
  const color = faded(pen.sketch.context.theme.point, opacityAt(showing, placed, position));
  pen.dot(asPoint(position), isLead ? 8.5 : 6.5, color);
  pen.label(asPoint(position), nameText(name), { color, side: [-0.7, -1], rank: 'subject' });
}

/** Beads even in the world show what each step does to lengths; hollow ones are even on the screen. */
function drawBeads(showing: Showing, placed: Placed, [from, to]: readonly Vec3[]): void {
  const pen = objectPen(showing, placed);
  const { scene, setup, theme } = pen.sketch.context;
  const { beads, ratios } = scene.show;
  if (beads === 'none' || ratios === placed.object.id) return;
  const [wFrom, wTo] = [from, to].map(
    (end) => followVertex(setup.pipeline, placed.worldFromObject, end).clip[3],
  );
  const drawBead = (along: number, color: Color, hollow: boolean): void => {
    const bead = mix(from, to, along);
    pen.dot(asPoint(bead), hollow ? 7 : 5.5, faded(color, opacityAt(showing, placed, bead)), hollow);
  };
  for (const i of range(BEAD_GAPS + 1)) {
    if (beads !== 'world' && wFrom * wTo > 0)
      drawBead(eyeFraction(i / BEAD_GAPS, wFrom, wTo), theme.near, true);
    if (beads !== 'screen') drawBead(i / BEAD_GAPS, theme.line, false);
  }
}

/** The edges that subdividing a triangle adds. */
function drawSubdivision(pen: Pen, vertices: readonly Vec3[]): void {
  const { scene, theme } = pen.sketch.context;
  const pieces = 2 ** scene.show.subdivide;
  vertices.forEach((corner, i) => {
    for (let piece = 1; piece < pieces; piece++) {
      const [a, b] = [1, 2].map((next) => asPoint(mix(corner, vertices[(i + next) % 3], piece / pieces)));
      pen.line(a, b, { color: faded(theme.corner, 0.4), width: 2 });
    }
  });
}

/** What clipping leaves of a line or triangle, with the corners that it makes. */
function drawClipped(showing: Showing, placed: Placed, vertices: readonly Vec3[], opacity: number): void {
  const pen = objectPen(showing, placed);
  const { scene, setup, theme } = pen.sketch.context;
  const clips = vertices.map((vertex) => followVertex(setup.pipeline, placed.worldFromObject, vertex).clip);
  const cutting = cutsSoFar(pen.sketch.context, showing.onlyInside);
  const corners = clipPrimitive(
    clips,
    setup.pipeline.planes.filter((_, i) => scene.show.clipping !== 'plane-by-plane' || cutting[i] > 0.5),
  );
  const points = corners.map(({ weights }) => asPoint(weightedSum(vertices, weights)));
  const color = faded(theme.corner, opacity);
  if (scene.show.clipping === 'off') return;
  if (points.length > 2) pen.outline(points, { color, width: 3 });
  corners.forEach(({ madeBy }, i) => madeBy && pen.dot(points[i], 7.5, color, true));
}

function drawPrimitive(showing: Showing, placed: Placed, clipped: number, named: readonly Subject[]): void {
  const { object } = placed;
  if (object.type !== 'line' && object.type !== 'triangle') return;
  const pen = objectPen(showing, placed);
  const { scene, setup, theme } = pen.sketch.context;
  drawClipped(showing, placed, object.vertices, clipped);
  if (object.type === 'line') drawBeads(showing, placed, object.vertices);
  else drawSubdivision(pen, object.vertices);
  object.vertices.forEach((position, vertex) => {
    const subject = subjectOf(scene, setup, { object: object.id, vertex });
    if (!subject || named.some(({ target }) => sameTarget(target, subject.target))) return;
    const color = faded(
      object.type === 'line' ? theme.line : theme.corner,
      opacityAt(showing, placed, position),
    );
    const side = pen.away(asPoint(centroid(object.vertices)), asPoint(position));
    pen.dot(asPoint(position), 5, color);
    if (object.type === 'line' ? scene.show.ratios !== object.id : scene.show.probe?.object === object.id)
      pen.label(asPoint(position), nameText(subject.name), { color, side, rank: 'detail' });
  });
}

function drawLoosePoints(showing: Showing, named: readonly Subject[]): void {
  const { setup, theme } = showing.pen.sketch.context;
  const points = setup.placed.filter(({ object }) => object.type === 'point');
  for (const placed of points.filter((point) => !named.some((subject) => subject.placed === point))) {
    const { object } = placed;
    const [pen, position] = [objectPen(showing, placed), positionOf(placed, 0)];
    const opacity = opacityAt(showing, placed, position);
    const own = (object.type === 'point' && object.colors?.[0]) || object.color;
    pen.dot(asPoint(position), 6, own ? [...own, opacity] : faded(theme.muted, opacity));
    if (points.length > MOST_LABELLED_POINTS) continue;
    pen.label(asPoint(position), nameText(object.id), {
      color: faded(theme.muted, opacity),
      side: [-0.7, -1],
      rank: 'detail',
    });
  }
}

function drawHover(showing: Showing): void {
  const { sketch } = showing.pen;
  const { setup, pointing, theme, unit } = sketch.context;
  const placed = findPlaced(setup, pointing.target);
  if (!placed || pointing.target?.vertex === undefined) return;
  const at = objectPen(showing, placed).at(asPoint(positionOf(placed, pointing.target.vertex)));
  if (at) sketch.marks.push({ kind: 'dot', at, radius: 13 * unit, stroke: theme.point, width: 3 * unit });
}

/** Points, beads and corners. `clipped` is the opacity of what clipping makes. */
export function drawTracked(showing: Showing, clipped: number): void {
  const { scene, setup } = showing.pen.sketch.context;
  const subjects = trackedSubjects(scene, setup);
  drawLoosePoints(showing, subjects);
  for (const target of scene.tracked) {
    const placed = findPlaced(setup, target);
    if (placed && target.vertex === undefined) drawPrimitive(showing, placed, clipped, subjects);
  }
  [...subjects].reverse().forEach((subject) => drawSubject(showing, subject, subject === subjects[0]));
  drawHover(showing);
}

const TRAIL_PIECES = 20;

/** The way each tracked vertex has come. `path` gives its place at each fraction of that way. */
export function drawTrails(
  pen: Pen,
  opacity: number,
  path: (subject: Subject, fraction: number) => Vec4,
): void {
  const { scene, setup, theme } = pen.sketch.context;
  if (opacity <= 0) return;
  for (const subject of trackedSubjects(scene, setup)) {
    const points = range(TRAIL_PIECES + 1).map((i) => path(subject, i / TRAIL_PIECES));
    const shade = (i: number): Vec4 => faded(theme.point, opacity * (0.12 + (0.5 * i) / TRAIL_PIECES));
    for (const i of range(TRAIL_PIECES))
      pen.line(points[i], points[i + 1], { color: shade(i), toward: shade(i + 1), width: 4, dash: 9 });
    pen.dot(points[0], 5, faded(theme.point, 0.55 * opacity), true);
  }
}
