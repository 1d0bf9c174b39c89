import { neighbour, stepOf } from '../../shared/document/editing/steps';
import type { LessonStep, Scene } from '../../shared/document/schema';
import { imagesIn } from '../../shared/drawing/frame';
import { messageOf } from '../../shared/input/input-error';
import { newComposer } from '../../shared/lab/stage';
import type { Stage, StageInput } from '../../shared/stage/composing/input';
import { imageFor, isPrepared, prepareImage, prepareImages } from '../painting/slide-images';
import { notify } from '../state/notices';
import { requestDraw } from '../state/ticker';

const composer = newComposer();

/** The step whose neighbours were last made ready, and for what size of stage. */
let last: { step?: LessonStep; width: number; height: number } | undefined;

const nextStep = (scene: Scene | undefined, direction: 1 | -1): Scene | undefined =>
  scene &&
  neighbour(
    { ...scene, stage: { ...scene.stage, beat: direction > 0 ? stepOf(scene)?.beats?.length : 0 } },
    direction,
  );

async function prepareAround(input: StageInput): Promise<void> {
  const next = nextStep(input.scene, 1);
  for (const scene of [next, nextStep(input.scene, -1), nextStep(next, 1)]) {
    const { picture, pdf } = (scene && stepOf(scene)?.slide) ?? {};
    if (!scene || !(picture ?? pdf) || last?.step !== stepOf(input.scene)) continue;
    const frame = composer.compose({
      ...input,
      scene,
      attempt: undefined,
      tween: undefined,
      fade: undefined,
    });
    await prepareImages(frame).catch(() => undefined);
  }
}

/** Has the stage's picture or page drawn, and once the stage is at rest, those that a click or two would bring. */
export function prepareSlides(stage: Stage, input: StageInput): void {
  const { scene, width, height, tween, fade } = input;
  if (scene.steps.length === 0) return;
  // While a pane changes its size, any size of its page will do.
  const wanted = imagesIn(stage).filter((mark) => !isPrepared(mark) && !(tween && imageFor(mark)));
  const drawing = wanted.map((mark) =>
    prepareImage(mark).then(requestDraw, (error: unknown) => notify('error', messageOf(error))),
  );
  const step = stepOf(scene);
  if (tween ?? fade ?? (last?.step === step && last?.width === width && last.height === height)) return;
  last = { step, width, height };
  void Promise.all(drawing).then(() => setTimeout(prepareAround, 0, input));
}
