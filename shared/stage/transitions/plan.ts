import type { Move } from '../../document/direction';
import { boardItems } from '../../document/editing/figure';
import { exerciseOf, originOf, stepOf } from '../../document/editing/steps';
import { KEYFRAME_FIELDS, type Field } from '../../document/keyframe';
import type { Assets } from '../../document/object-mesh';
import { findObject } from '../../document/objects';
import type { Scene, SceneObject } from '../../document/schema';
import type { Shown } from '../../document/shown';
import { byView, isInSecondRow, kindOf, VIEW_IDS, type ViewId } from '../../document/view-ids';
import { observerIn, shows, withPosition } from '../../document/views';
import { sameData } from '../../maths/same-data';
import { lerp, range, smoothstep } from '../../maths/scalar';
import { Scope } from '../expressions/scope';
import type { ValueHooks } from '../expressions/value';
import type { SetupHooks } from '../setup/setup';
import { Setups } from '../setup/setups';
import type { Aim, Instant, Wake } from '../sketching/motion';
import { isAllSlide, paneSizesOf } from '../slides/pane-sizes';
import { hasWorking } from '../strip/strip';
import { thingsOfCamera } from '../timeline/at-work';
import type { Segment } from '../timeline/segment';
import type { MakerHooks } from '../views/makers';
import {
  annotationTrack,
  isRelettered,
  pairAnnotations,
  travels,
  type AnnotationTrack,
} from './annotation-tracks';
import { blendFields, type BlendHooks } from './blend-fields';
import { arrivalsOn, boardTracks, comesFirst, type Arrival, type BoardTracks } from './board-tracks';
import { aimTrack, framingOf, withReframing } from './framing';
import { opacityChanges } from './opacity-tracks';
import { routeOf, type Stretch } from './route';
import { standInsFor } from './same-figure';
import { CUT_SECONDS, laidIn, scheduleOf, type Schedule } from './schedule';
import { fadeOver, partOf, type Span, type Track } from './tracks';
import type { Sample } from './tween';

export type TransitionHooks = SetupHooks & ValueHooks & MakerHooks & BlendHooks;

export interface Timing {
  seconds: number;
  move?: Move;
  /** A stretch of Play: the same step at two positions of its timeline. */
  isPlay?: boolean;
}

/** The way from one step to another, worked out once. Its times run from 0 to 1. */
export interface Transition {
  from: Sample;
  to: Sample;
  schedule: Schedule;
  /** Absent for a cut. */
  tracks?: Tracks;
}

export interface Tracks {
  isPlay: boolean;
  /** The figure at rest from which it sets out. */
  outset: Sample;
  /** The two steps, or what stands in for them, and the second with its subject not yet moved. */
  scenes: { from: Scene; to: Scene; ready: Scene };
  /** The fields that move with the subject. */
  fields: Field[];
  /** The scene's objects with those that are leaving, until they have faded. */
  leaving: readonly SceneObject[];
  readyObjects: Scene['objects'];
  spans: Record<'scenery' | 'subject' | 'labels', Span>;
  route: readonly (Stretch & { span: Span })[];
  opacities: ReadonlyMap<string, Track<number>>;
  /** Those that either end shows, and the first row. Only they have tracks. */
  views: readonly ViewId[];
  aims: Partial<Record<ViewId, Track<Aim | undefined>>>;
  annotations: Record<ViewId, readonly AnnotationTrack[]>;
  board: BoardTracks;
  /** What of the figure the changing camera moves. */
  lit: readonly string[];
  segments: readonly Segment[];
  wake?: Wake;
  topics: readonly BlendHooks[];
}

/** What each part would like, in seconds. */
const SECONDS = {
  resizing: 1,
  layout: 0.5,
  observer: 0.8,
  subject: 2,
  settle: 0.55,
  lettering: 0.55,
  line: 0.6,
};
const TRAIL_POSES = 16;

/** Two steps with nothing to carry over. */
function isCut({ scene: a }: Shown, { scene: b }: Shown): boolean {
  const sharesNothing =
    a.objects.length > 0 && b.objects.length > 0 && !a.objects.some(({ id }) => findObject(b, id));
  return a.convention !== b.convention || (sharesNothing && !sameData(a.camera, b.camera));
}

