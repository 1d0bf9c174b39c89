import { short } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import type { Vec3 } from '../../maths/vector';
import { lowestDepth } from '../../pipeline/03-conventions';
import type { Pipeline } from '../../pipeline/07-vertex';
import { isCoarse } from '../../pipeline/08-coverage';
import type { SegmentText } from './segment';

export const forwardAxis = ({ convention }: Pipeline): string => (convention.forwardZ < 0 ? '$-z$' : '$+z$');

export const MODEL: SegmentText = {
  id: 'model',
  seconds: 2,
  title: msg`Model transform`,
  caption: msg`Each object is built around its own origin. Its model matrix scales it, turns it and puts it in the world.`,
};

export const view = (pipeline: Pipeline): SegmentText => ({
  id: 'view',
  seconds: 2,
  title: tr`View transform`,
  caption: tr`The whole world moves rigidly, until the eye is at the origin and looks along ${forwardAxis(pipeline)}.`,
});

export const projection = ({ lens, convention, wSign }: Pipeline): SegmentText => ({
  id: 'projection',
  seconds: 1.4,
  title: tr`Projection`,
  caption: lens.perspective
    ? tr`The matrix scales $x$ and $y$, remaps $z$, and keeps $w = ${convention.forwardZ * wSign < 0 ? '-' : ''}z$ for later. Nothing is divided yet.`
    : tr`The matrix moves and scales the camera’s box onto the cube. There is no perspective, so $w$ stays 1.`,
});

export function flip(signs: Vec3, id: string): SegmentText {
  const flipped = ['$x$', '$y$', '$z$'].filter((_, axis) => signs[axis] < 0);
  const subject =
    flipped.length === 1
      ? tr`the ${flipped[0]} axis`
      : tr`the ${flipped.slice(0, -1).join(', ')} and ${flipped.at(-1)} axes`;
  const handedness = flipped.length % 2 ? tr`, which changes the handedness of the space` : '';
  return {
    id: `${id}-flip`,
    seconds: 0.6,
    title: tr`Projection`,
    caption: tr`The matrix also reverses ${subject}${handedness}. This is clip space.`,
  };
}

export function clipping({ convention, wSign }: Pipeline): SegmentText {
  const [low, high] = wSign > 0 ? ['-w', 'w'] : ['w', '-w'];
  const zTest = lowestDepth(convention) === 0 ? tr`, and $z$ between $0$ and $w$` : '';
  return {
    id: 'clipping',
    seconds: 2,
    title: tr`Clipping`,
    caption: zTest
      ? tr`Only what has $x$ and $y$ between $${low}$ and $${high}$${zTest} is kept. Where an edge is cut, it gets a new corner.`
      : tr`Only what has $x$, $y$ and $z$ between $${low}$ and $${high}$${zTest} is kept. Where an edge is cut, it gets a new corner.`,
  };
}

export const COVERAGE: SegmentText = {
  id: 'coverage',
  seconds: 3,
  pauses: true,
  title: msg`Coverage`,
  caption: msg`A triangle covers the pixels whose centres lie inside it. A centre on an edge counts only for a top or a left edge.`,
};

export const NEGATIVE_W: SegmentText = {
  id: 'negative-w',
  seconds: 0.6,
  title: msg`Perspective divide`,
  caption: msg`Here $w$ is negative, so dividing by it also reverses all three axes.`,
};

export const divide = ({ lens }: Pipeline): SegmentText => ({
  id: 'divide',
  seconds: 2,
  title: tr`Perspective divide`,
  caption: lens.perspective
    ? tr`Dividing by $w$ shrinks far things more than near ones, and the frustum becomes the cube. Lines stay straight, but even steps along them do not stay even.`
    : tr`Here $w$ is 1 everywhere, so dividing by it changes nothing.`,
});

export const viewport = ({ image, convention }: Pipeline): SegmentText => ({
  id: 'viewport',
  seconds: 2,
  title: tr`Viewport transform`,
  caption: tr`The NDC square stretches to ${short(image.width)} × ${short(image.height)} pixels, with its origin at the ${convention.windowOrigin}. Depth goes to the range 0 to 1.`,
});

export const rasterise = ({ depths: [near, far], image }: Pipeline): SegmentText => ({
  id: 'rasterise',
  seconds: isCoarse(image) ? 5 : 2,
  title: tr`Rasterisation`,
  caption:
    near < far
      ? tr`Each pixel takes the colour of the nearest surface that covers its centre: here the one with the smallest depth.`
      : tr`Each pixel takes the colour of the nearest surface that covers its centre: here the one with the greatest depth.`,
});
