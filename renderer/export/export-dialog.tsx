import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { THEMES } from '../../shared/drawing/theme';
import { InputError, messageOf } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { short } from '../../shared/input/numbers';
import { basename } from '../../shared/input/paths';
import { movieOf } from '../../shared/lab/movie';
import {
  CAN_BE_TRANSPARENT,
  frameCount,
  MOVING,
  planExport,
  sampleAtRest,
  STILL,
  type ExportOptions,
  type Format,
  type Plan,
} from '../../shared/tools/export/plan';
import { closeDialog, Dialog } from '../controls/dialog';
import { ChoiceRow, NumberRow, Toggle, VectorRow } from '../controls/fields';
import { host } from '../host/host';
import { withoutTex } from '../painting/fonts';
import { paintSnapshot } from '../painting/snapshot';
import { themeName } from '../state/appearance';
import { copyPicture } from '../state/clipboard';
import { assets, scene } from '../state/document';
import { checkLesson } from '../state/lesson-faults';
import { drawn } from '../state/motion';
import { attempt, notify } from '../state/notices';
import { documentAccess, suggestedName } from '../state/saving';
import { stillPng } from './png';
import { runExport, type Progress } from './run';
import { copySnippetFor, Snippet } from './snippet';

const FORMAT_TITLES: Record<Format, string> = {
  mp4: 'Video for slides (.mp4)',
  webm: 'Video for the web (.webm)',
  gif: 'Looping picture (.gif)',
  png: 'Picture of the stage now (.png)',
  svg: 'Vector figure of the stage now (.svg)',
  frames: 'Numbered pictures, for Beamer (.png)',
  pdf: 'Handout (.pdf)',
  pptx: 'PowerPoint slides (.pptx)',
  html: 'Page for students (.html)',
  vtt: 'Subtitles (.vtt)',
  csv: 'Trace table (.csv)',
};

const SIZES: Record<string, string> = {
  '1920x1080': 'Slide, 1080p',
  '1280x720': 'Slide, 720p',
  '3840x2160': 'Slide, 4K',
  '1600x1200': 'Slide, 4:3',
  '960x540': 'Small',
  '1200x1200': 'Square figure',
  custom: 'Custom',
};

/** Kept between openings. The range is in chapters, and is the whole movie when absent. */
const settings = signal<
  Omit<ExportOptions, 'theme'> & {
    format: Format;
    theme?: ExportOptions['theme'];
    first?: number;
    last?: number;
    size: { width: number; height: number };
  }
>({
  format: 'mp4',
  view: 'all',
  size: { width: 1920, height: 1080 },
});
const running = signal<(Progress & { controller: AbortController }) | null>(null);

const change = (fields: Partial<typeof settings.value>): void =>
  void (settings.value = { ...settings.value, ...fields });

function currentPlan(path?: string): Plan {
  const {
    format,
    first,
    last,
    transparent,
    perStep,
    withApp,
    theme = themeName.value,
    ...rest
  } = settings.value;
  const { chapters } = movieOf(scene.value, assets.value, 'play');
  const range = STILL.includes(format)
    ? {}
    : { from: chapters[first ?? 0]?.start, to: chapters[last ?? -1]?.end };
  const fitting = {
    transparent: transparent && CAN_BE_TRANSPARENT.includes(format),
    withApp: withApp && format === 'html',
    view: format === 'html' && rest.view === 'board' ? ('all' as const) : rest.view,
    perStep: perStep && (format === 'mp4' || format === 'webm'),
  };
  const options = {
    ...rest,
    ...range,
    ...fitting,
    theme,
    sequence: format === 'frames',
    pace: 'play' as const,
  };
  return {
    ...planExport(
      path ?? `export.${format === 'frames' ? 'png' : format}`,
      options,
      scene.value,
      assets.value,
    ),
    still: drawn.value,
  };
}

async function start(): Promise<void> {
  const { format } = settings.value;
  const path = await host.chooseTarget(suggestedName(format === 'frames' ? 'png' : format));
  if (!path) return;
  const controller = new AbortController();
  running.value = { controller, fraction: 0, text: 'Starting' };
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
      format === 'html' ? { 'Copy the snippet': () => copySnippetFor(basename(path)) } : undefined;
    notify('done', `Exported ${basename(path)}`, actions);
    closeDialog();
  } catch (error) {
    if (controller.signal.aborted) return;
    closeDialog();
    throw new Error(`${basename(path)} was not written: ${messageOf(error)}`, { cause: error });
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
      aria-label="Preview of the last frame"
      width={Math.ceil(scale * plan.width)}
      height={Math.ceil(scale * plan.height)}
    />
  );
}

