import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { THEMES } from '../../shared/drawing/theme';
import { messageOf } from '../../shared/input/input-error';
import { short } from '../../shared/input/numbers';
import { basename } from '../../shared/input/paths';
import { tr } from '../../shared/language/phrases';
import {
  frameCount,
  MOVING,
  planExport,
  sampleAtRest,
  STILL,
  type Plan,
} from '../../shared/tools/export/plan';
import { closeDialog, Dialog } from '../controls/dialog';
import { host } from '../host/host';
import { paintSnapshot } from '../painting/snapshot';
import { themeName } from '../state/appearance';
import { copyPicture } from '../state/clipboard';
import { assets, scene } from '../state/document';
import { checkLesson } from '../state/lesson-faults';
import { drawn } from '../state/motion';
import { attempt, notify } from '../state/notices';
import { documentAccess, suggestedName } from '../state/saving';
import { ExportChoices } from './export-choices';
import { change, currentPlan, settings } from './export-settings';
import { stillPng } from './png';
import { runExport, type Progress } from './run';
import { copySnippetFor } from './snippet';

const running = signal<(Progress & { controller: AbortController }) | null>(null);

async function start(): Promise<void> {
  const { format } = settings.value;
  const path = await host.chooseTarget(suggestedName(format === 'frames' ? 'png' : format));
  if (!path) return;
  const controller = new AbortController();
  running.value = { controller, fraction: 0, text: tr`Starting` };
  try {
    const remarks = await runExport(
      currentPlan(path),
      documentAccess(),
      controller.signal,
      (progress) => (running.value = { ...progress, controller }),
    );
    for (const remark of remarks) notify('warning', remark);
    void attempt(checkLesson);
    const actions =
      format === 'html' ? { [tr`Copy the snippet`]: () => copySnippetFor(basename(path)) } : undefined;
    notify('done', tr`Exported ${basename(path)}`, actions);
    closeDialog();
  } catch (error) {
    if (controller.signal.aborted) return;
    closeDialog();
    throw new Error(tr`${basename(path)} was not written: ${messageOf(error)}`, { cause: error });
  } finally {
    running.value = null;
  }
}

export function drawStill(): Promise<Uint8Array> {
  const { size, view, transparent, theme = themeName.value } = settings.value;
  const plan = planExport('copy.png', { size, view, theme, transparent }, scene.value, assets.value);
  return stillPng({ ...plan, still: drawn.value });
}

function Preview({ plan }: { plan: Plan }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const scale = 960 / Math.max(plan.width, plan.height);
  useEffect(() => {
    const shown = STILL.includes(plan.format)
      ? plan.still
      : sampleAtRest(plan, plan.chapters[plan.chapters.length - 1]);
    void attempt(
      () => canvas.current && paintSnapshot(canvas.current, { ...plan, ...shown, theme: THEMES[plan.theme] }),
    );
  }, [settings.value, scene.value]);
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label={tr`Preview of the last frame`}
      width={Math.ceil(scale * plan.width)}
      height={Math.ceil(scale * plan.height)}
    />
  );
}

function Running(): VNode | null {
  if (!running.value) return null;
  const { fraction, text, controller } = running.value;
  return (
    <div class="actions">
      <progress aria-label={tr`Export`} value={fraction} />
      <span>{text}</span>
      <button type="button" class="outlined" onClick={() => controller.abort()}>{tr`Cancel`}</button>
    </div>
  );
}

function Outcome(): VNode {
  try {
    const plan = currentPlan();
    return (
      <div>
        <Preview plan={plan} />
        <p class="hint">
          {MOVING.includes(plan.format) && tr`${short(plan.to - plan.from)} s, ${frameCount(plan)} frames`}
        </p>
        <div class="actions when-idle">
          <button type="button" class="primary" onClick={() => attempt(start)}>{tr`Export…`}</button>
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => copyPicture(drawStill())).then(closeDialog)}
          >{tr`Copy a picture of the stage`}</button>
        </div>
        <Running />
      </div>
    );
  } catch (error) {
    return (
      <p class="finding likely" role="alert">
        {messageOf(error).replace(/--(from|to)/g, '“$1”')}
      </p>
    );
  }
}

export function ExportDialog(): VNode {
  useEffect(() => {
    change({ first: undefined, last: undefined });
    return () => running.peek()?.controller.abort();
  }, []);
  return (
    <Dialog title={tr`Export`} kind="wide">
      <div class="export">
        <ExportChoices isRunning={running.value !== null} />
        <Outcome />
      </div>
    </Dialog>
  );
}
