import { batch } from '@preact/signals';
import { atStep, onScript, snapshot, stepOf } from '../../shared/document/editing/steps';
import type { LessonStep, Scene } from '../../shared/document/schema';
import { SLIDE_FADE, slideStep } from '../../shared/document/slides';
import { inConvention } from '../../shared/lab/converting';
import { STARTERS } from '../../shared/lab/new-scenes';
import { tr } from '../../shared/language/phrases';
import { openDialog } from '../state/dialogs';
import { beginDetour, documentScene, endDetour, isOnDetour, scene } from '../state/document';
import { drawn, travelFrom } from '../state/motion';
import { pause } from '../state/player';
import { looseInk } from './ink';
import { isBlank, tool } from './tools';

// A question from the hall: something else on the stage, and one key back to the very same place.

/** What was written on blank pages in this talk, each with the step that it was written at. */
export const writtenPages: { after: number; step: LessonStep }[] = [];

/** Where the talk is, and what was in the lecturer's hand. */
let left: { step: number; tool: typeof tool.value; ink: typeof looseInk.value } | undefined;

export function blankPage(): Scene {
  const behind = snapshot(documentScene.value);
  return atStep({ ...behind, steps: [slideStep({ markdown: '' }, tr`Written in the hall`, behind)] }, 0);
}

const isBlankPage = (lesson: Scene): boolean => stepOf(lesson)?.slide?.markdown === '';

export const blankScene = (): Scene => inConvention(STARTERS[0].make(), scene.value.convention);

function leave(change: () => void): void {
  const [from, step] = [drawn.value, stepOf(scene.value)];
  if (left && isOnDetour.value && isBlankPage(scene.value) && step?.ink)
    writtenPages.push({ after: left.step, step });
  batch(() => {
    pause();
    [openDialog.value, isBlank.value] = [null, false];
    change();
    travelFrom({ ...from, spotlight: undefined }, { seconds: SLIDE_FADE, move: { cut: true } }, {});
  });
}

export function takeDetour(other: Scene): void {
  leave(() => {
    if (!isOnDetour.value)
      left = { step: scene.value.stage.step ?? -1, tool: tool.value, ink: looseInk.value };
    beginDetour(onScript(other));
    [tool.value, looseInk.value] = [isBlankPage(other) ? 'pen' : null, []];
  });
}

export function returnFromDetour(): void {
  if (!isOnDetour.value) return;
  leave(() => {
    endDetour();
    [tool.value, looseInk.value] = [left?.tool ?? null, left?.ink ?? []];
  });
}
