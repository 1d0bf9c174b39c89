import type { VNode } from 'preact';
import { InputError } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { movieOf } from '../../shared/lab/movie';
import { CAN_BE_TRANSPARENT, MOVING, STILL, type Format } from '../../shared/tools/export/plan';
import { ChoiceRow, NumberRow, Toggle, VectorRow } from '../controls/fields';
import { withoutTex } from '../painting/fonts';
import { themeName } from '../state/appearance';
import { assets, scene } from '../state/document';
import { change, hasExercises, settings } from './export-settings';
import { Snippet } from './snippet';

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

function resize([width, height]: readonly number[]): void {
  if ([width, height].some((side) => !Number.isInteger(side) || side < 16 || side > LIMITS.pictureSide))
    throw new InputError(`each side must be a whole number from 16 to ${LIMITS.pictureSide}`);
  change({ size: { width, height } });
}

function WorksheetChoices(): VNode {
  const { answers = 'end', variants = 1, onlyExercises = false } = settings.value;
  return (
    <>
      <Toggle
        label="only the exercises"
        value={onlyExercises}
        onChange={(on) => change({ onlyExercises: on })}
      />
      <ChoiceRow
        label="answers"
        value={answers}
        options={{ end: 'After the last step', separate: 'In a separate key', none: 'None' }}
        onChange={(chosen) => change({ answers: chosen })}
      />
      <NumberRow
        label="variants"
        step={1}
        value={variants}
        onChange={(count) => change({ variants: count })}
      />
    </>
  );
}

export function ExportChoices({ isRunning }: { isRunning: boolean }): VNode {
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
    <fieldset disabled={isRunning}>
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
      {format === 'pdf' && hasExercises(scene.value) && <WorksheetChoices />}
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
