import { findObject } from '../../document/objects';
import { kindOf, type ViewId, type ViewKind } from '../../document/view-ids';
import { shows } from '../../document/views';
import { multiply, transform } from '../../maths/matrix';
import { sameData } from '../../maths/same-data';
import { clamp } from '../../maths/scalar';
import { asPoint, type Vec3 } from '../../maths/vector';
import { boxCorners } from '../../models/mesh/mesh';
import { Scope } from '../expressions/scope';
import { objectOpacity } from '../setup/focus';
import { findPlaced } from '../setup/placed';
import { situationOf } from '../sketching/context';
import { placesIn } from '../sketching/drawn-places';
import type { Aim } from '../sketching/motion';
import { finitePoints } from '../sketching/view-frame';
import { PLAYS } from '../timeline/cues';
import { makersFor, type MakerHooks } from '../views/makers';
import { restingSince } from '../views/resting';
import { aimToHold, holds, isMuchTheSame } from './aims';
import { handoversIn, type Stretch } from './route';
import type { InCube } from './same-figure';
import type { Schedule } from './schedule';
import { over, type Span, type Track } from './tracks';

/** The aims that one view goes through. */
export interface ViewFraming {
  before: Aim;
  /** What the new step would frame before the subject has moved. */
  ready: Aim;
  /** While it waits for a figure to be handed to it. */
  waiting?: Aim;
  /** Undefined while the figure is followed. */
  held: Aim | undefined;
  after: Aim;
  /** Whether it needs time before the subject moves, after a handover, and at the end. */
  turns: boolean;
  reframes: boolean;
  settles: boolean;
}

interface Ends {
  from: Scope;
  to: Scope;
  standIns: readonly (InCube | undefined)[];
  route: readonly Stretch[];
  moves: boolean;
  /** The new step, with its subject `share` of the way and its timeline that far between two positions. */
  poseAt(share: number, start: number, end: number): Scope;
}

/** More objects than this are a crowd, of which none is the subject. */
const MOST_STRAYS = 24;

/** The corners, at one instant, of the objects that are on their way into a view's last frame. */
function straysIn(view: ViewKind, pose: Scope, from: Scope, to: Scope, last: Aim): Vec3[] {
  // Any other frame is made to hold the objects at every instant.
  const isFixed = to.scene.focus?.frame?.length && (view === 'world' || !to.scene.focus.box);
  if (view === 'image' || !isFixed || to.setup.hasOwnViews || to.setup.placed.length > MOST_STRAYS) return [];
  const cornersOf = ({ setup, scene }: Scope, id: string): Vec3[] => {
    const placed = findPlaced(setup, { object: id });
    const { drawn, model } = placesIn(view, { setup, at: scene.stage.at });
    return placed
      ? finitePoints(
          boxCorners(placed.mesh.bounds).map((corner) =>
            transform(multiply(drawn, model(placed)), asPoint(corner)),
          ),
        )
      : [];
  };
  return to.scene.objects.flatMap(({ id }) => {
    const [now, end] = [pose, to].map((scope) => cornersOf(scope, id));
    const isSubject =
      findObject(from.scene, id) &&
      objectOpacity(to.scene, id) > 0 &&
      end.length > 0 &&
      holds(last, end, 0.15);
    return isSubject && !sameData(now, end) && !holds(last, now, 0.15) ? now : [];
  });
}

