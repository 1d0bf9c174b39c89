import type { VNode } from 'preact';
import { InputError } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { movieOf } from '../../shared/lab/movie';
import { msg, tr } from '../../shared/language/phrases';
import { CAN_BE_TRANSPARENT, MOVING, STILL, type Format } from '../../shared/tools/export/plan';
import { ChoiceRow, NumberRow, Toggle, VectorRow } from '../controls/fields';
import { withoutTex } from '../painting/fonts';
import { themeName } from '../state/appearance';
import { assets, scene } from '../state/document';
import { change, hasExercises, settings } from './export-settings';
import { Snippet } from './snippet';

const FORMAT_TITLES: Record<Format, string> = {
  mp4: msg`Video for slides (.mp4)`,
  webm: msg`Video for the web (.webm)`,
  gif: msg`Looping picture (.gif)`,
  png: msg`Picture of the stage now (.png)`,
  svg: msg`Vector figure of the stage now (.svg)`,
  frames: msg`Numbered pictures, for Beamer (.png)`,
  pdf: msg`Handout (.pdf)`,
  pptx: msg`PowerPoint slides (.pptx)`,
  html: msg`Page for students (.html)`,
  vtt: msg`Subtitles (.vtt)`,
  csv: msg`Trace table (.csv)`,
};

const SIZES: Record<string, string> = {
  '1920x1080': msg`Slide, 1080p`,
  '1280x720': msg`Slide, 720p`,
  '3840x2160': msg`Slide, 4K`,
  '1600x1200': msg`Slide, 4:3`,
  '960x540': msg`Small`,
  '1200x1200': msg`Square figure`,
  custom: msg`Custom`,
};

function resize([width, height]: readonly number[]): void {
  if ([width, height].some((side) => !Number.isInteger(side) || side < 16 || side > LIMITS.pictureSide))
    throw new InputError(tr`each side must be a whole number from 16 to ${LIMITS.pictureSide}`);
  change({ size: { width, height } });
}

function WorksheetChoices(): VNode {
  const { answers = 'end', variants = 1, onlyExercises = false } = settings.value;
  return (
    <>
      <Toggle
        label={tr`only the exercises`}
        value={onlyExercises}
        onChange={(on) => change({ onlyExercises: on })}
      />
      <ChoiceRow
        label={tr`answers`}
        value={answers}
        options={{ end: tr`After the last step`, separate: tr`In a separate key`, none: tr`None` }}
        onChange={(chosen) => change({ answers: chosen })}
      />
      <NumberRow
        label={tr`variants`}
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
        label={tr`format`}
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
            label={tr`preset`}
            value={sizeName in SIZES ? sizeName : 'custom'}
            options={SIZES}
            onChange={(name) => name !== 'custom' && resize(name.split('x').map(Number))}
          />
          <VectorRow
            label={tr`size`}
            parts={['width', 'height']}
            step={2}
            value={[size.width, size.height]}
            onChange={resize}
          />
          <ChoiceRow
            label={tr`theme`}
            value={theme ?? themeName.value}
            options={{ light: tr`Light`, dark: tr`Dark` }}
            onChange={(chosen) => change({ theme: chosen })}
          />
        </>
      )}
      {(isPicture || format === 'html') && (
        <ChoiceRow
          label={tr`view`}
          value={view}
          options={{
            all: tr`The whole stage`,
            world: tr`World`,
            ndc: tr`NDC cube`,
            image: tr`Image`,
            ...(isPicture && { board: tr`Board` }),
          }}
          onChange={(chosen) => change({ view: chosen })}
        />
      )}
      {MOVING.includes(format) && (
        <NumberRow
          label={tr`fps`}
          step={1}
          value={fps ?? (format === 'gif' ? 20 : 30)}
          onChange={(value) => change({ fps: Math.max(1, value) })}
        />
      )}
      {!STILL.includes(format) && (
        <>
          <ChoiceRow
            label={tr`from`}
            value={String(first ?? 0)}
            options={chapters}
            onChange={(index) => change({ first: Number(index) })}
          />
          <ChoiceRow
            label={tr`to`}
            value={String(last ?? Object.keys(chapters).length - 1)}
            options={chapters}
            onChange={(index) => change({ last: Number(index) })}
          />
        </>
      )}
      {CAN_BE_TRANSPARENT.includes(format) && (
        <Toggle
          label={tr`transparent background`}
          value={!!transparent}
          onChange={(on) => change({ transparent: on })}
        />
      )}
      {(format === 'mp4' || format === 'webm') && (
        <Toggle label={tr`one clip a step`} value={!!perStep} onChange={(on) => change({ perStep: on })} />
      )}
      {(format === 'pdf' || format === 'html') && (
        <Toggle
          label={tr`with the speaker’s notes`}
          value={!!notes}
          onChange={(on) => change({ notes: on })}
        />
      )}
      {format === 'pdf' && hasExercises(scene.value) && <WorksheetChoices />}
      {format === 'html' && (
        <>
          <Toggle
            label={tr`with a button for the full app`}
            value={!!withApp}
            onChange={(on) => change({ withApp: on })}
          />
          <Snippet />
        </>
      )}
    </fieldset>
  );
}
