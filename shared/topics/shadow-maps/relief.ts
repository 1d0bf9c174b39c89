import { plainDraw } from '../../drawing/frame';
import { SQUARE } from '../../drawing/panel-space';
import { tr } from '../../language/phrases';
import { IDENTITY, invert, multiply, transform } from '../../maths/matrix';
import { Memo, rememberFor } from '../../maths/remembering';
import { clamp, lerp, range } from '../../maths/scalar';
import {
  add,
  distance,
  divideByW,
  mapVector,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import { flatMesh, type Mesh } from '../../models/mesh/mesh';
import { depthEnds } from '../../pipeline/11-depth';
import type { ImageSize } from '../../pipeline/cameras/camera';
import { storedAt } from '../../stage/raster/shadow-map';
import type { Setup } from '../../stage/setup/setup';
import type { Viewport } from '../../stage/sketching/layer';
import { writeFootnote } from '../../stage/sketching/view-frame';
import { pickedIn, studiedLight } from './picked';
import { switches } from './switches';

/** Of a larger map, only a square of this many texels is drawn. */
export const MOST_IN_RELIEF = 64;

/** The gap round a tile, and its thickness, in texels. */
const [GAP, THICKNESS] = [0.05, 0.45];

const [NEAREST, FARTHEST]: Vec3[] = [
  [0.8, 0.62, 0.02],
  [1, 0.94, 0.45],
];

/** The first texel that is drawn, along each side. */
function cornerOf({ width, height }: ImageSize, around: Vec2 = [width / 2, height / 2]): Vec2 {
  return mapVector(around, (middle, axis) =>
    clamp(Math.round(middle - MOST_IN_RELIEF / 2), 0, Math.max(0, [width, height][axis] - MOST_IN_RELIEF)),
  );
}

/** Each texel that something was drawn on, as a tile that faces the light, `amount` of the way from the near plane to its depth. */
function reliefOf(light: Setup, [left, bottom]: Vec2, amount: number): Mesh {
  const { pipeline } = light;
  const worldFromWindow = invert(multiply(pipeline.windowFromNdc, pipeline.clipFromWorld)) ?? IDENTITY;
  const inWorld = (x: number, y: number, depth: number): Vec3 =>
    divideByW(transform(worldFromWindow, [x, y, depth, 1])) ?? ORIGIN;
  const [near, far] = depthEnds(pipeline);
  const [columns, rows] = [pipeline.image.width, pipeline.image.height].map((side) =>
    Math.min(side, MOST_IN_RELIEF),
  );
  const texels = range(columns * rows)
    .map((i): Vec2 => [left + (i % columns), bottom + Math.floor(i / columns)])
    .map((texel) => ({ texel, depth: storedAt(light, texel) }))
    .filter(({ depth }) => depth !== far);
  const shares = texels.map(({ depth }) => (depth - near) / (far - near));
  const [least, most] = [Math.min(...shares), Math.max(...shares)];
  const [positions, colors, triangles]: number[][] = [[], [], []];
  const addQuad = (corners: readonly Vec3[], color: Vec3): void => {
    triangles.push(...[0, 1, 2, 0, 2, 3].map((corner) => positions.length / 3 + corner));
    positions.push(...corners.flat());
    colors.push(...corners.flatMap(() => color));
  };
  texels.forEach(({ texel: [x, y], depth }, index) => {
    const places = SQUARE.map(([dx, dy]): Vec2 => [x + 0.5 + dx * (0.5 - GAP), y + 0.5 + dy * (0.5 - GAP)]);
    const top = places.map((place) => mix(inWorld(...place, near), inWorld(...place, depth), amount));
    const away = normalize(subtract(inWorld(x, y, lerp(near, far, 0.5)), inWorld(x, y, near)));
    const base = top.map((corner) => add(corner, scale(away, THICKNESS * distance(top[0], top[1]))));
    const color = mix(NEAREST, FARTHEST, (shares[index] - least) / (most - least) || 0);
    addQuad(top, color);
    addQuad(base, scale(color, 0.6));
    for (const i of range(4))
      addQuad([top[i], top[(i + 1) % 4], base[(i + 1) % 4], base[i]], scale(color, i % 2 ? 0.68 : 0.8));
  });
  return flatMesh({ positions, colors, triangles });
}

const reliefs = rememberFor<Setup, Memo<Mesh>>(() => new Memo(1));

export function drawRelief({ pen, sketch, kind, arrived, context: { scope } }: Viewport): void {
  const { relief } = switches.of(scope.main.scene);
  const light = relief === undefined ? undefined : studiedLight(scope.main);
  if (!light || relief === undefined || (kind === 'ndc' && scope.viewer?.id !== light.camera.id)) return;
  const { image } = light.camera;
  const corner = cornerOf(image, pickedIn(scope.main)?.hit?.test?.texel);
  const mesh = reliefs(light.setup).of([], [corner, relief], () => reliefOf(light.setup, corner, relief));
  if (mesh.triangles.length > 0)
    sketch.solid.meshes.push({ ...plainDraw(mesh, pen.matrix), opacity: arrived });
  if (kind === 'world' && Math.max(image.width, image.height) > MOST_IN_RELIEF)
    writeFootnote(
      sketch,
      tr`The relief shows only ${MOST_IN_RELIEF} × ${MOST_IN_RELIEF} of the map’s texels.`,
    );
}
