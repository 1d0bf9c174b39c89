import { blendData } from '../../document/blend-camera';
import { stepOf } from '../../document/editing/steps';
import { keyframeOf } from '../../document/keyframe';
import { kindOf, type ViewId } from '../../document/view-ids';
import { cameraOfView, follows, withPosition } from '../../document/views';
import { faded } from '../../drawing/color';
import { crossFaded } from '../../drawing/cross-fade';
import type { Mark, Picture } from '../../drawing/frame';
import type { LabelPaths } from '../../drawing/labels';
import type { Rect } from '../../maths/rect';
import { Memo } from '../../maths/remembering';
import { sameData } from '../../maths/same-data';
import { lerp, smoothstep } from '../../maths/scalar';
import { boardPane, withBoardAlone, type BoardChange, type BoardPanel } from '../board/board';
import { annotationKey } from '../figures/annotations';
import { layerOpacity } from '../setup/focus';
import { Setups } from '../setup/setups';
import { situationOf, type Context, type View } from '../sketching/context';
import { layOut, PANE_IDS, ROW_FROM, type Pane, type PaneId, type PaneSizes } from '../sketching/layout';
import type { Motion } from '../sketching/motion';
import { rulesOf } from '../sketching/sketch';
import { inked } from '../slides/ink';
import { isAllSlide, paneSizesOf } from '../slides/pane-sizes';
import { slidePane } from '../slides/slide';
import { strip, stripHeight, type StripOptions } from '../strip/strip';
import { Director, MOST_PLANS } from '../transitions/director';
import { handoversIn } from '../transitions/route';
import type { Sample, Tween } from '../transitions/tween';
import { pictureFor } from '../views/image-view';
import { layerNames, makersFor } from '../views/makers';
import { restingSince } from '../views/resting';
import { contextIn, contextOf } from './context-of';
import { handOver, type ViewAs } from './handover';
import { withSample, type Stage, type StageInput } from './input';
import type { Topic } from './topic';

const isView = (id: PaneId): id is ViewId => id !== 'board' && id !== 'slide';

/** Between two stops: about 20 a second, and a whole number in each of up to six segments. */
const READINGS = 60;

/** While Play runs in the window, the strip's numbers are those of a nearby position, and change no faster than they could be seen. */
const readingAt = (at: number): number =>
  Number.isInteger(at) ? at : (Math.floor(at * READINGS) + 0.5) / READINGS;

/** The panes above the strip. */
function panesOf({ width, height, view, scene }: StageInput, sizes: PaneSizes, strip: number): Pane[] {
  if (view === 'all') return layOut(width, height, sizes, strip);
  return [{ id: isAllSlide(scene) ? 'slide' : view, rect: { x: 0, y: 0, width, height: height - strip } }];
}

/** Where the labels of a view stand at both ends of a move. A view that only one end has takes them from its neighbour. */
function labelPaths(
  id: ViewId,
  motion: Motion,
  ends: readonly Stage[],
  { ends: { t }, isFirm }: Tween,
): LabelPaths {
  const [before, to] = ends.map(
    ({ views }) =>
      (views.find((view) => view.id === id) ?? views.find((view) => id === 'ndc' && view.id === 'world'))
        ?.places ?? {},
  );
  const renamed = (motion.annotations ?? []).map(({ id: own, was }) => [
    annotationKey(own),
    was === undefined ? undefined : before[annotationKey(was)],
  ]);
  const from = renamed.length > 0 ? { ...before, ...Object.fromEntries(renamed) } : before;
  return { from, to, t: sameData(from, to) ? 1 : t, isFirm };
}

/** What any pane is drawn from, at a position: things to compare by identity, and by value. */
function dependenciesOf(context: Context, at: number): [same: unknown[], alike: unknown[]] {
  const { scene, scope, setup, theme, style, picture, raster, unit, transparent, pointing } = context;
  const keyframe = keyframeOf(scene);
  return [
    [setup, scope.main.setup, theme, style.fonts, picture, raster, stepOf(scene), scope.attempt],
    [
      at,
      unit,
      transparent,
      context.isInteractive,
      pointing,
      style.lit,
      { ...keyframe, stage: { ...keyframe.stage, at } },
    ],
  ];
}

/** Composes frames, and keeps the parts that the next one may share. What it keeps never changes what it gives. */
export class Composer {
  private readonly views = new Memo<View>(32);
  private readonly pictures = new Memo<Picture>(8);
  private readonly strips = new Memo<BoardPanel>(2);
  private readonly rests = new Memo<Stage>(2 * MOST_PLANS);

  constructor(
    private readonly setups: Setups<Topic>,
    private readonly director = new Director(setups),
  ) {}

  /** The stage as a pure function of its input. Playing, scrubbing and exporting all call this. */
  compose(input: StageInput): Stage {
    this.views.sweep();
    return this.blended(input);
  }