function resize([width, height]: readonly number[]): void {
  if ([width, height].some((side) => !Number.isInteger(side) || side < 16 || side > LIMITS.pictureSide))
    throw new InputError(`each side must be a whole number from 16 to ${LIMITS.pictureSide}`);
  change({ size: { width, height } });
}

function Choices(): VNode {
  const { format, size, view, theme, fps, first, last, transparent, perStep, notes, withApp } =
    settings.value;
  const chapters = Object.fromEntries(
    movieOf(scene.value, assets.value).chapters.map(({ title }, index) => [
      index,
      `${index + 1}. ${withoutTex(title)}`,
    ]),
  );
  const sizeName = `${size.width}x${size.height}`;
  const isPicture = !['html', 'vtt', 'csv'].includes(format);
  return (
    <fieldset disabled={running.value !== null}>
      <ChoiceRow
        label="format"
        value={format}
        options={FORMAT_TITLES}
        onChange={(chosen) =>
          change({
            format: chosen,
            ...(chosen === 'gif' && { size: { width: 960, height: 540 }, fps: undefined }),
          })
        }
      />
      {isPicture && (
        <>
          <ChoiceRow
            label="preset"
            value={sizeName in SIZES ? sizeName : 'custom'}
            options={SIZES}
            onChange={(name) => name !== 'custom' && resize(name.split('x').map(Number))}
          />
          <VectorRow
            label="size"
            parts={['width', 'height']}
            step={2}
            value={[size.width, size.height]}
            onChange={resize}
          />
          <ChoiceRow
            label="theme"
            value={theme ?? themeName.value}
            options={{ light: 'Light', dark: 'Dark' }}
            onChange={(chosen) => change({ theme: chosen })}
          />
        </>
      )}
      {(isPicture || format === 'html') && (
        <ChoiceRow
          label="view"
          value={view}
          options={{
            all: 'The whole stage',
            world: 'World',
            ndc: 'NDC cube',
            image: 'Image',
            ...(isPicture && { board: 'Board' }),
          }}
          onChange={(chosen) => change({ view: chosen })}
        />
      )}
      {MOVING.includes(format) && (
        <NumberRow
          label="fps"
          step={1}
          value={fps ?? (format === 'gif' ? 20 : 30)}
          onChange={(value) => change({ fps: Math.max(1, value) })}
        />
      )}
      {!STILL.includes(format) && (
        <>
          <ChoiceRow
            label="from"
            value={String(first ?? 0)}
            options={chapters}
            onChange={(index) => change({ first: Number(index) })}
          />
          <ChoiceRow
            label="to"
            value={String(last ?? Object.keys(chapters).length - 1)}
            options={chapters}
            onChange={(index) => change({ last: Number(index) })}
          />
        </>
      )}
      {CAN_BE_TRANSPARENT.includes(format) && (
        <Toggle
          label="transparent background"
          value={!!transparent}
          onChange={(on) => change({ transparent: on })}
        />
      )}
      {(format === 'mp4' || format === 'webm') && (
        <Toggle label="one clip a step" value={!!perStep} onChange={(on) => change({ perStep: on })} />
      )}
      {(format === 'pdf' || format === 'html') && (
        <Toggle label="with the speaker’s notes" value={!!notes} onChange={(on) => change({ notes: on })} />
      )}
      {format === 'html' && (
        <>
          <Toggle
            label="with a button for the full app"
            value={!!withApp}
            onChange={(on) => change({ withApp: on })}
          />
          <Snippet />
        </>
      )}
    </fieldset>
  );
}

function Running(): VNode | null {
  if (!running.value) return null;
  const { fraction, text, controller } = running.value;
  return (
    <div class="actions">
      <progress aria-label="Export" value={fraction} />
      <span>{text}</span>
      <button type="button" class="outlined" onClick={() => controller.abort()}>
        Cancel
      </button>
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
          {MOVING.includes(plan.format) && `${short(plan.to - plan.from)} s, ${frameCount(plan)} frames`}
        </p>
        <div class="actions when-idle">
          <button type="button" class="primary" onClick={() => attempt(start)}>
            Export…
          </button>
          <button
            type="button"
            class="outlined"
            onClick={() => attempt(() => copyPicture(drawStill())).then(closeDialog)}
          >
            Copy a picture of the stage
          </button>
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
    <Dialog title="Export" kind="wide">
      <div class="export">
        <Choices />
        <Outcome />
      </div>
    </Dialog>
  );
}
