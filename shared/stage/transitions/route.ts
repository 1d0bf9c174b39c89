import type { Scene } from '../../document/schema';
import { beside, VIEW_KINDS, type ViewId, type ViewKind } from '../../document/view-ids';
import { cameraOfView, playingViews } from '../../document/views';
import { sameData } from '../../maths/same-data';
import { clamp } from '../../maths/scalar';
import { Scope } from '../expressions/scope';
import { PLAYS } from '../timeline/cues';
import { segmentEnds } from '../timeline/timeline';

// The way along the timeline from one step's position to the next's.

/** A position this far past a stop is in the next transform, and yet looks as the stop does. */
export const HAIR = 1e-6;

/** A copy of one view's figure goes across to become the next view's. */
export interface Handover {
  source: ViewKind;
  target: ViewKind;
}

export type Stretch = { seconds: number } & (
  { kind: 'travel'; from: number; to: number } | ({ kind: 'handover' } & Handover)
);

const HANDOVERS: readonly (Handover & { seconds: number })[] = [
  { source: 'world', target: 'ndc', seconds: 1.4 },
  { source: 'ndc', target: 'image', seconds: 3 },
];

/** Whether the timeline has a view of this kind to move. */
const plays = (scene: Scene, kind: ViewKind): boolean => playingViews(scene, kind).length > 0;

/** The views between which a handover takes place. Any world can go to a cube, and a cube only to its own camera's image. */
export const handoversIn = (scene: Scene, { source, target }: Handover): [source: ViewId, target: ViewId][] =>
  playingViews(scene, target).flatMap((to) => {
    const able = playingViews(scene, source).filter(
      (from) => source === 'world' || cameraOfView(scene, from) === cameraOfView(scene, to),
    );
    return able.length > 0 ? [[able.find((from) => from === beside(to, source)) ?? able[0], to]] : [];
  });

/** How long the views that are showing have something to play between two positions. */
function secondsSeen({ scene, setup: { segments, hasOwnViews } }: Scope, a: number, b: number): number {
  const ends = segmentEnds(segments);
  return segments.reduce((sum, { seconds, fromStop }, i) => {
    const [start, end] = [ends[i - 1] ?? 0, ends[i]];
    const isSeen =
      hasOwnViews ||
      VIEW_KINDS.some(
        (view) => plays(scene, view) && fromStop >= PLAYS[view][0] && fromStop < PLAYS[view][1],
      );
    const share =
      Math.max(0, Math.min(end, Math.max(a, b)) - Math.max(start, Math.min(a, b))) / (end - start);
    return sum + (isSeen ? share * seconds : 0);
  }, 0);
}

/** Where to set out from. What no view would show is skipped, and going back rewinds only the view that it ends in. */
function startOf(from: Scope, to: Scope): number {
  const [a, b] = [from.scene.stage.at, to.scene.stage.at];
  const titles = ({ setup }: Scope): string[] =>
    setup.segments.flatMap(({ fromStop, title }) => (fromStop === Math.floor(a) ? title : []));
  // Within a transform that is opened in another way, a position means something else.
  if (!Number.isInteger(a) && !sameData(titles(from), titles(to))) return b;
  if (to.setup.hasOwnViews) return a;
  const owner = VIEW_KINDS.find((view) => b < PLAYS[view][1]) ?? 'image';
  if (b < a) return plays(to.scene, owner) ? Math.min(a, PLAYS[owner][1]) : b;
  const first = VIEW_KINDS.find((view) => plays(to.scene, view) && a < PLAYS[view][1] && b >= PLAYS[view][0]);
  const { board, show } = to.scene;
  const showsWorking = board
    ? board.items.some((item) => typeof item !== 'string' && item.type === 'block')
    : show.equation === 'auto';
  return first ? Math.max(a, PLAYS[first][0]) : showsWorking ? a : b;
}

/** With `isWhole`, nothing is skipped. */
export function routeOf(from: Scope, to: Scope, isWhole: boolean): Stretch[] {
  const end = to.scene.stage.at;
  let at = isWhole ? from.scene.stage.at : startOf(from, to);
  const route: Stretch[] = [];
  const travel = (stop: number, last = stop): void => {
    const seen = secondsSeen(to, at, stop);
    const seconds = at === stop ? 0 : isWhole ? seen || 1 : clamp(seen, 1.5, 6);
    route.push({ kind: 'travel', from: at + HAIR * Math.sign(stop - at), to: last, seconds });
    at = stop;
  };
  for (const { source, target, seconds } of to.setup.hasOwnViews ? [] : HANDOVERS) {
    const [stop] = PLAYS[target];
    const arrives = at < stop || (at === stop && plays(from.scene, source) && !plays(from.scene, target));
    if (!arrives || end < stop || handoversIn(to.scene, { source, target }).length === 0) continue;
    travel(stop, stop - HAIR);
    route.push({ kind: 'handover', source, target, seconds });
  }
  travel(end);
  return route;
}