/** After a slide, or in a step that was put here from elsewhere, the figure that the move needs is faded in first. */
function startOf(first: Sample, { scene }: Sample): Sample {
  const entersStep = first.scene.stage.step !== scene.stage.step && !scene.stage.beat;
  const origin = entersStep && (stepOf(scene)?.from ?? isAllSlide(first.scene)) && originOf(scene);
  return origin ? { scene: origin } : first;
}

/** Plans what travels and when. `setups` are only a cache, and the same two steps always give the same plan. */
export function planTransition(
  first: Sample,
  last: Sample,
  { seconds, move = {}, isPlay = false }: Timing,
  assets: Assets,
  setups: Setups<TransitionHooks>,
): Transition {
  const outset = startOf(first, last);
  const touchesSlide = !isPlay && (isAllSlide(outset.scene) || isAllSlide(last.scene));
  if (touchesSlide || (move.cut ?? (!isPlay && isCut(outset, last)))) {
    const schedule = scheduleOf({ layout: 0, observer: 0, subject: 0, lettering: 0 }, seconds, [], {
      opens: false,
      closes: false,
    });
    return {
      from: first,
      to: last,
      schedule: { ...schedule, opening: [0, Math.min(1, CUT_SECONDS / seconds)] },
    };
  }
  const { topics } = setups;
  const ends = [outset, last].map((shown) => new Scope(shown, assets, setups));
  const standIns = isPlay ? [] : standInsFor(ends[0], ends[1], topics);
  const [from, to] = ends.map((scope, i) => scope.of(standIns[i]?.scene ?? scope.scene));
  const route = routeOf(from, to, isPlay);
  const ready = isPlay ? to.scene : blendFields(from.scene, to.scene, 0, topics);
  const fields = KEYFRAME_FIELDS.filter((field) => ready[field] !== to.scene[field]);
  const poseAt = (share: number, start: number, end: number): Scope =>
    to.of(
      withPosition(
        share === 0
          ? ready
          : share === 1
            ? to.scene
            : blendFields(from.scene, to.scene, smoothstep(0, 1, share), topics, fields),
        lerp(start, end, share),
      ),
    );

  const views = VIEW_IDS.filter(
    (view) => !isInSecondRow(view) || shows(from.scene, view) || shows(to.scene, view),
  );
  const pairings = byView(views, (view) => pairAnnotations(from, to, view));
  const allPairings = Object.values(pairings).flat();
  const isAnswering = first.attempt?.answer === undefined && last.attempt?.answer !== undefined;
  const changes = fields.length > 0 || isAnswering || allPairings.some(travels);
  if (changes && route.every((stretch) => stretch.kind !== 'travel' || stretch.seconds === 0))
    route[route.length - 1].seconds = SECONDS.subject;
  const moves = route.some((stretch) => stretch.seconds > 0);

  const framings = byView(views, (view) =>
    framingOf(view, { from, to, standIns, route, moves, poseAt }, topics),
  );
  const [sizesBefore, sizesAfter] = [from, to].map(({ scene }) => paneSizesOf(scene));
  const opacities = opacityChanges(from.scene, to.scene, views);
  const arrivals = isPlay
    ? boardItems(to.scene).map((_, was): Arrival => ({ was, when: 'kept' }))
    : arrivalsOn(from.scene, to.scene);
  const isNewFigure = byView(
    views,
    (view) =>
      !shows(from.scene, view) ||
      !shows(to.scene, view) ||
      (!moves && !!framings[view]?.turns && !pairings[view].some((one) => one.from && one.to)),
  );
  const isResized =
    !sameData(sizesBefore, sizesAfter) || (!isPlay && hasWorking(from.scene) !== hasWorking(to.scene));
  const turns =
    Object.values(framings).some((framing) => framing?.turns) ||
    views.some(
      (view) =>
        kindOf(view) === 'image' &&
        shows(from.scene, view) &&
        !sameData(observerIn(from.scene, view), observerIn(to.scene, view)),
    );
  const lines = arrivals.filter(({ when }) => when === 'late').length;
  const hasScenery =
    opacities.size > 0 ||
    arrivals.some(comesFirst) ||
    allPairings.some(({ isStranded }) => isStranded) ||
    (lines === 0 && arrivals.length !== boardItems(from.scene).length);
  // A question's choices may need a taller strip.
  const asks = !!exerciseOf(last.scene) && stepOf(first.scene) !== stepOf(last.scene);
  const stretches = withReframing(route, framings, SECONDS);
  const schedule = scheduleOf(
    {
      layout: isResized
        ? SECONDS.resizing
        : asks || (hasScenery && (!turns || !!move.order))
          ? SECONDS.layout
          : 0,
      observer: turns ? SECONDS.observer : 0,
      subject: stretches.reduce((sum, stretch) => sum + stretch.seconds, 0),
      lettering: Math.max(
        lines * SECONDS.line,
        isAnswering || views.some((view) => !isNewFigure[view] && pairings[view].some(isRelettered))
          ? SECONDS.lettering
          : 0,
      ),
    },
    seconds,
    move.order,
    { opens: !isPlay, closes: !isPlay && (!!standIns[1] || !!exerciseOf(last.scene)) },
  );
  const laid = laidIn(schedule.subject, stretches);
  const timed = laid.filter((stretch) => stretch.kind === 'travel' || stretch.kind === 'handover');
  const travelling = timed.filter((stretch) => stretch.kind === 'travel' && stretch.seconds > 0);
  const spans = {
    scenery: move.order ? schedule.layout : ([schedule.layout[0], schedule.observer[1]] as const),
    subject: [
      travelling.at(0)?.span[0] ?? schedule.subject[0],
      travelling.at(-1)?.span[1] ?? schedule.subject[1],
    ] as const,
    // Labels ride with their points, and shift to their new sides as the lettering changes.
    labels:
      isPlay || isResized || schedule.lettering[1] <= schedule.lettering[0]
        ? ([schedule.opening[1], schedule.closing[0]] as const)
        : schedule.lettering,
  };
  // The board makes room before it is written on, in whatever order the parts come.
  const boardSpans: [Span, Span] =
    schedule.lettering[1] > schedule.lettering[0] && schedule.lettering[0] < spans.scenery[0]
      ? [partOf(schedule.lettering, 0, 0.4), partOf(schedule.lettering, 0.4, 1)]
      : [spans.scenery, schedule.lettering];
  const leaving = from.scene.objects.filter(({ id }) => !findObject(to.scene, id));
  const [start] = route.flatMap((stretch) => (stretch.kind === 'travel' ? stretch.from : []));
  const pose = (share: number): Instant => {
    const { setup, scene } = poseAt(share, start, to.scene.stage.at);
    return { setup, at: scene.stage.at };
  };
  const tracks: Tracks = {
    isPlay,
    outset,
    scenes: { from: from.scene, to: to.scene, ready },
    fields,
    leaving,
    readyObjects: leaving.length > 0 ? [...ready.objects, ...leaving] : ready.objects,
    spans,
    route: timed,
    opacities: new Map([...opacities].map(([key, values]) => [key, fadeOver(spans.scenery, ...values)])),
    views,
    aims: byView(views, (view) => framings[view] && aimTrack(framings[view], schedule, laid)),
    annotations: byView(views, (view) =>
      pairings[view].map((one) =>
        annotationTrack(
          one,
          { ...spans, lettering: schedule.lettering },
          {
            isNewFigure: isNewFigure[view],
            clears: !!move.clear,
            replaces: !move.clear && pairings[view].some((other) => !other.to),
          },
        ),
      ),
    ),
    board: boardTracks(arrivals, ...boardSpans, isResized, seconds),
    lit: fields.includes('camera') ? thingsOfCamera(from.setup.pipeline, to.setup.pipeline) : [],
    segments: to.of(ready).setup.segments,
    wake:
      move.ghost || move.trails
        ? {
            ghost: move.ghost ? pose(0) : undefined,
            trail: move.trails ? range(TRAIL_POSES).map((i) => pose(i / TRAIL_POSES)) : undefined,
          }
        : undefined,
    topics,
  };
  return { from: first, to: last, schedule, tracks };
}
