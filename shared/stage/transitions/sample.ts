import { cameraNamed, MAIN_CAMERA } from '../../document/cameras';
import { withViewThrough } from '../../document/editing/cameras';
import type { Focus } from '../../document/figure';
import type { Scene } from '../../document/schema';
import { translated } from '../../document/translating';
import { byView, VIEW_IDS } from '../../document/view-ids';
import { cameraOfView, observerIn, playingViews, shownViews, shows } from '../../document/views';
import { sameData } from '../../maths/same-data';
import { lerp } from '../../maths/scalar';
import { mixObservers } from '../sketching/observer';
import { paneSizesOf } from '../slides/pane-sizes';
import { thingsAtWork } from '../timeline/at-work';
import { momentAt } from '../timeline/timeline';
import { annotationAt } from './annotation-tracks';
import { blendFields } from './blend-fields';
import { boardAt } from './board-tracks';
import { focusAt } from './opacity-tracks';
import type { Tracks, Transition } from './plan';
import type { Schedule } from './schedule';
import { blendAt, easedIn, fractionOf } from './tracks';
import type { Sample, Tween } from './tween';

/** The timeline's position, and the handover that is in hand or that a new pane waits for. */
function travelAt(
  { route, scenes }: Tracks,
  time: number,
): { at: number; isTravelling: boolean; handover: Tween['handover'] } {
  const travels = route.filter((stretch) => stretch.kind === 'travel');
  const next = route.find((stretch) => stretch.kind === 'handover' && stretch.span[1] > time);
  const allowed = next ? route.slice(0, route.indexOf(next)) : route;
  const current = travels.findLast((one) => allowed.includes(one) && one.span[0] <= time) ?? travels[0];
  // The timeline eases each of its own segments, so it is moved evenly.
  const share = fractionOf(current.span, time);
  const isPast =
    !next && route.some((one) => one.kind === 'handover' && route.indexOf(one) > route.indexOf(current));
  const targetIsNew = next?.kind === 'handover' && playingViews(scenes.from, next.target).length === 0;
  return {
    at: isPast ? Math.round(current.to) : lerp(current.from, current.to, share),
    isTravelling: share > 0 && share < 1 && current.from !== current.to,
    handover:
      next?.kind === 'handover' && (time > next.span[0] || targetIsNew)
        ? { source: next.source, target: next.target, t: fractionOf(next.span, time), targetIsNew }
        : undefined,
  };
}

type Titles = Focus['titles'];

/** Cut at the first comma that is in no formula. */
const withoutViewpoint = (title: string): string => /^(?:\$[^$]*\$|[^,，])*/.exec(title)?.[0] ?? title;

/** "Eye space, from above" and "NDC, from above" give "Eye space → NDC, from above". A view's own heading follows the timeline. */
function titlesBetween(before: Scene, after: Scene): Titles {
  const [from, to] = [before.focus?.titles, after.focus?.titles];
  if (sameData(from, to)) return to;
  return byView(VIEW_IDS, (view) => {
    const [a, b] = [from?.[view], to?.[view]];
    return a === b
      ? b
      : a && b && `${withoutViewpoint(translated(a, after))} → ${translated(b, after)}`.slice(0, 200);
  });
}

/** A view that closes looks through its old camera to the last. */
function viewsBetween(from: Scene, to: Scene): Scene['views'] {
  if (!to.cameras) return to.views;
  return shownViews(from)
    .filter((view) => !shows(to, view) && cameraOfView(from, view) !== cameraOfView(to, view))
    .reduce(
      (scene, view) =>
        withViewThrough(scene, view, cameraNamed(to, cameraOfView(from, view))?.id ?? MAIN_CAMERA),
      to,
    ).views;
}