  private blended(input: StageInput): Stage {
    const { fade, tween, width, height } = input;
    if (fade) {
      const [under, own] = [fade.under, { ...input, fade: undefined }].map((shown) =>
        shown.tween ? this.blended(withSample(input, shown)) : this.atRest(input, shown),
      );
      return { ...own, panels: crossFaded(under.panels, own.panels, fade.t) };
    }
    const { from, to, t = 1 } = tween?.sizes ?? {};
    // On a narrow stage, another count of panes is another arrangement, and there is no way from one to the other.
    const isRearranged =
      tween &&
      t > 0 &&
      t < 1 &&
      ((width / height < ROW_FROM && PANE_IDS.some((id) => !from?.[id] !== !to?.[id])) ||
        from?.isOneRow === !(to?.isOneRow ?? from?.isOneRow));
    if (!isRearranged) return this.layOut(input);
    const [under, own] = [0, 1].map((end) =>
      this.layOut({ ...input, tween: { ...tween, sizes: { ...tween.sizes, t: end } } }),
    );
    return { ...own, panels: crossFaded(under.panels, own.panels, t) };
  }

  private atRest(input: StageInput, shown: Sample): Stage {
    const { scene, attempt, tween, fade, assets, theme, fonts, raster, ...rest } = withSample(input, shown);
    const same = [scene, attempt, tween, fade, assets, theme, fonts, raster];
    const { width, height, view, pointing, transparent, greeting, words, leastText, spotlight } = rest;
    return this.rests.of(
      same,
      [width, height, view, pointing, transparent, greeting, words, leastText, spotlight],
      () => this.blended(withSample(input, shown)),
    );
  }

  private layOut(input: StageInput): Stage {
    const { scene, assets, width, height, theme, tween, spotlight } = input;
    const { topics } = this.setups;
    const bare = contextOf(input, this.setups, tween ? tween.wake : this.director.wakeAt(scene, assets));
    const ends = tween
      ? [tween.ends.from, tween.ends.to].map((end) => this.atRest({ ...input, raster: undefined }, end))
      : [];
    const panelIn = (end: number, id: string): BoardPanel | undefined =>
      ends[end]?.panels.find((panel) => panel.id === id);
    const heights = tween
      ? [0, 1].map((end) => panelIn(end, 'strip')?.rect.height ?? 0)
      : [input.view === 'all' ? Math.round(Math.min(stripHeight(bare, width, topics), height / 2)) : 0];
    const { from, to, t } = tween?.sizes ?? { from: paneSizesOf(scene), to: paneSizesOf(scene), t: 1 };
    const sizes = {
      ...blendData(from, to, t),
      isOneRow: t === 0 ? (from.isOneRow ?? to.isOneRow) : (to.isOneRow ?? from.isOneRow),
    };
    const high = Math.round(lerp(heights[0], heights[heights.length - 1], tween?.strip ?? 1));
    const panes = panesOf(input, sizes, high);
    // A view that opens or closes fades only while it is a sliver. The board would be cropped, so it waits for its room.
    const opacityOf = (id: PaneId): number => {
      const share = sizes[id] / Math.max(from[id], to[id]);
      const isPassing = input.view === 'all' && !from[id] !== !to[id];
      const opened = !isPassing
        ? 1
        : id === 'board'
          ? smoothstep(0.8, 1, share)
          : smoothstep(0.1, 0.5, share);
      return opened * (spotlight && isView(id) && follows(scene, id) ? spotlight[kindOf(id)] : 1);
    };
    const specs = panes.flatMap(({ id, rect }) => (isView(id) ? { id, rect } : []));
    const context = this.withPicture(bare, specs);
    const contextFor = (id: ViewId, at = scene.stage.at): Context => {
      const own = contextIn(context, id, bare.scope.of(withPosition(scene, at)), topics);
      return own.scope.viewer ? this.withPicture(own, specs) : own;
    };
    const drawn = specs.map((spec) => {
      const own = tween?.views[spec.id];
      const within = contextFor(spec.id, to[spec.id] ? undefined : tween?.closingAt);
      // In Play, a view that is waiting keeps its labels where they are, and so need not be composed again.
      const isWaiting =
        !tween?.isFirm && restingSince(within.setup, kindOf(spec.id), within.moment.at) !== scene.stage.at;
      const motion = own && { ...own, labels: isWaiting ? undefined : labelPaths(spec.id, own, ends, tween) };
      return this.viewOf(spec, { ...within, motion, opacity: opacityOf(spec.id) });
    });
    const viewAs: ViewAs = (view, { at, motion, opacityOf: shown }) =>
      this.viewOf(
        view,
        { ...contextFor(view.id, at), motion, opacity: motion?.role ? 1 : opacityOf(view.id) },
        shown,
      );
    const views = tween?.handover
      ? handoversIn(scene, tween.handover).reduce(
          (sofar, ids) => handOver(sofar, ids, tween, bare.scope.in(ids[1]).setup, viewAs),
          drawn,
        )
      : drawn;
    const changeIn = (id: string): BoardChange | undefined =>
      tween?.board && { ...tween.board, before: panelIn(0, id)?.writing, after: panelIn(1, id)?.writing };
    const others = panes.flatMap(({ id, rect }) => {
      const own = { ...context, opacity: opacityOf(id) };
      return id === 'board'
        ? boardPane(
            input.view === id ? withBoardAlone(own) : own,
            rect,
            topics,
            changeIn(id),
            panelIn(1, id)?.rect,
          )
        : id === 'slide'
          ? slidePane(own, rect)
          : [];
    });
    const foot = { x: 0, y: height - high, width, height: high };
    const options = {
      greeting: input.greeting,
      height: heights[heights.length - 1] || high,
      change: changeIn('strip'),
    };
    const read =
      spotlight && context.isInteractive && !tween?.isFirm ? readingAt(scene.stage.at) : scene.stage.at;
    const panels = [...views, ...others, ...(high > 0 ? [this.stripOf(context, read, foot, options)] : [])];
    const { ink } = stepOf(scene) ?? {};
    // Marks on a figure fit only the whole stage, and only once it has come to rest.
    const showsInk = ink && !tween?.isFirm && (ink.aspect || (input.view === 'all' && bare.words !== 'none'));
    return {
      width,
      height,
      background: faded(theme.paper, Number(!bare.transparent)),
      panels: showsInk ? inked(panels, ink, { x: 0, y: 0, width, height }) : panels,
      views,
      unit: bare.unit,
    };
  }

