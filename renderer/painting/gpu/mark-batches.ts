import type { Effect } from '@babylonjs/core/Materials/effect';
import type { Fill, Stroke } from '../../../shared/drawing/frame';
import type { Rect } from '../../../shared/maths/rect';
import { range } from '../../../shared/maths/scalar';
import type { Vector } from '../../../shared/maths/vector';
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
    this.draw(STROKE, strokes, rect, ({ ends, colors, width, dash }, at) => {
      this.put(at, ends[0], width);
      this.put(at + 4, ends[1], dash);
      this.put(at + 8, colors[0], colors[0][3]);
      this.put(at + 12, colors[1], colors[1][3]);
    });
  }

  fills(fills: readonly Fill[], rect: Rect): void {
    const triangles: { fill: Fill; first: number }[] = [];
    for (const fill of fills)
      for (let first = 0; first < fill.corners.length - 2; first++) triangles.push({ fill, first });
    this.draw(FILL, triangles, rect, ({ fill: { corners, color }, first }, at) => {
      this.put(at, corners[0], 0);
      this.put(at + 4, corners[first + 1], 0);
      this.put(at + 8, corners[first + 2], 0);
      this.put(at + 12, color, color[3]);
    });
  }

  oneQuad(effect: Effect): void {
    this.quads.draw(effect, 6);
  }

  /** `set` is far slower from a plain array. */
  private put(at: number, three: Vector, last: number): void {
    const { numbers } = this;
    numbers[at] = three[0];
    numbers[at + 1] = three[1];
    numbers[at + 2] = three[2];
    numbers[at + 3] = last;
  }

  private draw<T>(
    shader: Shader,
    marks: readonly T[],
    { x, y, width, height }: Rect,
    write: (mark: T, at: number) => void,
  ): void {
    if (marks.length === 0) return;
    const effect = this.device.use(shader);
    effect.setFloat4('panel', x, y, width, height);
    for (let first = 0; first < marks.length; first += MARKS_PER_BATCH) {
      const count = Math.min(MARKS_PER_BATCH, marks.length - first);
      for (let i = 0; i < count; i++) write(marks[first + i], NUMBERS_PER_MARK * i);
      effect.setFloatArray4('marks', this.numbers);
      this.quads.draw(effect, 6 * count);
    }
  }
}
