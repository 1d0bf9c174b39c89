import { transform, type Mat4 } from '../../maths/matrix';
import { clamp } from '../../maths/scalar';
import {
  asDirection,
  asPoint,
  distance,
  dot,
  mapVector,
  mix,
  normalize,
  scale,
  weightedSum,
  xyz,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import type { Coverage } from '../../pipeline/10-fragments';
import { texelAt } from './bitmap';
import { HEAT, WORST_ERROR, type Look } from './look';
import type { Material, TextureRun } from './material';
import { vec3At, vertexAt, type Mesh } from './mesh';
import { CHECKER, LIGHT, lightOn } from './shading';

/** What a vertex carries. `color` is lit already, and the rest are in the world. */
export interface Attributes {
  color: Vec3;
  uv: Vec2;
  normal: Vec3;
  position: Vec3;
}

/** Positions stay in the object's own space. */
export function vertexAttributes(
  mesh: Mesh,
  material: Material,
  normalMatrix: Mat4,
  vertices: readonly number[],
): Attributes[] {
  return vertices.map((vertex) => {
    const normal = normalize(xyz(transform(normalMatrix, asDirection(vec3At(mesh.normals, vertex)))));
    const color = material.color ?? (mesh.colors ? vec3At(mesh.colors, vertex) : [1, 1, 1]);
    const isLit = material.lit && vertices.length === 3;
    return {
      color: scale(color, isLit ? LIGHT.ambient + LIGHT.strength * dot(normal, lightOn(material)) : 1),
      uv: [mesh.uvs?.[2 * vertex] ?? 0, mesh.uvs?.[2 * vertex + 1] ?? 0],
      normal,
      position: vertexAt(mesh, vertex),
    };
  });
}

export const blend = <Name extends keyof Attributes>(
  corners: readonly Attributes[],
  name: Name,
  weights: Vec3,
): Attributes[Name] =>
  weightedSum(
    corners.map((corner) => corner[name]),
    weights,
  );

function textured(color: Vec3, texture: TextureRun['texture'], [u, v]: Vec2): Vec3 {
  if (texture === 'none') return color;
  if (texture === 'checker')
    return scale(
      color,
      (Math.floor(u * CHECKER.squares) + Math.floor(v * CHECKER.squares)) & 1 ? CHECKER.dark : 1,
    );
  const first = texelAt(texture, [u, v]);
  return mapVector(color, (channel, i) => (channel * texture.pixels[first + i]) / 255);
}

const inRange = (color: Vec3): Vec3 => mapVector(color, (channel) => clamp(channel, 0, 1));

/** The surface's own colour under these weights. */
export const surfaceColor = (
  corners: readonly Attributes[],
  texture: TextureRun['texture'],
  weights: Vec3,
): Vec3 =>
  inRange(
    textured(
      blend(corners, 'color', weights),
      texture,
      texture === 'none' ? [0, 0] : blend(corners, 'uv', weights),
    ),
  );

/** The colour that a fragment is shown in. `ndcX` and `depth` are its own. */
export function shade(
  fragment: Pick<Coverage, 'weights' | 'screenWeights'> & Pick<TextureRun, 'texture'>,
  corners: readonly Attributes[],
  hasUvs: boolean,
  look: Look | undefined,
  ndcX: number,
  depth: number,
): Vec3 {
  const { weights, screenWeights } = fragment;
  if (!look) return surfaceColor(corners, fragment.texture, weights);
  if (look.attribute === 'depth') return [depth, depth, depth];
  const attribute = corners.length === 3 || look.attribute === 'position' ? look.attribute : 'color';
  const texture =
    attribute === 'color' ? fragment.texture : attribute === 'uv' && hasUvs ? 'checker' : 'none';
  const value = (under: Vec3): Vec3 => {
    if (attribute === 'normal') return mapVector(blend(corners, 'normal', under), (part) => 0.5 + 0.5 * part);
    if (attribute === 'position')
      return xyz(transform(look.unitFromObject, asPoint(blend(corners, 'position', under))));
    return blend(corners, 'color', under);
  };
  const uv = (under: Vec3): Vec2 => (texture === 'none' ? [0, 0] : blend(corners, 'uv', under));
  if (look.interpolation === 'error') {
    const error = Math.min(
      1,
      Math.max(distance(value(weights), value(screenWeights)), distance(uv(weights), uv(screenWeights))) /
        WORST_ERROR,
    );
    return error < 0.5 ? mix(HEAT[0], HEAT[1], 2 * error) : mix(HEAT[1], HEAT[2], 2 * error - 1);
  }
  const used = look.interpolation !== 'correct' && ndcX >= look.affineFrom ? screenWeights : weights;
  return inRange(
    textured(attribute === 'uv' ? inRange([...uv(used), 0.35]) : value(used), texture, uv(used)),
  );
}
