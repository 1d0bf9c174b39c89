// What `frustum-lab match` prints.
import { mediaAt } from '../../document/object-mesh';
import { statesOf } from '../../document/objects';
import { inScene, matchOf, sizeOfPhoto } from '../../document/photo/matched';
import {
  doubtsOf,
  exifText,
  lensText,
  misfitText,
  slipText,
  standingText,
  viewingText,
} from '../../document/photo/verdicts';
import { InputError } from '../../input/input-error';
import { fixed, short, tuple } from '../../input/numbers';
import type { Opened } from '../../lab/open-scene';
import { tr } from '../../language/phrases';
import { distance, length, type Vec2, type Vec3 } from '../../maths/vector';
import { DIRECTIONS, pictureOfRay, type Direction } from '../../pipeline/photographs/calibrating';
import { fovYOf } from '../../pipeline/photographs/matching';
import { inWorld, measured } from '../../pipeline/photographs/standing';
import { pixelOf } from '../../pipeline/photographs/vanishing';

export interface MatchReport {
  focal: number;
  centre: Vec2;
  fovY: number;
  /** Null at infinity. */
  vanishing: Record<Direction, Vec2 | null>;
  eye: Vec3;
  direction: Vec3;
  up: Vec3;
  size: Vec2;
  misses: Partial<Record<Direction, number[]>>;
  slip?: { focal: number; fovY: number };
  exifFocal?: number;
  heights?: (number | null)[];
  warnings: string[];
}

const sentenceAsCause = (sentence: string): string => sentence[0].toLowerCase() + sentence.slice(1, -1);

/** Of the scene's photograph, or of a lesson's first that has a camera. An fSpy project's is in that file's own world. */
export function matchReport({ scene: lesson, assets, fileStation }: Opened): {
  report: MatchReport;
  text: string;
} {
  const scenes = statesOf(lesson).flatMap(({ state }) =>
    state.photo ? { ...state, photo: state.photo } : [],
  );
  const scene = scenes.find(({ photo }) => matchOf(photo).station) ?? scenes.at(0);
  if (!scene) throw new InputError(tr`it has no photo; give it one, with a path and lines along x, y or z`);
  const { photo } = scene;
  if (!photo.size && !photo.sample)
    throw new InputError(tr`its picture could not be read, so its size is unknown`);
  const { station, misfit, vanishing, misses, slip } = matchOf(photo);
  if (!station) throw new InputError(sentenceAsCause(misfitText(misfit)));
  const [size, camera] = [sizeOfPhoto(photo), fileStation ?? station];
  const placed = (vector: Vec3): Vec3 => (fileStation ? vector : inScene(scene, vector));
  const recorded = mediaAt(assets, 'backdrop', photo.path)?.facts?.focal;
  const pointOf = (direction: Direction, i: number): Vec3 =>
    (!fileStation && vanishing[direction]) || pictureOfRay(camera, camera.axes[i]);
  const report: MatchReport = {
    focal: camera.focal,
    centre: camera.centre,
    fovY: fovYOf(camera, size),
    vanishing: Object.fromEntries(
      DIRECTIONS.map((direction, i) => [direction, pixelOf(pointOf(direction, i))]),
    ) as MatchReport['vanishing'],
    eye: placed(camera.eye),
    direction: placed(inWorld(camera, [0, 0, -1])),
    up: placed(inWorld(camera, [0, 1, 0])),
    size,
    misses: fileStation ? {} : misses,
    slip: photo.focal === undefined ? { focal: slip.focal, fovY: slip.fovY } : undefined,
    exifFocal: recorded && recorded * length(size),
    heights: photo.heights?.map(
      (line) => [measured(station, line, 'y')].map((ends) => ends && distance(...ends))[0],
    ),
    warnings: doubtsOf(photo),
  };
  const rows = [
    ['centre', tuple(report.centre, (value) => fixed(value, 1))],
    ...DIRECTIONS.map((direction) => {
      const [point, own = []] = [report.vanishing[direction], report.misses[direction]];
      const place = point ? tuple(point, (value) => fixed(value, 1)) : tr`at infinity`;
      return [
        tr`${direction} vanishes`,
        own.length > 2
          ? tr`${place}; its lines miss by ${own.map((miss) => `${fixed(miss, 2)}°`).join(', ')}`
          : place,
      ];
    }),
    ...(['eye', 'direction', 'up'] as const).map((name) => [
      name,
      tuple(report[name], (value) => fixed(value, 4)),
    ]),
    ...(report.heights
      ? [
          [
            'heights',
            report.heights
              .map((height) => (height === null ? tr`not on the floor` : short(height)))
              .join(', '),
          ],
        ]
      : []),
  ];
  const sentences = [
    lensText(photo, station),
    slipText(photo),
    report.exifFocal && exifText(photo, report.exifFocal),
    !fileStation && standingText(station),
    viewingText(photo, station),
    ...report.warnings,
  ];
  const lines = [...sentences.filter(Boolean), '', ...rows.map(([name, value]) => name.padEnd(12) + value)];
  return { report, text: `${lines.join('\n')}\n` };
}
