import { sameTarget } from '../../document/objects';
import type { Primitive } from '../../document/schema';
import { faded } from '../../drawing/color';
import { IDENTITY, mapMatrix, transform, type Mat4 } from '../../maths/matrix';
import { smoothstep } from '../../maths/scalar';
import { asPoint, centroid, weightedSum, type Vec3 } from '../../maths/vector';
import { clearance, clipPrimitive } from '../../pipeline/05-clipping';
import type { Pipeline } from '../../pipeline/07-vertex';
import { drawAnnotations, drawOffered } from '../figures/annotations';
import { isLit } from '../figures/symbols';
import { findPlaced, positionOf, type Placed } from '../setup/placed';
import { shiftAt } from '../setup/shaded';
import { keptJourney, nameText, subjectOf, trackedSubjects, type Subject } from '../setup/subjects';
import type { Context } from '../sketching/context';
import type { Layer, Showing, Viewport } from '../sketching/layer';
import { Pen } from '../sketching/pen';
import { INVISIBLE } from '../sketching/sketch';
import { cutsSoFar } from './cuts';
import { drawExercise } from './exercise';

const GHOST_OPACITY = 0.35;

/** More point objects than this are a cloud, and go unlabelled. */
const MOST_LABELLED_POINTS = 24;

/** The first part of `followVertex`, which is all that a point's opacity needs. */
function isInView({ eyeFromWorld, clipFromEye, planes }: Pipeline, model: Mat4, position: Vec3): boolean {
  const clip = transform(clipFromEye, transform(eyeFromWorld, transform(model, asPoint(position))));
  return clip[3] !== 0 && planes.every((plane) => clearance(plane, clip) >= 0);
}

export function opacityAt(showing: Showing, placed: Placed, position: Vec3, vertex?: number): number {
  const { setup } = showing.pen.sketch.context;
  const whole = smoothstep(0.13, 0.6, showing.opacity(placed));
  if (showing.ghost === 0 && !showing.onlyInside) return whole;
  const { pipeline } = setup;
  const isInside =
    showing.shifting && vertex !== undefined
      ? keptJourney(setup, placed, vertex).inside
      : isInView(pipeline, placed.worldFromObject, position);
  if (isInside) return whole;
  return showing.onlyInside ? 0 : 1 - showing.ghost * (1 - GHOST_OPACITY);
}

export const objectPen = (showing: Showing, placed: Placed): Pen =>
  showing.pen.through(showing.modelMatrix(placed));

/** It draws that one vertex where a user's shader has put it. */
function vertexPen(showing: Showing, placed: Placed, vertex: number): Pen {
  const [pen, { shifting }] = [objectPen(showing, placed), showing];
  const shift = shifting && shiftAt(pen.sketch.context.setup.shaded, placed, vertex);
  if (!shift) return pen;
  const by = transform(shifting.panelFromClip, shift);
  return new Pen(
    pen.sketch,
    mapMatrix(pen.matrix, (entry, i, j) => (j === 3 ? entry + shifting.amount * by[i] : entry)),
  );
}

function drawSubject(showing: Showing, { placed, position, name, target }: Subject, isLead: boolean): void {
  const pen = vertexPen(showing, placed, target.vertex);
  const color = faded(pen.sketch.context.theme.point, opacityAt(showing, placed, position, target.vertex));
  pen.dot(
    asPoint(position),
    (isLead ? 8.5 : 6.5) + (isLead && isLit(pen.sketch.context, 'point') ? 3 : 0),
    color,
  );
  pen.label(asPoint(position), nameText(name), { color, side: [-0.7, -1], rank: 'subject' });
}

