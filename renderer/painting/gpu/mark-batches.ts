import type { Effect } from '@babylonjs/core/Materials/effect';
import type { Fill, Stroke } from '../../../shared/drawing/frame';
import type { Rect } from '../../../shared/maths/rect';
import { range } from '../../../shared/maths/scalar';
import { Geometry, quadIndices, type Device } from './device';
import { FILL, MARKS_PER_BATCH, STROKE, type Shader } from './shaders';

const NUMBERS_PER_MARK = 16;

/** Draws strokes and fills from one fixed buffer of quads, so that moving them changes only uniforms. */
export class MarkBatches {
  private readonly quads: Geometry;
  private readonly numbers = new Float32Array(NUMBERS_PER_MARK * MARKS_PER_BATCH);

  constructor(private readonly device: Device) {
    const slots = range(4 * MARKS_PER_BATCH).flatMap((i) => [Math.floor(i / 4), i % 4]);
    this.quads = new Geometry(
      device.engine,
      { slot: { values: new Float32Array(slots), size: 2 } },
      quadIndices(MARKS_PER_BATCH),
    );
  }

  strokes(strokes: readonly Stroke[], rect: Rect): void {
    const marks = strokes.map(({ ends, colors, width, dash }) => [
      ...ends[0],
      width,
      ...ends[1],
      dash,
      ...colors[0],
      ...colors[1],
    ]);
    this.draw(STROKE, marks, rect);
  }

  fills(fills: readonly Fill[], rect: Rect): void {
    const marks = fills.flatMap(({ corners, color }) =>
      range(corners.length - 2).map((i) => [
        ...corners[0],
        0,
        ...corners[i + 1],
        0,
        ...corners[i + 2],
        0,
        ...color,
      ]),
    );
    this.draw(FILL, marks, rect);
  }

  oneQuad(effect: Effect): void {
    this.quads.draw(effect, 6);
  }

  private draw(shader: Shader, marks: readonly number[][], { x, y, width, height }: Rect): void {
    if (marks.length === 0) return;
    const effect = this.device.use(shader);
    effect.setFloat4('panel', x, y, width, height);
    for (let first = 0; first < marks.length; first += MARKS_PER_BATCH) {
      const batch = marks.slice(first, first + MARKS_PER_BATCH);
      batch.forEach((mark, i) => this.numbers.set(mark, NUMBERS_PER_MARK * i));
      effect.setFloatArray4('marks', this.numbers);
      this.quads.draw(effect, 6 * batch.length);
    }
  }
}
