import { IDENTITY, multiply, transpose, type Mat4 } from '../../maths/matrix';
import { range } from '../../maths/scalar';
import { add, distance, length, mix, scale, type Vec3 } from '../../maths/vector';
import type { Mesh } from '../../models/mesh/mesh';
import type { Pipeline } from '../../pipeline/07-vertex';
import { shaderRunner, uniformNamed, type ShaderDraw, type Vertices } from '../../pipeline/shader-runner';
import type { Placed, World } from '../../stage/setup/placed';
import type { Shaded } from '../../stage/setup/shaded';

const drawOf = (pipeline: Pipeline, model: Mat4, vertices: Vertices): ShaderDraw => ({
  vertices,
  uniformOf(name) {
    const value = uniformNamed(name)?.(pipeline, model);
    return value && (typeof value[0] === 'number' ? (value as number[]) : transpose(value as Mat4).flat());
  },
});

/** How a shader differs from the camera's matrices. */
export type Departure = 'none' | 'matrix' | 'divided' | 'depth' | 'bent';

export interface Outcome extends Shaded {
  departure: Departure;
}

/** The ends and the middle of a line that crosses the view aslant. */
function trialLine(pipeline: Pipeline): ShaderDraw {
  const { eye, target } = pipeline.camera;
  const size = distance(eye, target);
  const [a, b] = [
    add(mix(eye, target, 0.7), scale<Vec3>([-0.2, 0.25, 0.03], size)),
    add(mix(eye, target, 1.5), scale<Vec3>([0.5, 0.2, -0.1], size)),
  ];
  return drawOf(pipeline, IDENTITY, { positions: [a, mix(a, b, 0.5), b].flat() });
}

/** From what it makes of the trial line. */
function kindOf(clips: Float32Array): Departure {
  const isLinear = (i: number): boolean =>
    Math.abs(clips[i] - 2 * clips[4 + i] + clips[8 + i]) <=
    1e-4 * (1 + Math.abs(clips[i]) + Math.abs(clips[8 + i]));
  if ([0, 1, 3].every(isLinear)) return isLinear(2) ? 'matrix' : 'depth';
  const [[ax, ay], [mx, my], [bx, by]] = range(3).map((i) =>
    [0, 1].map((axis) => clips[4 * i + axis] / clips[4 * i + 3]),
  );
  return clips[3] === clips[11] && Math.abs((bx - ax) * (my - ay) - (by - ay) * (mx - ax)) < 1e-4
    ? 'divided'
    : 'bent';
}

const areInView = (clips: Float32Array, { planes }: Pipeline): boolean =>
  planes.every(({ equation: [a, b, c, d] }) => {
    for (let i = 0; i < clips.length; i += 4)
      if (!(a * clips[i] + b * clips[i + 1] + c * clips[i + 2] + d * clips[i + 3] >= 0)) return false;
    return true;
  });

/** Float32 alone moves a vertex by less than this share of the size of its terms. */
const ROUNDING = 1e-5;

/** Undefined if the shader does not compile or does not end, and where there is no GPU. */
export function shadeObjects(source: string, { placed }: World, pipeline: Pipeline): Outcome | undefined {
  const results = shaderRunner.run?.(source, [
    ...placed.map(({ surface, worldFromObject }) => drawOf(pipeline, worldFromObject, surface)),
    trialLine(pipeline),
  ]);
  if (!results) return undefined;
  const objects = new Map<Placed, { clips: Float32Array; mesh: Mesh; endsInView: boolean }>();
  let isSame = true;
  for (const [index, one] of placed.entries()) {
    const { surface, worldFromObject } = one;
    const clips = results[index];
    const clipFromObject = multiply(pipeline.clipFromWorld, worldFromObject);
    const shifts = new Float32Array(clips.length);
    const { positions } = surface;
    clipFromObject.forEach((row, i) => {
      const allowed = ROUNDING * length(row);
      for (let vertex = 0; 4 * vertex < clips.length; vertex++) {
        const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
        const shift = clips[4 * vertex + i] - (row[0] * x + row[1] * y + row[2] * z + row[3]);
        shifts[4 * vertex + i] = shift;
        isSame &&= Math.abs(shift) <= allowed * Math.sqrt(x * x + y * y + z * z + 1);
      }
    });
    objects.set(one, { clips, mesh: { ...surface, shifts }, endsInView: areInView(clips, pipeline) });
  }
  return { objects, departure: isSame ? 'none' : kindOf(results[placed.length]) };
}
