// One view in words. It tells only of what is drawn, so that it gives away no more than the picture does.
import { exerciseOf } from '../../document/editing/steps';
import { isIn, type Annotation, type AnnotationType, type FigureColor } from '../../document/figure';
import { isGround, isPrimitive, verticesOf } from '../../document/objects';
import { sizeOfPhoto } from '../../document/photo/matched';
import type { Photo, SampleName } from '../../document/photo/schema';
import type { Scene } from '../../document/schema';
import { toStage } from '../../drawing/panel-space';
import { unlessFaulty } from '../../input/input-error';
import { msg, tr } from '../../language/phrases';
import { transform, type Mat4 } from '../../maths/matrix';
import { centreOf } from '../../maths/rect';
import { degrees } from '../../maths/scalar';
import { asPoint, distance, mix, xy, type Vec3, type Vec4 } from '../../maths/vector';
import { boxCorners, type Mesh } from '../../models/mesh/mesh';
import { clearance } from '../../pipeline/05-clipping';
import { Scope } from '../expressions/scope';
import { fillValues } from '../expressions/values';
import { pointsOf } from '../figures/anchors';
import { overlayOf, UPRIGHT_WALLS } from '../layers/exercise';
import { FRUSTUM_FACES, layerOpacity, objectOpacity } from '../setup/focus';
import type { Placed } from '../setup/placed';
import { positionOf } from '../setup/placed';
import { nameText, trackedSubjects, vertexName } from '../setup/subjects';
import type { View } from '../sketching/context';
import { coordinatesText, glanceAt, numbersIn, placeTerms, rounded, termsOf, type Terms } from './positions';

type Where = (point: Vec4) => string;

/** More would take minutes to hear. */
const MOST_OBJECTS = 8;

/** The outermost places of an object's box, in some coordinates. */
function spanOf(terms: Terms, { mesh, worldFromObject }: Placed): string[] | undefined {
  const corners = boxCorners(mesh.bounds).map((corner) => transform(worldFromObject, asPoint(corner)));
  const all = corners.flatMap((corner) => [numbersIn(terms, corner) ?? []].filter(({ length }) => length));
  const sides = new Set(corners.map((corner) => Math.sign(transform(terms.matrix, corner)[3])));
  return sides.size > 1
    ? undefined
    : [Math.min, Math.max].map((end) =>
        coordinatesText(terms.axes.map((_, i) => end(...all.map((one) => one[i])))),
      );
}

const isClipped = ({ bounds }: Mesh, cameraFromObject: Mat4): boolean =>
  UPRIGHT_WALLS.some((wall) =>
    boxCorners(bounds).every((corner) => clearance(wall, transform(cameraFromObject, asPoint(corner))) < 0),
  );

const SAMPLE_LINES: Record<SampleName, string> = {
  room: msg`The picture shows the corner of a room, with a door, a window, a table and a tiled floor.`,
  'room-from-above': msg`The picture looks down into a room, with a door, a window, a table and a tiled floor.`,
  hall: msg`The picture looks straight along a hall, with beams overhead and a tiled floor.`,
};

function photoLines(photo: Photo): string[] {
  const [width, height] = sizeOfPhoto(photo);
  const lines = Object.entries(photo.lines).flatMap(([kind, segments = []]) =>
    segments.slice(0, MOST_OBJECTS).map((ends) => {
      const [from, to] = [ends.slice(0, 2), ends.slice(2)].map((end) => coordinatesText(end.map(Math.round)));
      return kind === 'diagonal'
        ? tr`A diagonal is drawn from the pixel ${from} to ${to}.`
        : tr`An edge along ${kind} is drawn from the pixel ${from} to ${to}.`;
    }),
  );
  return [
    photo.sample ? tr(SAMPLE_LINES[photo.sample]) : tr`A photograph, ${width} by ${height} pixels.`,
    ...lines,
  ];
}

