import { signal } from '@preact/signals';
import { MOST_STROKES, type Ink } from '../../shared/document/direction';
import { changeStep, hasFigure, stepOf } from '../../shared/document/editing/steps';
import { imagesIn } from '../../shared/drawing/frame';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { roundTo } from '../../shared/maths/scalar';
import type { Vec2 } from '../../shared/maths/vector';
import { inkArea } from '../../shared/stage/slides/ink';
import { imageFor } from '../painting/slide-images';
import { shown } from '../stage/display';
import { edit, scene } from '../state/document';

/** The marks on a scene that has no step to keep them, in fractions of the stage. */
export const looseInk = signal<readonly (readonly Vec2[])[]>([]);

const MOST_POINTS = 4000;

/** Marks on a page, a picture or a blank sheet go by that, so that they fit it on a screen of any shape. */
function aspectNow(): number | undefined {
  const [step, { stage }] = [stepOf(scene.value), shown];
  if (!step || !stage || hasFigure(step)) return undefined;
  const [image] = imagesIn(stage).flatMap((mark) => imageFor(mark) ?? []);
  const { width, height } = image ?? stage.panels[0].rect;
  return image || step.slide?.markdown === '' ? roundTo(width / height, 1e-4) : undefined;
}

/** `points` are fractions of the stage. */
export function addStroke(points: readonly Vec2[]): void {
  const [step, { stage }] = [stepOf(scene.value), shown];
  if (!step || !stage) return void (looseInk.value = [...looseInk.value, points]);
  const ink: Ink = step.ink ?? { aspect: aspectNow(), strokes: [] };
  if (ink.strokes.length >= MOST_STROKES)
    throw new InputError(tr`A step holds ${MOST_STROKES} strokes of the pen. Press X for a blank page.`);
  const { x, y, width, height } = inkArea(ink, stage.panels, {
    x: 0,
    y: 0,
    width: stage.width,
    height: stage.height,
  });
  const stroke = points
    .slice(0, MOST_POINTS)
    .flatMap(([across, down]) => [(across * stage.width - x) / width, (down * stage.height - y) / height])
    .map((fraction) => Number(fraction.toFixed(4)));
  edit((lesson) => changeStep(lesson, { ink: { ...ink, strokes: [...ink.strokes, stroke] } }));
}

export function eraseInk(): void {
  looseInk.value = [];
  if (stepOf(scene.value)?.ink) edit((lesson) => changeStep(lesson, { ink: undefined }));
}
