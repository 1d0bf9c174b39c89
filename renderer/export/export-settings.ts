import { signal } from '@preact/signals';
import type { Scene } from '../../shared/document/schema';
import { movieOf } from '../../shared/lab/movie';
import {
  CAN_BE_TRANSPARENT,
  planExport,
  STILL,
  type ExportOptions,
  type Format,
  type Plan,
} from '../../shared/tools/export/plan';
import { themeName } from '../state/appearance';
import { assets, scene } from '../state/document';
import { drawn } from '../state/motion';

/** Kept between openings. The range is in chapters, and is the whole movie when absent. */
export const settings = signal<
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

export const hasExercises = ({ steps }: Scene): boolean => steps.some(({ exercise }) => exercise);

export const change = (fields: Partial<typeof settings.value>): void =>
  void (settings.value = { ...settings.value, ...fields });

export function currentPlan(path?: string): Plan {
  const {
    format,
    first,
    last,
    transparent,
    perStep,
    withApp,
    answers,
    variants,
    onlyExercises,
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
    ...(format === 'pdf' && hasExercises(scene.value) && { answers, variants, onlyExercises }),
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
