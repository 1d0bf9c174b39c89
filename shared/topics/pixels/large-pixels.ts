import { faded, opaque } from '../../drawing/color';
import { multiply, transform, translation } from '../../maths/matrix';
import { range, smoothstep } from '../../maths/scalar';
import { add, asPoint, type Vec2 } from '../../maths/vector';
import { clipPlanes, cutByPlanes } from '../../pipeline/05-clipping';
import { putPixel, type LoggedFragment, type Raster } from '../../stage/raster/rasterise';
import type { Pen } from '../../stage/sketching/pen';
import type { Moment } from '../../stage/timeline/segment';
import { progressOf } from '../../stage/timeline/timeline';

/** A dropped fragment keeps its cross while this share of all fragments go by. */
const CROSS_LIFE = 0.25;

/** A coarse image being drawn: samples are covered, then colours fill in as the depth test allows. `pen` draws the picture's square. */
export function drawRasterising(pen: Pen, { bitmap, log = [] }: Raster, moment: Moment): void {
  const { sketch } = pen;
  const { setup, theme, unit, picture } = sketch.context;
  const { width, height } = bitmap;
  const [covered, filled] = ['coverage', 'rasterise'].map((id) => progressOf(setup.segments, moment, id));
  const centreOf = (pixel: number): Vec2 | null =>
    pen.at([(2 * (pixel % width) + 1) / width - 1, 1 - (2 * Math.floor(pixel / width) + 1) / height, 0, 1]);
  const upTo = (progress: number): LoggedFragment[] => log.slice(0, Math.round(progress * log.length));
  if (covered === 0) return;

  const sofar = filled < 1 ? { width, height, pixels: new Uint8Array(bitmap.pixels.length) } : bitmap;
  if (filled < 1)
    for (const { pixel, color, isKept } of upTo(filled)) if (isKept) putPixel(sofar, pixel, color);
  sketch.solid.pictures.push({
    picture: { ...picture, meshes: [], bitmap: sofar },
    opacity: 1,
    panelFromPicture: multiply(pen.matrix, translation([0, 0, 0.7])),
  });

  const [first, second] = [centreOf(0), centreOf(1)];
  const size = first && second ? Math.abs(second[0] - first[0]) : 14 * unit;
  const samples = new Map(upTo(covered).map(({ pixel, color }) => [pixel, color]));
  const strength = smoothstep(0, 0.1, covered) * smoothstep(1, 0.9, filled);
  for (const pixel of strength > 0 ? range(width * height) : []) {
    const [at, color] = [centreOf(pixel), samples.get(pixel)];
    const fill = faded(color ? opaque(color) : faded(theme.muted, 0.6), strength);
    if (at && sofar.pixels[4 * pixel + 3] === 0)
      sketch.marks.push({ kind: 'dot', at, radius: (color ? 0.27 : 0.09) * size, fill });
  }
  upTo(filled).forEach(({ pixel, isKept }, index) => {
    const at = isKept ? null : centreOf(pixel);
    const stroke = faded(
      theme.ink,
      smoothstep(CROSS_LIFE, CROSS_LIFE / 2, filled - index / log.length) * smoothstep(1, 0.97, filled),
    );
    if (!at || stroke[3] === 0) return;
    const arm = 0.24 * size;
    for (const side of [arm, -arm])
      sketch.marks.push({
        kind: 'path',
        points: [add(at, [-arm, side]), add(at, [arm, -side])],
        stroke,
        width: 2 * unit,
      });
  });
  const walls = clipPlanes([-1, 1], 1, 1).map(({ equation }) => equation);
  sketch.layer('outlines', () => {
    for (const { object, worldFromObject } of setup.placed) {
      if (object.type !== 'triangle') continue;
      const corners = object.vertices.map((vertex) =>
        transform(multiply(setup.uprightFromWorld, worldFromObject), asPoint(vertex)),
      );
      pen.outline(cutByPlanes(corners, walls), { color: faded(theme.ink, 0.55), width: 2, layer: 'top' });
    }
  });
}
