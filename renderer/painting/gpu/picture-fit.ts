import type { Panel, PictureDraw } from '../../../shared/drawing/frame';
import type { Rect } from '../../../shared/maths/rect';
import { triangleCount } from '../../../shared/models/mesh/mesh';

/** Where an upright picture lies in a viewport, from that one's corner and with y up. */
export function areaOf({ panelFromPicture: [x, y, , w] }: PictureDraw, viewport: Rect): Rect | null {
  if (w[0] !== 0 || w[1] !== 0 || x[1] !== 0 || y[0] !== 0) return null;
  const [width, height] = [(x[0] / w[3]) * viewport.width, (y[1] / w[3]) * viewport.height];
  return {
    x: ((1 + x[3] / w[3]) * viewport.width - width) / 2,
    y: ((1 + y[3] / w[3]) * viewport.height - height) / 2,
    width,
    height,
  };
}

/** A picture's size is rounded to whole pixels. */
const MOST_SHRUNK = 1.03;

/** How a picture's pixels lie on a viewport's. */
export function fitOf(draw: PictureDraw, viewport: Rect): 'exact' | 'enlarged' | 'shrunk' {
  const [area, { width, height }] = [areaOf(draw, viewport), draw.picture];
  if (!area) return 'shrunk';
  const misses = [
    area.width - width,
    area.height - height,
    area.x - Math.round(area.x),
    area.y - Math.round(area.y),
  ];
  if (misses.every((miss) => Math.abs(miss) < 0.01)) return 'exact';
  return width <= MOST_SHRUNK * area.width && height <= MOST_SHRUNK * area.height ? 'enlarged' : 'shrunk';
}

/** A picture with more is worth keeping, for when only what lies over it changes. */
const MOST_TRIANGLES = 20_000;

/** The pictures that need no texture: each is seen once, whole and opaque, and under all else in its panel. */
export function directDraws(panels: readonly Panel[]): PictureDraw[] {
  const found: PictureDraw[] = [];
  for (const { solid, rect } of panels) {
    const draw = solid?.meshes.length === 0 && solid.pictures[0];
    if (!draw) continue;
    const { picture, opacity } = draw;
    const isAlone = panels.every((panel) =>
      (panel.solid?.pictures ?? []).every((other) => other === draw || other.picture !== picture),
    );
    const isDirect =
      isAlone &&
      picture.smooth &&
      !picture.bitmap &&
      opacity * picture.background[3] === 1 &&
      fitOf(draw, rect) === 'exact' &&
      picture.meshes.every(({ material }) => typeof material.texture !== 'object') &&
      picture.meshes.reduce((sum, { mesh }) => sum + triangleCount(mesh), 0) <= MOST_TRIANGLES;
    if (isDirect) found.push(draw);
  }
  return found;
}
