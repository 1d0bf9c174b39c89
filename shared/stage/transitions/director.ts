import { beatOf, neighbour, onScript, originOf } from '../../document/editing/steps';
import { KEYFRAME_FIELDS } from '../../document/keyframe';
import type { Assets } from '../../document/object-mesh';
import type { Scene } from '../../document/schema';
import type { Shown } from '../../document/shown';
import { byView, kindOf, VIEW_KINDS } from '../../document/view-ids';
import { shownViews, withPosition } from '../../document/views';
import { Memo } from '../../maths/remembering';
import { lerp, smoothstep } from '../../maths/scalar';
import { Scope } from '../expressions/scope';
import { Setups } from '../setup/setups';
import { situationOf } from '../sketching/context';
import type { Motion, Wake } from '../sketching/motion';
import { paneSizesOf } from '../slides/pane-sizes';
import { PLAYS } from '../timeline/cues';
import { locate, playSeconds } from '../timeline/timeline';
import { makersFor } from '../views/makers';
import { planTransition, type Timing, type Transition, type TransitionHooks } from './plan';
import { sample } from './sample';
import type { Sample } from './tween';

/** In Play, what is left of a view that is waiting. */
const WAITING_OPACITY = 0.42;

/** Enough for a whole timeline, so that scrubbing to and fro plans nothing twice. */
export const MOST_PLANS = 12;

/** Plans transitions and keeps the latest, so that asking for frame after frame plans each only once. */
export class Director {
  private readonly plans = new Memo<Transition>(MOST_PLANS);

  constructor(private readonly setups: Setups<TransitionHooks>) {}

  plan(from: Sample, to: Sample, timing: Timing, assets: Assets): Transition {
    const parts = ({ scene, attempt, tween, fade }: Sample): unknown[] => [
      ...KEYFRAME_FIELDS.flatMap((field) => (field === 'stage' ? [] : [scene[field]])),
      scene.steps,
      attempt,
      tween,
      fade,
    ];
    return this.plans.of(
      [assets, ...parts(from), ...parts(to)],
      [timing, from.scene.stage, to.scene.stage],
      () => planTransition(from, to, timing, assets, this.setups),
    );
  }

  /** The move that leads to a lesson's current place. */
  planInto(lesson: Scene, assets: Assets): Transition | undefined {
    const [before, beat] = [neighbour(lesson, -1) ?? originOf(lesson), beatOf(lesson)];
    return (
      before &&
      beat &&
      this.plan(
        { scene: before },
        { scene: onScript(lesson) },
        { seconds: beat.duration, move: beat.move },
        assets,
      )
    );
  }

  /** The ghost and the trails that a step's move has left, for as long as its timeline stays where the step has it. */
  wakeAt(lesson: Scene, assets: Assets): Wake | undefined {
    const beat = beatOf(lesson);
    const isWanted = (beat?.move?.ghost || beat?.move?.trails) && beat.scene.stage.at === lesson.stage.at;
    return isWanted ? this.planInto(lesson, assets)?.tracks?.wake : undefined;
  }

  /**
   * A scene at its timeline's position, as Play shows it: each segment is a transition between its two ends.
   * `spotlight`, from 0 to 1, dims the views that are waiting.
   */
  playing(shown: Shown, assets: Assets, spotlight = 0): Sample {
    const { scene } = shown;
    const { at } = scene.stage;
    const { segments, hasOwnViews } = this.setups.of(scene, assets);
    const { index, start, end, progress } = locate(segments, at);
    const lighting = spotlight > 0 &&
      !hasOwnViews && {
        spotlight: byView(VIEW_KINDS, (view) => {
          const [opens, closes] = PLAYS[view];
          const isPlaying = smoothstep(opens - 0.5, opens - 0.3, at) * smoothstep(closes + 0.12, closes, at);
          return lerp(1, WAITING_OPACITY, spotlight * (1 - isPlaying));
        }),
      };
    if (progress < 1e-6 || progress > 1 - 1e-6 || beatOf(scene)?.scene.stage.at === at)
      return { ...shown, ...lighting };
    const [from, to] = [start, end].map((position) => ({ ...shown, scene: withPosition(scene, position) }));
    const plan = this.plan(from, to, { seconds: playSeconds(segments[index]), isPlay: true }, assets);
    return { ...sample(plan, progress), ...lighting };
  }

  /** A step with one of its numbers changed, while its observers and labels stay as they were. */
  varied(shown: Shown, scene: Scene, assets: Assets, lit: readonly string[]): Sample {
    const { topics } = this.setups;
    const scope = new Scope(shown, assets, this.setups);
    const sizes = paneSizesOf(scene);
    const views = byView(shownViews(scene), (view): Motion => {
      const own = scope.in(view);
      const aim = makersFor(own.scene, topics)[kindOf(view)].aim?.(situationOf(own), topics);
      return { aim: { from: aim, to: aim, t: 1 } };
    });
    return {
      scene,
      tween: {
        ends: { from: shown, to: shown, t: 1 },
        isFirm: true,
        sizes: { from: sizes, to: sizes, t: 1 },
        strip: 1,
        spoken: { scene },
        views,
        lit,
        wake: this.wakeAt(shown.scene, assets),
      },
    };
  }
}
