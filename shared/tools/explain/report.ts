import { short, tuple } from '../../input/numbers';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import type { Explanation, Reading } from './reading';

/** Beyond these few, the other cameras that give the same numbers are curiosities. */
const READINGS_SHOWN = 3;

/** The likeliest reading, and those of the same story that differ from it in more than a name. */
export function shownReadings(readings: readonly Reading[]): Reading[] {
  const story = readings.filter(({ mended }) => mended === readings[0].mended);
  return story
    .filter(
      (reading, i) => story.findIndex((other) => readingDetails(other) === readingDetails(reading)) === i,
    )
    .slice(0, READINGS_SHOWN);
}

export function readingTitle({ convention, type, reversedZ, flippedX, flippedY, mended }: Reading): string {
  if (type === 'view' || type === 'pose') return type === 'view' ? 'As a view matrix' : 'As a pose';
  const name = `${convention === 'opencv' ? 'OpenCV' : CONVENTIONS[convention].title} ${type}`;
  return [
    mended ? `Meant as ${name}` : name,
    reversedZ && 'reversed Z',
    flippedX && 'x flipped',
    flippedY && 'y flipped',
  ]
    .filter(Boolean)
    .join(', ');
}

export function readingDetails(reading: Reading): string {
  const { projection, fovY, fovX, aspect, shift, near, far, eye, direction, intrinsics, image, layout } =
    reading;
  const among = (values: readonly number[]): string => {
    const largest = Math.max(...values.map(Math.abs));
    return tuple(values, (value) => short(Math.abs(value) < 1e-5 * largest ? 0 : value));
  };
  return [
    fovY !== null && `fov y ${short(fovY)}°`,
    fovX !== null && `fov x ${short(fovX)}°`,
    aspect !== null && `aspect ${short(aspect)}`,
    intrinsics && `fx, fy, cx, cy ${tuple(Object.values(intrinsics), (value) => short(value, 6))}`,
    image && `image ${image.width} × ${image.height}`,
    shift && (shift.some((part) => part !== 0) ? `axis shifted to ${among(shift)}` : 'axis centred'),
    projection &&
      'left' in projection &&
      reading.type !== 'perspective' &&
      `l, r, b, t ${among([projection.left, projection.right, projection.bottom, projection.top])}`,
    near !== null && `near ${short(near)}`,
    far !== null && `far ${far === 'infinity' ? far : short(far)}`,
    eye && direction && `eye at ${among(eye)} looking along ${among(direction)}`,
    layout,
  ]
    .filter(Boolean)
    .join(', ');
}

export function explanationText({ verdict, readings, warnings, mistakes, notes }: Explanation): string {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length ? [[title, ...lines.map((line) => `  ${line}`)].join('\n')] : [];
  const sections = [
    verdict,
    ...section('Warnings:', warnings),
    ...section(
      'Readings, the likeliest first:',
      shownReadings(readings).map(
        (reading, i) => `${i + 1}. ${readingTitle(reading)}: ${readingDetails(reading)}`,
      ),
    ),
    ...section('Notes:', notes),
    ...section(
      'Take care:',
      mistakes.filter((mistake) => !mistake.isLikely).map((mistake) => mistake.message),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