function objectLine(placed: Placed, scene: Scene, where: Where, terms?: Terms): string {
  const { object, mesh, worldFromObject } = placed;
  const name = nameText(object.id);
  const inWorld = (point: Vec3): Vec4 => transform(worldFromObject, asPoint(point));
  if (!isPrimitive(object)) {
    const [from, to] = (terms && spanOf(terms, placed)) ?? [];
    const middle = where(inWorld(mix(mesh.bounds.min, mesh.bounds.max, 0.5)));
    return from
      ? tr`The object ${name} reaches from ${from} to ${to}.`
      : tr`The object ${name} is round ${middle}.`;
  }
  const [a, b, c] = verticesOf(object).map(
    (_, i, { length }) =>
      `${nameText(vertexName(scene, object.id, length, i))} ${where(inWorld(positionOf(placed, i)))}`,
  );
  return c
    ? tr`A triangle has the corners ${a}, ${b} and ${c}.`
    : b
      ? tr`A line runs from ${a} to ${b}.`
      : tr`There is a point ${a}.`;
}

function cameraLines({ scene, setup }: Scope, where: Where, isExact: boolean): string[] {
  const { camera, lens } = setup.pipeline;
  if (['camera', ...FRUSTUM_FACES].every((layer) => layerOpacity(scene, 'world', layer) === 0)) return [];
  const [eye, target] = [camera.eye, camera.target].map((point) => where(asPoint(point)));
  const [near, far] = [lens.near, lens.far].map(rounded);
  const angle = rounded(degrees(Math.abs(Math.atan(lens.top) - Math.atan(lens.bottom))));
  const placing = tr`The camera stands at ${eye}, and looks towards ${target}.`;
  if (!isExact) return [placing];
  return [
    placing,
    lens.perspective
      ? tr`It sees a frustum ${angle}° high, from ${near} to ${far} ahead.`
      : tr`It sees a box, from ${near} to ${far} ahead.`,
  ];
}

const SHAPE_LINES: Record<AnnotationType, (places: string[]) => string> = {
  label: ([at]) => tr`A dot at ${at}.`,
  callout: ([at]) => tr`A dot at ${at}.`,
  text: ([at]) => tr`Written at ${at}.`,
  arrow: ([from, to]) => tr`An arrow from ${from} to ${to}.`,
  length: ([from, to]) => tr`The length from ${from} to ${to}.`,
  line: (places) => tr`A line through ${places.join(', ')}.`,
  ray: ([from, through]) => tr`A ray from ${from} through ${through}.`,
  angle: ([from, corner, to]) => tr`The angle at ${corner}, between ${from} and ${to}.`,
  'right-angle': ([from, corner, to]) => tr`A right angle at ${corner}, between ${from} and ${to}.`,
  turn: ([from, centre, to]) => tr`A turn about ${centre}, from ${from} to ${to}.`,
  polygon: (places) => tr`A shape with the corners ${places.join(', ')}.`,
  plane: (places) => tr`A plane through ${places.join(', ')}.`,
};

/** A caption may call a mark that has no label by its colour. */
const COLOR_NAMES: Partial<Record<FigureColor, string>> = {
  point: msg`In pink`,
  line: msg`In green`,
  corner: msg`In purple`,
  near: msg`In orange`,
  far: msg`In blue`,
  warning: msg`In red`,
  light: msg`In yellow`,
};

const isDot = ({ type }: Annotation): boolean => type === 'label' || type === 'callout';

/** Tick marks' numbers. */
const BARE_NUMBER = /^[$\s−+\-\d.e]*$/;