export function framingOf(
  view: ViewId,
  { from, to, standIns, route, moves, poseAt }: Ends,
  topics: readonly MakerHooks[],
): ViewFraming | undefined {
  const kind = kindOf(view);
  const aimIn = (scope: Scope): Aim | undefined => {
    const own = scope.in(view);
    return makersFor(own.scene, topics)[kind].aim?.(situationOf(own), topics);
  };
  const [first, last] = [from, to].map((scope, i) =>
    shows(scope.scene, view) ? ((view === 'ndc' ? standIns[i]?.aim : undefined) ?? aimIn(scope)) : undefined,
  );
  const still = { turns: false, reframes: false, settles: false };
  if (!last)
    return first && !shows(to.scene, view)
      ? { ...still, before: first, ready: first, held: first, after: first }
      : undefined;
  if (
    first &&
    sameData(first, last) &&
    from.setup === to.setup &&
    restingSince(to.setup, kind, from.scene.stage.at) === restingSince(to.setup, kind, to.scene.stage.at)
  )
    return { ...still, before: last, ready: last, held: last, after: last };

  const start = route.find((stretch) => stretch.kind === 'travel')?.from ?? 0;
  let isStraying = false;
  const isHanded = route.some(
    (stretch) =>
      stretch.kind === 'handover' && handoversIn(to.scene, stretch).some(([, target]) => target === view),
  );
  const [opens, closes] = PLAYS[kind];
  // Only the view's own stretch of the timeline changes what it frames.
  const [a, b] = [start, to.scene.stage.at].map((at) =>
    Math.max(start, to.scene.stage.at) < opens ? at : clamp(at, opens, closes),
  );
  const poses = (moves && !standIns[1] ? [0, 0.5] : []).map((share) => poseAt(share, a, b));
  const strays = poses.map((pose) => straysIn(kind, pose.in(view), from, to.in(view), last));
  const way = [
    ...poses.flatMap((pose, i) => {
      const aim = aimIn(pose);
      if (!aim || holds(aim, strays[i], 0.04)) return aim ?? [];
      isStraying = true;
      return { ...aim, points: [...aim.points, ...strays[i]] };
    }),
    last,
  ];
  const before = first ?? way[0];
  const held = aimToHold(isHanded ? way[0] : before, way, isStraying);
  const [ready, isFollowed] = [held ?? way[0], held === undefined];
  return {
    before,
    ready: isHanded ? way[0] : ready,
    waiting: isHanded ? before : undefined,
    held,
    after: last,
    turns: !isHanded && !isMuchTheSame(before, ready),
    reframes: isHanded && !isMuchTheSame(way[0], ready),
    settles: !isFollowed && !isMuchTheSame(ready, last),
  };
}

export type Reframing = { kind: 'reframe' | 'settle'; seconds: number };

/** The route, with time for the observer after the figure reaches the cube's view, and before it leaves. */
export function withReframing(
  route: readonly Stretch[],
  framings: Record<ViewId, ViewFraming | undefined>,
  seconds: { observer: number; settle: number },
): (Stretch | Reframing)[] {
  const settle: Reframing = {
    kind: 'settle',
    seconds: Object.values(framings).some((one) => one?.settles) ? seconds.settle : 0,
  };
  const all = route.flatMap((stretch): (Stretch | Reframing)[] =>
    stretch.kind === 'travel'
      ? [stretch]
      : stretch.target === 'ndc'
        ? [
            stretch,
            {
              kind: 'reframe',
              seconds: framings.ndc?.reframes || framings.ndc2?.reframes ? seconds.observer : 0,
            },
          ]
        : [settle, stretch],
  );
  return all.includes(settle) ? all : [...all, settle];
}

export function aimTrack(
  { before, ready, waiting, held, after, turns, settles }: ViewFraming,
  { observer, subject }: Schedule,
  stretches: readonly { kind: string; span: Span }[],
): Track<Aim | undefined> {
  const spanOf = (kind: string): Span => stretches.find((stretch) => stretch.kind === kind)?.span ?? subject;
  if (observer[1] > subject[0])
    return over(
      turns || settles ? [observer[0], Math.max(observer[1], observer[0] + 1e-9)] : subject,
      before,
      after,
    );
  const [settling, reframing] = [spanOf('settle'), spanOf('reframe')];
  // A difference that is too small for time of its own is spread over the subject's.
  const last: Span = settles ? settling : [waiting ? reframing[1] : subject[0], settling[0]];
  const first: Track<Aim | undefined> = waiting
    ? [[reframing[0], waiting], ...over(reframing, ready, held ?? ready)]
    : over(turns ? observer : [0, subject[0]], before, ready);
  if (!turns && !waiting && subject[0] === 0 && held) return over(last, before, after);
  return [
    ...first,
    ...(held
      ? over(last, held, after)
      : [
          [first[first.length - 1][0], undefined] as const,
          [settling[0], undefined] as const,
          [settling[0], after] as const,
        ]),
  ];
}