function sceneAt(tracks: Tracks, { observer, layout }: Schedule, time: number, at: number): Scene {
  const {
    scenes: { from, to, ready },
    spans,
    fields,
    topics,
    leaving,
  } = tracks;
  const moved = easedIn(spans.subject, time);
  const subject = moved === 0 ? ready : moved === 1 ? to : blendFields(from, to, moved, topics, fields);
  const turned = easedIn(observer, time);
  const focus = focusAt(to, tracks.opacities, time);

  const isWaiting =
    spans.subject[1] > spans.subject[0] ? moved === 0 : observer[1] > observer[0] && turned < 0.5;
  const headings = {
    look: (turned < 0.5 ? from : to).focus?.look,
    titles: moved > 0 && moved < 1 ? titlesBetween(from, to) : (isWaiting ? from : to).focus?.titles,
  };
  const observers = (['image', 'image2'] as const).reduce(
    (all, view) =>
      turned < 1 && all[view] !== from.stage.observers[view]
        ? { ...all, [view]: mixObservers(observerIn(from, view), observerIn(to, view), turned) }
        : all,
    to.stage.observers,
  );
  const isFading = leaving.length > 0 && time < Math.max(spans.scenery[1], layout[1]);
  return {
    ...subject,
    views: viewsBetween(from, to),
    objects: !isFading
      ? subject.objects
      : moved === 0
        ? tracks.readyObjects
        : [...subject.objects, ...leaving],
    focus: sameData(headings, { look: focus?.look, titles: focus?.titles })
      ? focus
      : { ...focus, ...headings },
    stage: {
      ...to.stage,
      at,
      observers,
    },
  };
}

/** How much of a transition's time is used. For the rest, nothing moves. */
export const movingShare = ({ schedule }: Transition): number =>
  Math.max(schedule.opening[1], schedule.closing[1]);

/** The stage at a time from 0 to 1. It depends on nothing else, so instants can be asked for in any order. */
export function sample({ from, to, schedule, tracks }: Transition, time: number): Sample {
  const { opening, closing, layout, lettering } = schedule;
  if (time <= 0) return from;
  if (time >= Math.max(opening[1], closing[1])) return to;
  const opened = fractionOf(opening, time);
  if (!tracks) return { ...to, fade: { under: from, t: opened } };

  const { scenes, spans, wake } = tracks;
  const { at, isTravelling, handover } = travelAt(tracks, time);
  const [share, moved] = [fractionOf(spans.subject, time), easedIn(spans.subject, time)];
  const isAnswering = from.attempt?.answer === undefined && to.attempt?.answer !== undefined;
  const isSameStep = from.scene.stage.step === to.scene.stage.step;
  const answer = isAnswering
    ? { moved, marked: easedIn(lettering, time) }
    : isSameStep
      ? { moved: Number(to.attempt?.answer !== undefined), marked: Number(to.attempt?.answer !== undefined) }
      : undefined;
  const tween: Tween = {
    ends: { from: tracks.outset, to, t: easedIn(spans.labels, time) },
    isFirm: !tracks.isPlay,
    sizes: { from: paneSizesOf(scenes.from), to: paneSizesOf(scenes.to), t: easedIn(layout, time) },
    strip: easedIn(layout[1] > layout[0] ? layout : [opening[1], Math.min(2 * opening[1], closing[0])], time),
    closingAt: time <= spans.subject[0] ? scenes.from.stage.at : undefined,
    spoken: to,
    views: byView(tracks.views, (view) => ({
      aim: tracks.aims[view] && blendAt(tracks.aims[view], time),
      annotations: tracks.annotations[view].map((track) => annotationAt(track, time)),
      answer,
    })),
    board: boardAt(tracks.board, time),
    handover,
    lit: [
      ...(share > 0 && share < 1 ? tracks.lit : []),
      ...(isTravelling ? thingsAtWork(momentAt(tracks.segments, at).segment) : []),
    ],
    wake: wake && { ghost: wake.ghost, trail: wake.trail?.slice(0, Math.ceil(share * wake.trail.length)) },
  };
  const moving = { scene: sceneAt(tracks, schedule, time, at), attempt: to.attempt, tween };
  if (opened < 1) return { ...moving, fade: { under: from, t: opened } };
  return time > closing[0] ? { ...to, fade: { under: moving, t: fractionOf(closing, time) } } : moving;
}
