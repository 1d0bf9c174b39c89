import type { Scene } from '../../document/schema';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { normalize, type Vec2, type Vec3 } from '../../maths/vector';
import { blend, surfaceColor } from '../../models/mesh/shade';
import { flipRow } from '../../pipeline/10-fragments';
import { depthEnds, formatTitle, isNearer, passes, storedDepth } from '../../pipeline/11-depth';
import { backgroundOf } from '../setup/look';
import type { Setup } from '../setup/setup';
import { attributesOf, finish, scanScene, uvDerivatives } from './fragments';
import { faceNormal, shownColor } from './shown-color';

export interface FragmentTrace {
  id: string;
  depth: number;
  color: Vec3;
  affineColor: Vec3;
  weights: Vec3;
  screenWeights: Vec3;
  uv: Vec2;
  /** The derivatives of uv by the convention's window x and y. */
  uvPerX: Vec2;
  uvPerY: Vec2;
  normal: Vec3;
  /** Its triangle's own, at unit length. */
  faceNormal: Vec3;
  position: Vec3;
  wins: boolean;
}

export interface PixelTrace {
  x: number;
  y: number;
  /** The winner's, as the picture shows it; the background's and the far plane's if there is none. */
  color: Vec3;
  depth: number;
  /** Why the winner won, as a sentence. */
  reason: string;
  /** The nearest first, and of equal depths the first drawn. */
  fragments: FragmentTrace[];
}

function reasonFor(
  { state: { depthFormat }, pipeline: { depths } }: Setup,
  [winner, next]: readonly FragmentTrace[],
): string {
  if (!winner) return tr`Nothing covers its centre, so it keeps the background.`;
  if (!winner.wins)
    return tr`${winner.id} has the depth that the buffer was cleared to, and fails the test, so the background stays.`;
  if (!next) return tr`Only ${winner.id} covers its centre.`;
  if (winner.depth !== next.depth) {
    const margin = short(Math.abs(winner.depth - next.depth), 2);
    return tr`${winner.id} wins: its depth is ${depths[0] < depths[1] ? tr`smaller` : tr`greater`} than that of ${next.id === winner.id ? tr`its next surface` : next.id}, by ${margin}.`;
  }
  const buffer = depthFormat ? tr` in a ${formatTitle(depthFormat)} buffer` : '';
  return tr`${winner.id} wins only because it was drawn first: ${next.id} has the same depth${buffer}.`;
}

/** Every fragment on one pixel, given in the convention's window coordinates. */
export function tracePixel(scene: Scene, setup: Setup, [x, y]: Vec2): PixelTrace {
  const { pipeline, look } = setup;
  const found: (FragmentTrace & { shown: Vec3 })[] = [];
  const scan = scanScene(setup, { x, y: flipRow(pipeline, y), width: 1, height: 1 }, (fragment) => {
    const { placed, vertices, texture, weights, screenWeights } = fragment;
    const corners = attributesOf(setup, placed, vertices);
    const depth = storedDepth(pipeline, setup.state.depthFormat, fragment.ndcZ);
    const [uvPerX, uvPerY] = uvDerivatives(setup, fragment, corners);
    found.push({
      id: placed.object.id,
      depth,
      color: surfaceColor(corners, texture, weights),
      affineColor: surfaceColor(corners, texture, screenWeights),
      weights,
      screenWeights,
      uv: blend(corners, 'uv', weights),
      uvPerX,
      uvPerY,
      normal: normalize(blend(corners, 'normal', weights)),
      faceNormal: normalize(faceNormal(corners)),
      position: blend(corners, 'position', weights),
      wins: false,
      shown: shownColor(setup, fragment, corners, depth),
    });
  });
  finish(scan);
  found.sort(
    (a, b) => Number(isNearer(pipeline, b.depth, a.depth)) - Number(isNearer(pipeline, a.depth, b.depth)),
  );
  const winner = found.find(({ depth }) => passes(pipeline, depth));
  const fragments = found.map((fragment) => ({ ...fragment, shown: undefined, wins: fragment === winner }));
  const [color, depth] = [
    winner?.shown ?? backgroundOf(scene, look),
    winner?.depth ?? depthEnds(pipeline)[1],
  ];
  return { x, y, color, depth, reason: reasonFor(setup, fragments), fragments };
}