/** Without `isExact`, places are told as a glance would give them. */
export function viewLines(view: View, main: Scope, isExact: boolean): string[] {
  const scope = view.camera === undefined ? main : main.through(view.camera);
  const { scene, setup } = scope;
  const terms = isExact ? termsOf(view, scope) : undefined;
  const where: Where = (point) => {
    const numbers = terms && numbersIn(terms, point);
    if (numbers) return coordinatesText(numbers);
    const at = transform(view.panelFromWorld, point);
    return at[3] === 0 ? tr`(at infinity)` : glanceAt(view, xy(toStage(view.rect, at)));
  };
  const drawn = setup.placed.filter(
    ({ object, mesh }) =>
      view.bodies.some(
        ({ id, onlyInside, cameraFromObject }) =>
          id === object.id && !(onlyInside && isClipped(mesh, cameraFromObject)),
      ) &&
      objectOpacity(scene, object.id) > 0 &&
      layerOpacity(scene, view.kind, object.type === 'point' ? 'points' : 'objects') > 0,
  );
  const marked = Object.values(main.scene.annotations ?? {})
    .filter((annotation) => isIn(annotation, view.id))
    .flatMap((one) =>
      unlessFaulty(() => [{ ...one, points: pointsOf(one, main), text: fillValues(one.text ?? '', main) }]),
    );
  const tracked = trackedSubjects(scene, setup)
    .map(({ name, placed, position }) => ({
      text: nameText(name),
      points: [transform(placed.worldFromObject, asPoint(position))],
      isListed:
        (drawn.includes(placed) && isPrimitive(placed.object)) ||
        marked.some(({ text }) => text === nameText(name)),
    }))
    .filter(({ text }) => view.labels.some((label) => label.text === text));
  const named = [...marked.filter((one) => isDot(one) && one.text), ...tracked];
  const nameOrWhere: Where = (point) =>
    named.find(({ points }) => distance(points[0], point) < 1e-9)?.text ?? where(point);
  const more = drawn.length - MOST_OBJECTS;
  const lines = [
    ...(view.kind === 'world' && !setup.hasOwnViews ? cameraLines(scope, where, isExact) : []),
    ...drawn.slice(0, MOST_OBJECTS).map((placed) => objectLine(placed, scene, where, terms)),
    ...(more > 0 ? [tr`Further objects: ${more}.`] : []),
    ...tracked.flatMap(({ text, points, isListed }) =>
      isListed ? [] : tr`${text} is at ${where(points[0])}.`,
    ),
    ...marked
      .toSorted((a, b) => Number(isDot(b)) - Number(isDot(a)))
      .map((one) => {
        const shape = SHAPE_LINES[one.type](one.points.map(isDot(one) ? where : nameOrWhere));
        const name = one.text || (one.color && tr(COLOR_NAMES[one.color]));
        return name ? `${name}: ${shape}` : shape;
      }),
  ];
  const bare = (text: string): string => text.replace(/\\color\{\w+\}|[{}$\s]/g, '');
  const said = bare(lines.join(' '));
  const labels = view.labels
    .filter(
      ({ text, rect }) =>
        !BARE_NUMBER.test(text) && !said.includes(bare(text)) && rect.y > view.rect.y + rect.height,
    )
    .map(({ text, rect }) => `${text} ${glanceAt(view, centreOf(rect))}`);
  return [
    ...(scene.photo && view.id === 'image' ? photoLines(scene.photo) : []),
    ...(terms && lines.length > 0 ? [terms.legend] : []),
    ...lines,
    ...(labels.length > 0 ? [tr`Also labelled: ${labels.join(', ')}.`] : []),
  ];
}

/** What an exercise lays over a view: a second picture, a guess or an answer. */
export function exerciseLinesIn(view: View, scope: Scope): string[] {
  const exercise = exerciseOf(scope.scene);
  if (exercise?.type === 'place' && exercise.view === view.id) {
    const { numbersOf } = placeTerms(exercise, scope, view);
    const [guess, answer] = [scope.attempt?.guess, scope.attempt?.answer].map(
      (point) => typeof point === 'object' && coordinatesText(numbersOf(point)),
    );
    return [guess && tr`The ring is at ${guess}.`, answer && tr`The answer is at ${answer}.`].flatMap(
      (line) => line || [],
    );
  }
  const [overlay] =
    exercise && view.id === 'image' ? unlessFaulty(() => [overlayOf(exercise, { scope })]) : [];
  const own = overlay && termsOf(view, scope);
  if (!overlay || !own) return [];
  const [setup, key] = overlay;
  const terms = { ...own, matrix: setup.uprightFromWorld };
  const where: Where = (point) => coordinatesText(numbersIn(terms, point) ?? []);
  const objects = setup.placed.filter(({ object }) => !isGround(object)).slice(0, MOST_OBJECTS);
  return [[key, ...objects.map((placed) => objectLine(placed, scope.scene, where, terms))].join(' ')];
}