/** What clipping leaves of a line or triangle, with the corners that it makes. */
function drawClipped(showing: Showing, placed: Placed, vertices: readonly Vec3[], opacity: number): void {
  const { sketch } = showing.pen;
  const { setup, theme } = sketch.context;
  if (opacity < INVISIBLE || setup.state.clipping === 'off') return;
  const pen = showing.shifting ? new Pen(sketch, IDENTITY) : objectPen(showing, placed);
  const clips = vertices.map((_, vertex) => keptJourney(setup, placed, vertex).clip);
  const cutting = cutsSoFar(pen.sketch.context, showing.onlyInside);
  const corners = clipPrimitive(
    clips,
    setup.pipeline.planes.filter((_, i) => setup.state.clipping !== 'plane-by-plane' || cutting[i] > 0.5),
  );
  // Shifted vertices share no matrix, so they are mixed in the panel.
  const ends =
    showing.shifting &&
    vertices.map((position, vertex) =>
      transform(vertexPen(showing, placed, vertex).matrix, asPoint(position)),
    );
  const points = corners.map(({ weights }) =>
    ends ? weightedSum(ends, weights) : asPoint(weightedSum(vertices, weights)),
  );
  const color = faded(theme.corner, opacity);
  if (points.length > 2) pen.outline(points, { color, width: 3 });
  corners.forEach(({ madeBy }, i) => madeBy && pen.dot(points[i], 7.5, color, true));
}

function drawVertices(showing: Showing, { placed, object }: Followed, named: readonly Subject[]): void {
  const { scene, setup, theme, replaced, followed } = showing.pen.sketch.context;
  object.vertices.forEach((position, vertex) => {
    const pen = vertexPen(showing, placed, vertex);
    const subject = subjectOf(scene, setup, { object: object.id, vertex });
    if (!subject || named.some(({ target }) => sameTarget(target, subject.target))) return;
    const color = faded(
      object.type === 'line' ? theme.line : theme.corner,
      opacityAt(showing, placed, position, vertex),
    );
    const side = pen.away(asPoint(centroid(object.vertices)), asPoint(position));
    pen.dot(asPoint(position), 5, color);
    if (object.type === 'line' ? !replaced.has(`marks:${object.id}`) : followed.has(object.id))
      pen.label(asPoint(position), nameText(subject.name), { color, side, rank: 'detail' });
  });
}

function drawLoosePoints(showing: Showing, named: readonly Subject[]): void {
  const { setup, theme } = showing.pen.sketch.context;
  const points = setup.placed.filter(({ object }) => object.type === 'point');
  for (const placed of points.filter((point) => !named.some((subject) => subject.placed === point))) {
    const { object } = placed;
    const [pen, position] = [vertexPen(showing, placed, 0), positionOf(placed, 0)];
    const opacity = opacityAt(showing, placed, position, 0);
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
  const at = vertexPen(showing, placed, pointing.target.vertex).at(
    asPoint(positionOf(placed, pointing.target.vertex)),
  );
  if (at) sketch.marks.push({ kind: 'dot', at, radius: 13 * unit, stroke: theme.point, width: 3 * unit });
}

export interface Followed {
  placed: Placed;
  object: Extract<Primitive, { type: 'line' | 'triangle' }>;
}

/** The lines and triangles that are tracked whole. */
export const followedIn = ({ scene, setup }: Context): Followed[] =>
  scene.tracked.flatMap((target) => {
    const placed = target.vertex === undefined ? findPlaced(setup, target) : undefined;
    const object = placed?.object;
    return placed && (object?.type === 'line' || object?.type === 'triangle') ? [{ placed, object }] : [];
  });

const subjectsIn = ({ context }: Viewport): readonly Subject[] =>
  trackedSubjects(context.scene, context.setup);

/** What every view ends with. */
export const TRACKING_LAYERS: readonly Layer[] = [
  { name: 'annotations', draw: drawAnnotations },
  { name: 'exercise', draw: drawExercise },
  { name: 'points', draw: (viewport) => drawLoosePoints(viewport.showing, subjectsIn(viewport)) },
  {
    name: 'clipped',
    draw: ({ showing, context, clipped }) =>
      followedIn(context).forEach(({ placed, object }) =>
        drawClipped(showing, placed, object.vertices, clipped * showing.opacity(placed)),
      ),
  },
  {
    name: 'vertices',
    draw: (viewport) =>
      followedIn(viewport.context).forEach((followed) =>
        drawVertices(viewport.showing, followed, subjectsIn(viewport)),
      ),
  },
  {
    name: 'tracked',
    draw(viewport) {
      const subjects = subjectsIn(viewport);
      [...subjects]
        .reverse()
        .forEach((subject) => drawSubject(viewport.showing, subject, subject === subjects[0]));
      drawHover(viewport.showing);
    },
  },
  { name: 'picking', draw: drawOffered },
];
