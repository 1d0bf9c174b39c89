import { observing } from '../../document/home-observers';
import type { Observer } from '../../document/schema';
import type { ViewId } from '../../document/view-ids';
import { fadedIn, mixedPanel } from '../../drawing/cross-fade';
import { mixSimilarities, overlaid, taking, UNMOVED, type Similarity } from '../../drawing/moving';
import { toStage } from '../../drawing/panel-space';
import { IDENTITY, invert, multiply, scaling, transform } from '../../maths/matrix';
import { centreOf } from '../../maths/rect';
import { distance, mix, xy, xyz } from '../../maths/vector';
import { cubeCorners } from '../layers/cube';
import type { Setup } from '../setup/setup';
import type { View } from '../sketching/context';
import type { Aim, Motion } from '../sketching/motion';
import { PLAYS } from '../timeline/cues';
import { ndcAxes } from '../timeline/segments';
import { easedIn, type Span } from '../transitions/tracks';
import type { Tween } from '../transitions/tween';

// A figure crosses from one view to the next as a copy that lies over the panes.

/** Composes a view as the handover needs it: at another position, with some layers left out, or in other motion. */
export type ViewAs = (
  view: View,
  change: { at?: number; motion?: Motion; opacityOf?(layer: string): number },
) => View;

/** All that a pane shows while it waits. */
const FRAME_LAYERS = ['grid', 'border', 'ticks'];
/** What the cube leaves behind. */
const LEFT_BEHIND = ['axes', 'cube-labels', 'plane-labels', 'trails', 'remarks', 'wake'];

/** The cube stays faintly in its place while its copy is away. */
const LEFT_OPACITY = 0.25;

/** As fractions of the handover. */
const INTO_CUBE = { lifts: [0, 0.1], slides: [0.08, 0.88], clears: [0.05, 0.5], lands: [0.88, 1] } as const;
const INTO_IMAGE = {
  lifts: [0, 0.12],
  turns: [0.05, 0.34],
  flattens: [0.32, 0.58],
  slides: [0.58, 0.9],
  clears: [0.45, 0.7],
  returns: [0.58, 0.88],
  lands: [0.9, 1],
} as const;

/** Not quite from the front, or the flattening could not be seen. */
const NEARLY_FRONT = { ...observing(20, 11), flat: 1 };

/** The change of size and place that takes the frustum in one view onto the same in another. */
function similarity({ uprightFromWorld }: Setup, from: View, to: View): Similarity {
  const worldFromUpright = invert(uprightFromWorld);
  const [[a, b], [c, d]] = [from, to].map(({ rect, panelFromWorld }) =>
    [-1, 1].map((side) =>
      xy(
        toStage(rect, transform(multiply(panelFromWorld, worldFromUpright ?? IDENTITY), [side, side, 0, 1])),
      ),
    ),
  );
  const found = taking(mix(a, b, 0.5), mix(c, d, 0.5), distance(c, d) / distance(a, b));
  return worldFromUpright && found.scale > 0.02 && found.scale < 50
    ? found
    : taking(centreOf(from.rect), centreOf(to.rect));
}

export function handOver(
  views: readonly View[],
  ids: readonly ViewId[],
  tween: Tween,
  setup: Setup,
  viewAs: ViewAs,
): View[] {
  const { handover } = tween;
  const [source, target] = ids.map((id) => views.find((view) => view.id === id));
  if (!handover || !source || !target) return [...views];
  const during = (span: Span): number => easedIn(span, handover.t);
  const [at] = PLAYS[target.kind];
  const emptied = (view: View, motion?: Motion): View =>
    viewAs(view, { at, motion, opacityOf: (layer) => Number(FRAME_LAYERS.includes(layer)) });
  const [arrived, empty] = [viewAs(target, { at }), emptied(target)];
  const isCube = source.kind === 'ndc';
  const phases = isCube ? INTO_IMAGE : INTO_CUBE;
  const awaiting = handover.targetIsNew ? empty : mixedPanel(target, empty, during(phases.clears));
  if (handover.t === 0) return views.map((view) => (view === target ? { ...awaiting, bodies: [] } : view));

  const slid = during(phases.slides);
  let [copy, left, path] = [source, source, UNMOVED];
  if (isCube) {
    const own = tween.views[source.id];
    const front = (observer: Observer): Aim => ({
      observer,
      points: cubeCorners(setup.pipeline).map((corner) =>
        xyz(transform(scaling(ndcAxes(setup.pipeline)), corner)),
      ),
      borders: [90, 0, 0],
    });
    const aim =
      slid > 0
        ? { from: front(NEARLY_FRONT), to: front({ ...observing(0, 0), flat: 1 }), t: slid }
        : { from: own?.aim?.to, to: front(NEARLY_FRONT), t: during(INTO_IMAGE.turns) };
    const labels = { from: source.places, to: arrived.places, t: slid, isFirm: true };
    copy = viewAs(source, {
      motion: { ...own, aim, labels, flatness: during(INTO_IMAGE.flattens), role: 'travelling' },
      opacityOf: (layer) => Number(!LEFT_BEHIND.includes(layer)),
    });
    const away = during(phases.lifts) * (1 - during(INTO_IMAGE.returns));
    left = mixedPanel(source, emptied(source, own), (1 - LEFT_OPACITY) * away);
    path = mixSimilarities(UNMOVED, similarity(setup, copy, arrived), slid);
  } else {
    copy = fadedIn(viewAs(target, { at, motion: { role: 'travelling' } }), during(phases.lifts));
    path = mixSimilarities(similarity(setup, copy, source), UNMOVED, slid);
  }
  const landed = during(phases.lands);
  return views.map((view) => {
    // There is nothing to take hold of in a pane until the copy lands.
    if (view === target)
      return {
        ...mixedPanel(overlaid(awaiting, copy, path), arrived, landed),
        bodies: landed > 0 ? arrived.bodies : [],
      };
    return view === source ? (landed > 0 ? left : overlaid(left, copy, path)) : view;
  });
}
