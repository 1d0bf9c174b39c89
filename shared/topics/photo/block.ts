import { matchOf, sizeOfPhoto } from '../../document/photo/matched';
import type { Photo } from '../../document/photo/schema';
import { doubtsOf, lensText, misfitText, slipText } from '../../document/photo/verdicts';
import { gap, row, stack, widened, type Box } from '../../drawing/type/box';
import { digitsBox, texBox, type Style } from '../../drawing/type/lettering';
import { fixed } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import { distance, dot, subtract, type Vec2 } from '../../maths/vector';
import { DIRECTIONS, type Direction } from '../../pipeline/photographs/calibrating';
import { fovYOf } from '../../pipeline/photographs/matching';
import type { Station } from '../../pipeline/photographs/standing';
import { pixelOf } from '../../pipeline/photographs/vanishing';
import { AT } from '../../pipeline/stops';
import type { Block } from '../../stage/equations/block';
import type { Context } from '../../stage/sketching/context';
import { KIND_ROLES } from './pixels';

const whole = (value: number): string => fixed(value, 0).replace('−', '-');
const pair = ([x, y]: Vec2): string => `(${whole(x)},\\ ${whole(y)})`;
const named = (direction: Direction): string => `{\\color{${KIND_ROLES[direction]}} V_${direction}}`;
const F = '{\\color{corner} f}';

/** Each line is what stands before its equals sign, and the rest. */
function workingOf(photo: Photo, station: Station): [string, string][] {
  const { source, centre, focal } = station;
  const placeOf = (direction: Direction): Vec2 =>
    pixelOf(matchOf(photo).vanishing[direction] ?? [0, 0, 1]) ?? centre;
  const result = (value: number): [string, string] => [F, tr`= ${whole(value)}\\ \\text{pixels}`];
  const field: [string, string] = [
    '\\text{fovY}',
    `= ${fixed(fovYOf(station, sizeOfPhoto(photo)), 1)}^\\circ`,
  ];
  if (source.id === 'known') return [result(focal), field];
  if (source.id === 'diagonal') {
    const [point, far] = [placeOf(source.depth), '{\\color{near} D}'];
    return distance(point, centre) < 0.5
      ? [
          [F, `= \\lvert ${far} - ${named(source.depth)} \\rvert`],
          ['', `= \\lvert ${pair(source.distancePoint)} - ${pair(point)} \\rvert`],
          result(focal),
        ]
      : [[tr`\\angle\\, ${far}\\,\\text{eye}\\,${named(source.depth)}`, '= 45^\\circ'], result(focal), field];
  }
  const [u, v] = source.pair.map((direction) => subtract(placeOf(direction), centre));
  const own = Math.sqrt(Math.max(0, -dot(u, v)));
  return [
    [`${F}^2`, `= -(${named(source.pair[0])} - C) \\cdot (${named(source.pair[1])} - C)`],
    ['', `= -${pair(u)} \\cdot ${pair(v)}`],
    Math.abs(own - focal) < 0.5
      ? result(focal)
      : [F, tr`= ${whole(own)},\\ \\text{or ${whole(focal)} by all three}`],
  ];
}

const NUMBER_OUTSIDE_BRACES = /((?<=[( ])-?\d[\d.]*(?![^{]*\}))/;

/** The numbers change in every frame of a drag, so they are set apart from the TeX round them, which is then typeset once. */
const withLiveDigits = (tex: string, style: Style): Box =>
  row(
    tex
      .split(NUMBER_OUTSIDE_BRACES)
      .map((piece, i) => (i % 2 ? digitsBox(piece.replace('-', '−'), style) : texBox(`{}${piece}{}`, style))),
  );

const KINDS = [
  msg`Parallel lines`,
  msg`One-point perspective`,
  msg`Two-point perspective`,
  msg`Three-point perspective`,
];
/** The sine of the least angle at which a direction leaves the picture's plane, if it is to count. */
const LEAST_SLANT = 0.03;

export function photoBlock({ scene }: Context, isAskedFor: boolean): Block | null {
  const { photo, stage } = scene;
  // While the timeline plays, the strip is its own.
  if (!photo || (stage.at < AT.image && !isAskedFor)) return null;
  const { station, misfit } = matchOf(photo);
  if (!station)
    return {
      title: misfit.id === 'no-lines' ? tr`Find the camera` : tr`No camera yet`,
      caption: misfitText(misfit),
      share: 0.2,
      equation: () => ({ box: gap(0) }),
    };
  return {
    title: tr(KINDS[DIRECTIONS.filter((_, i) => Math.abs(station.axes[i][2]) > LEAST_SLANT).length]),
    caption: `${lensText(photo, station)} ${doubtsOf(photo)[0] ?? slipText(photo) ?? ''}`,
    share: 0.45,
    equation({ style, unit }) {
      const own = { ...style, symbols: undefined, size: 34 * unit };
      const lines = workingOf(photo, station).map(([left, right]) => [
        texBox(left, own),
        withLiveDigits(right, own),
      ]);
      const widest = Math.max(...lines.map(([left]) => left.width));
      return {
        box: stack(
          lines.map(([left, right]) => row([widened(left, widest, 1), right])),
          22 * unit,
        ),
      };
    },
  };
}
