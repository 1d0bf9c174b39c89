import { row, stack } from '../../drawing/type/box';
import { plotBox, type Axis } from '../../drawing/type/plot-box';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { range } from '../../maths/scalar';
import { depthResolution, formatTitle, ndcDepthAt, storedDepth, USUAL_FORMAT } from '../../pipeline/11-depth';
import type { Block } from '../../stage/equations/block';
import { leadSubject, nameText } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { SLICES } from './slices';
import { switches } from './switches';

/** Stored depth, and the smallest gap that it resolves, against distance. */
export function depthBlock({ scene, setup }: Context, isAskedFor: boolean): Block | null {
  if (!isAskedFor && !switches.of(scene).depthPlot) return null;
  const { pipeline } = setup;
  const { lens, convention } = pipeline;
  const format = switches.of(scene).depthFormat ?? USUAL_FORMAT;
  const subject = leadSubject(scene, setup);
  const away = subject?.journey.inside ? convention.forwardZ * subject.journey.eye[2] : undefined;
  const gapAt = (distance: number): number => depthResolution(pipeline, format, distance);
  const far = Number.isFinite(lens.far) ? lens.far : 10 * setup.reach;
  const gaps = range(40)
    .map((i) => gapAt(lens.near + ((far - lens.near) * i) / 40))
    .filter((size) => size > 0 && Number.isFinite(size));
  const [low, high] = gaps.length
    ? [Math.floor(Math.log10(Math.min(...gaps))), Math.floor(Math.log10(Math.max(...gaps))) + 1]
    : [0, 1];

  const finding = !gaps.length
    ? tr`Every distance has the same depth, so no gap can be resolved.`
    : subject && away !== undefined
      ? tr`At ${nameText(subject.name)}, ${short(away, 3)} from the eye, the smallest gap that can be resolved is ${short(gapAt(away), 3)}.`
      : tr`Select a point in view to see the smallest gap that can be resolved there.`;
  const slab = format === 'float32' ? '$2^{23}$' : `$2^{${Number(format.slice(5)) - Math.log2(SLICES)}}$`;
  return {
    title: tr`${formatTitle(format)} depth buffer`,
    caption: finding + (switches.of(scene).depthSlices ? tr` Each slab holds ${slab} of its values.` : ''),
    share: 0.58,
    grows: true,
    equation({ style, theme, unit }, _, room) {
      const isTall = room.height > 0.6 * room.width;
      const x: Axis = { name: tr`distance`, low: lens.near, high: far, format: (value) => short(value, 3) };
      const common = {
        width: Math.max(120 * unit, (isTall ? room.width : room.width / 2 - 25 * unit) - 3.6 * style.size),
        height: Math.max(60 * unit, (isTall ? room.height / 2 - 10 * unit : room.height) - 2.7 * style.size),
        x,
        marker: away === undefined ? undefined : { x: away, color: theme.point },
      };
      const muted = { ...style, color: theme.muted };
      const stored = (distance: number): number =>
        storedDepth(pipeline, format, ndcDepthAt(pipeline, distance).value);
      const gapAxis: Axis = {
        name: tr`smallest gap`,
        low: 10 ** Math.max(low, high - 8),
        high: 10 ** high,
        isLogarithmic: true,
        format: (value) => `$10^{${Math.round(Math.log10(value))}}$`,
      };
      const plots = [
        plotBox(
          {
            ...common,
            y: { name: tr`stored depth`, low: 0, high: 1, format: short },
            curves: [{ of: stored, color: theme.far }],
          },
          muted,
        ),
        plotBox({ ...common, y: gapAxis, curves: [{ of: gapAt, color: theme.near }] }, muted),
      ];
      const shown = gaps.length ? plots : [plots[0]];
      return { box: isTall ? stack(shown, 20 * unit, 1) : row(shown, 50 * unit) };
    },
  };
}