  /** The near plane shows the picture too, so it is needed even while the image view is hidden. */
  private withPicture(context: Context, views: readonly { id: ViewId; rect: Rect }[]): Context {
    const { unit, raster, style, scope } = context;
    const { main, viewer } = scope;
    const view = views.find(
      ({ id, rect }) =>
        kindOf(id) === 'image' && cameraOfView(main.scene, id) === viewer?.id && rect.width > 200 * unit,
    );
    const rect = view?.rect ?? { x: 0, y: 0, width: 600 * unit, height: 600 * unit };
    // Every view of one camera has the picture that its image view has.
    const own = view ? main.in(view.id) : main.through(viewer?.id);
    const picture = this.pictures.of(
      [own.setup, raster, style.fonts],
      [rect, unit, viewer?.id, { ...keyframeOf(own.scene), stage: { ...own.scene.stage, at: 0 } }],
      () => pictureFor({ ...context, ...situationOf(own) }, rect, this.setups.topics),
    );
    return { ...context, picture };
  }

  private stripOf(context: Context, at: number, rect: Rect, options: StripOptions): BoardPanel {
    const { scene, spoken, words } = context;
    const { before, after, ...change } = options.change ?? {};
    const [same, alike] = dependenciesOf(context, at);
    return this.strips.of(
      [...same, spoken.scene, spoken.attempt, scene.steps, before, after],
      [alike, rect, words, { ...options, change }],
      () =>
        strip(
          { ...context, ...situationOf(context.scope.of(withPosition(scene, at))) },
          rect,
          this.setups.topics,
          options,
        ),
    );
  }

  private viewOf(
    { id, rect }: { id: ViewId; rect: Rect },
    context: Context,
    shown?: (layer: string) => number,
  ): View {
    const { scene, setup, theme, transparent, wake, motion, opacity } = context;
    const { topics } = this.setups;
    const [kind, camera] = [kindOf(id), context.scope.viewer?.id];
    const hidden = shown && layerNames(topics).map(shown);
    const [same, alike] = dependenciesOf(context, restingSince(setup, kind, scene.stage.at));
    const view = this.views.of(
      [...same, wake?.ghost?.setup, wake?.trail?.at(-1)?.setup],
      [
        id,
        camera,
        wake?.ghost?.at,
        wake?.trail?.at(-1)?.at,
        wake?.trail?.length,
        rect,
        alike,
        motion,
        hidden,
      ],
      () => {
        const opacityOf = (layer: string): number => layerOpacity(scene, kind, layer) * (shown?.(layer) ?? 1);
        return {
          id,
          kind,
          camera,
          ...makersFor(scene, topics)[kind].draw({ ...context, opacityOf }, rect, topics),
        };
      },
    );
    if (opacity >= 1) return view;
    if (transparent) return { ...view, opacity };
    const cover: Mark = { kind: 'box', rect, radius: 0, fill: faded(theme.paper, 1 - opacity) };
    return { ...view, marks: [...view.marks, cover, ...rulesOf(rect, context)] };
  }
}
