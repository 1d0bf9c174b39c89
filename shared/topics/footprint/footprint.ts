import * as z from 'zod';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { SQUARE } from '../../drawing/panel-space';
import { weightedSum, type Vec2, type Vec3 } from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import { bitmapOf, FILTERS } from '../../models/mesh/filtering';
import { blend } from '../../models/mesh/shade';
import { flipRow, weightsAt } from '../../pipeline/10-fragments';
import { derivativesAt, mipLevel } from '../../pipeline/12-footprint';
import { attributesOf, finish, scanScene, uvDerivatives, type Fragment } from '../../stage/raster/fragments';
import type { Setup } from '../../stage/setup/setup';

export const switches = defineSwitches({
  /** The pixel whose footprint is shown, in the convention's window coordinates. */
  footprint: z
    .tuple([z.int().min(0), z.int().min(0)])
    .readonly()
    .optional(),
  filter: z.enum(FILTERS).optional(),
});

export interface Footprint {
  pixel: Vec2;
  texture: Bitmap;
  uv: Vec2;
  uvDerivatives: [Vec2, Vec2];
  level: number;
  position: Vec3;
  positionDerivatives: [Vec3, Vec3];
  /** The pixel's corners, carried back onto the triangle's plane. None, if the horizon crosses the pixel. */
  corners: { position: Vec3; uv: Vec2 }[];
}

/** Of the nearest triangle at a pixel, if that has a texture. */
export function footprintAt(setup: Setup, [x, y]: Vec2): Footprint | undefined {
  const { pipeline } = setup;
  const { width, height } = pipeline.image;
  const row = flipRow(pipeline, y);
  const found: Fragment[] = [];
  finish(scanScene(setup, { x, y: row, width: 1, height: 1 }, (fragment) => found.push(fragment)));
  const [fragment] = found.sort((a, b) => (a.ndcZ - b.ndcZ) * (pipeline.depths[1] - pipeline.depths[0]));
  if (!fragment || fragment.texture === 'none') return undefined;
  const { clips, weights } = fragment;
  const attributes = attributesOf(setup, fragment.placed, fragment.vertices);
  const at = (own: Vec3): Footprint['corners'][number] => ({
    position: blend(attributes, 'position', own),
    uv: blend(attributes, 'uv', own),
  });
  const atCorners = SQUARE.map(([dx, dy]) =>
    weightsAt(
      clips,
      (2 * x + 1 + dx) / width - 1,
      pipeline.convention.topY * (1 - (2 * row + 1 - dy) / height),
    ),
  );
  const isWhole = atCorners.every((own) => weightedSum(clips, own)[3] * pipeline.wSign > 0);
  const [texture, derivatives] = [bitmapOf(fragment.texture), uvDerivatives(setup, fragment, attributes)];
  return {
    ...at(weights),
    pixel: [x, y],
    texture,
    uvDerivatives: derivatives,
    level: mipLevel(derivatives, texture),
    positionDerivatives: derivativesAt(
      pipeline,
      clips,
      weights,
      attributes.map(({ position }) => position),
    ),
    corners: isWhole ? atCorners.map(at) : [],
  };
}

const known = new WeakMap<Setup, Footprint | undefined>();

export function footprintOf(scene: Scene, setup: Setup): Footprint | undefined {
  const { footprint } = switches.of(scene);
  if (!footprint) return undefined;
  if (!known.has(setup))
    known.set(
      setup,
      footprintAt(setup, [
        Math.min(footprint[0], scene.image.width - 1),
        Math.min(footprint[1], scene.image.height - 1),
      ]),
    );
  return known.get(setup);
}

/** Of the two derivative vectors, wherever they are drawn. */
export const DERIVATIVE_ROLES = ['warning', 'far'] as const;
