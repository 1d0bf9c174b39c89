// What is said of a match, in the window and in the terminal.
import { fixed, short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { DIRECTIONS, linesAlong, type Misfit } from '../../pipeline/photographs/calibrating';
import { fovYOf, handSlip } from '../../pipeline/photographs/matching';
import { EYE_HEIGHT, type Station } from '../../pipeline/photographs/standing';
import { matchOf, sizeOfPhoto } from './matched';
import type { Photo } from './schema';

export function misfitText(misfit: Misfit): string {
  switch (misfit.id) {
    case 'no-lines':
      return tr`There are no lines yet. Draw two along edges that run in one direction, and two along edges at right angles to those.`;
    case 'one-line':
      return tr`There is only one ${misfit.direction} line. Draw another, along an edge that is parallel to it in the world.`;
    case 'same-line':
      return tr`The ${misfit.direction} lines lie along one edge, and so have no one point in common. Move one to another edge.`;
    case 'needs-lens':
      return tr`The ${misfit.direction} lines alone do not fix the lens. Add two lines in a second direction, a floor tile’s diagonal, or a known lens.`;
    case 'parallel':
      return tr`The ${misfit.direction} lines are parallel in the picture, or nearly, so they cannot fix the camera. Use longer edges that lie further apart, another direction, a floor tile’s diagonal, or a known lens.`;
    case 'not-perpendicular':
      return tr`No camera sees the ${misfit.pair[0]} and ${misfit.pair[1]} lines at a right angle. Check that their edges are perpendicular in the world. If the picture is cropped, add the third direction and solve for its centre.`;
    case 'needs-third':
      return tr`Solving for the centre takes lines in all three directions. Add the third, or take the middle of the picture.`;
    case 'diagonal':
      return tr`The diagonal fits no camera. Draw it from corner to corner of square tiles on the floor, and solve for the centre.`;
  }
}

/** A line that misses by more than this many degrees was not drawn along a parallel edge. */
export const WIDE_MISS = 1.5;

/** Reasons to doubt the answer, the gravest first. */
export function doubtsOf(photo: Photo): string[] {
  const { station, slip, misses } = matchOf(photo);
  const evidence = { ...photo, size: sizeOfPhoto(photo) };
  const strays = DIRECTIONS.flatMap((direction) => {
    const worst = Math.max(0, ...(misses[direction] ?? []));
    return worst > WIDE_MISS
      ? tr`The ${direction} lines miss their common point by up to ${fixed(worst, 1)}°. Either one is on the wrong edge, or the picture has no single viewpoint.`
      : [];
  });
  if (!station) return strays;
  const { worst, eye, hasScale } = station;
  const unused = DIRECTIONS.filter(
    (direction) => !misses[direction] && linesAlong(evidence, direction).length > 0,
  );
  return [
    ...strays,
    worst &&
      worst.angle < 88 &&
      tr`The ${worst.pair[0]} and ${worst.pair[1]} lines come out at ${fixed(worst.angle, 0)}° to each other, and not 90°. If the picture is cropped, solve for its centre.`,
    slip.focal * handSlip(evidence.size) > 0.04 * station.focal &&
      tr`The lens is uncertain: a small slip of one of the ${slip.family} lines would change it by ${short((100 * slip.focal * handSlip(evidence.size)) / station.focal, 2)}%. Use longer edges that lie further apart, and are less nearly parallel.`,
    eye[1] < 0 &&
      tr`The origin is above the horizon, so the camera is under the floor. Put the origin on the floor.`,
    photo.known &&
      !hasScale &&
      tr`The known length does not start on the floor, below the horizon, so it is not used.`,
    ...unused.map(
      (direction) => tr`The ${direction} direction is not used until it has two lines, on different edges.`,
    ),
  ].filter((text) => typeof text === 'string');
}

/** The diagonal of a 36 × 24 mm frame. */
const FULL_FRAME = Math.hypot(36, 24);

/** Pixels to a millimetre, were the picture a frame of 35 mm film. */
export const pixelsPerMillimetre = (photo: Photo): number => Math.hypot(...sizeOfPhoto(photo)) / FULL_FRAME;

export function lensText(photo: Photo, station: Station): string {
  const [focal, millimetres] = [
    fixed(station.focal, 0),
    short(station.focal / pixelsPerMillimetre(photo), 3),
  ];
  const fovY = fixed(fovYOf(station, sizeOfPhoto(photo)), 1);
  return tr`The focal length is ${focal} pixels, like ${millimetres} mm on full frame, and the view is ${fovY}° high.`;
}

export function slipText(photo: Photo): string | undefined {
  const { slip } = matchOf(photo);
  return slip && photo.focal === undefined
    ? tr`One pixel’s slip at a line’s end changes it by up to ${short(slip.focal, 2)} pixels, or ${short(slip.fovY, 2)}°.`
    : undefined;
}

/** `recorded` is in the picture's pixels. */
export function exifText(photo: Photo, recorded: number): string {
  const { station } = matchOf(photo);
  const [focal, millimetres] = [fixed(recorded, 0), short(recorded / pixelsPerMillimetre(photo), 3)];
  if (!station || photo.focal !== undefined)
    return tr`Its EXIF data says ${focal} pixels, like ${millimetres} mm.`;
  const percent = fixed(100 * Math.abs(station.focal / recorded - 1), 1);
  return tr`Its EXIF data says ${focal} pixels, like ${millimetres} mm. The lines differ from that by ${percent}%.`;
}

export function standingText({ eye, hasScale }: Station): string {
  const [height, away] = [short(eye[1], 3), short(Math.hypot(eye[0], eye[2]), 3)];
  return hasScale
    ? tr`The camera was ${height} above the floor, and ${away} from the origin.`
    : tr`With no known length, the camera is taken to be ${EYE_HEIGHT} above the floor.`;
}

/** How far from the picture its perspective is right. */
export function viewingText(photo: Photo, { focal }: Station): string {
  const widths = focal / sizeOfPhoto(photo)[0];
  return photo.canvas
    ? tr`On a canvas ${short(photo.canvas, 3)} wide, it is right from ${short(widths * photo.canvas, 3)} in front of its centre.`
    : tr`It is right from ${short(widths, 3)} times its own width in front of its centre.`;
}
