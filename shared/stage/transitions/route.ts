import { VIEW_IDS, type Scene, type ViewId } from '../../document/schema';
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
  source: ViewId;
  target: ViewId;
}

export type Stretch = { seconds: number } & (
  { kind: 'travel'; from: number; to: number } | ({ kind: 'handover' } & Handover)
);

const HANDOVERS: readonly (Handover & { seconds: number })[] = [
  { source: 'world', target: 'ndc', seconds: 1.4 },
  { source: 'ndc', target: 'image', seconds: 3 },
];

export const shows = ({ stage }: Scene, view: ViewId): boolean => stage.sizes[view] > 0;

/** How long the views that are showing have something to play between two positions. */
function secondsSeen({ scene, setup: { segments, hasOwnViews } }: Scope, a: number, b: number): number {
  const ends = segmentEnds(segments);
  return segments.reduce((sum, { seconds, fromStop }, i) => {
    const [start, end] = [ends[i - 1] ?? 0, ends[i]];
    const isSeen =
      hasOwnViews ||
      VIEW_IDS.some((view) => shows(scene, view) && fromStop >= PLAYS[view][0] && fromStop < PLAYS[view][1]);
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
  const owner = VIEW_IDS.find((view) => b < PLAYS[view][1]) ?? 'image';
  if (b < a) return shows(to.scene, owner) ? Math.min(a, PLAYS[owner][1]) : b;
  const first = VIEW_IDS.find((view) => shows(to.scene, view) && a < PLAYS[view][1] && b >= PLAYS[view][0]);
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
    const arrives = at < stop || (at === stop && shows(from.scene, source) && !shows(from.scene, target));
    if (!arrives || end < stop || !shows(to.scene, source) || !shows(to.scene, target)) continue;
    travel(stop, stop - HAIR);
    route.push({ kind: 'handover', source, target, seconds });
  }
  travel(end);
  return route;
}
