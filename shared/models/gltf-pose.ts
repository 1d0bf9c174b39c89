import type { Accessor, Node, Primitive, Skin } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { InputError } from '../input/input-error';
import { tr } from '../language/phrases';
import { IDENTITY, mapRows, multiply, scaling, translation, type Mat4 } from '../maths/matrix';
import { axisRotation } from '../maths/rotation';
import { range } from '../maths/scalar';
import { add, length, mapVector, normalize, scale, xyz, type Vec4 } from '../maths/vector';

// Where glTF's vertices stand before any animation plays.

const fromColumns = (columns: readonly number[]): Mat4 =>
  mapRows(IDENTITY, (row, i) => mapVector(row, (_, j) => columns[4 * j + i]));

export const worldMatrixOf = (node: Node): Mat4 => fromColumns(node.getWorldMatrix());

export function elementOf(accessor: Accessor | null | undefined, index: number, otherwise: Vec4): Vec4 {
  const [x, y, z, w] = accessor?.getElement(index, [...otherwise]) ?? otherwise;
  return [x, y, z, w];
}

const instancesOf = (node: Node): InstancedMesh | null =>
  node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');

export const instanceCountOf = (node: Node): number =>
  instancesOf(node)?.listAttributes()[0]?.getCount() ?? 1;

/** One matrix for each copy of a node's mesh. */
export function placesOf(node: Node): Mat4[] {
  const [instances, world] = [instancesOf(node), worldMatrixOf(node)];
  if (!instances) return [world];
  return range(instanceCountOf(node)).map((i) => {
    const turn = elementOf(instances.getAttribute('ROTATION'), i, [0, 0, 0, 1]);
    return multiply(
      world,
      translation(xyz(elementOf(instances.getAttribute('TRANSLATION'), i, [0, 0, 0, 0]))),
      axisRotation(normalize(xyz(turn)), 2 * Math.atan2(length(xyz(turn)), turn[3])),
      scaling(xyz(elementOf(instances.getAttribute('SCALE'), i, [1, 1, 1, 0]))),
    );
  });
}

/** An attribute with the morph targets added in, by the node's weights or else the mesh's. */
export function morphed(
  node: Node,
  primitive: Primitive,
  name: string,
  otherwise: Vec4,
): (vertex: number) => Vec4 {
  const weights = node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? []);
  const moves = primitive
    .listTargets()
    .map((target, i) => ({ accessor: target.getAttribute(name), weight: weights[i] }))
    .filter(({ accessor, weight }) => accessor && weight);
  const base = primitive.getAttribute(name);
  return (vertex) =>
    moves.reduce(
      (sum, { accessor, weight }) => add(sum, scale(elementOf(accessor, vertex, [0, 0, 0, 0]), weight)),
      elementOf(base, vertex, otherwise),
    );
}

const jointMatrices = (skin: Skin): Mat4[] =>
  skin.listJoints().map((joint, i) => {
    const unbind = skin.getInverseBindMatrices()?.getElement(i, []);
    return multiply(worldMatrixOf(joint), unbind ? fromColumns(unbind) : IDENTITY);
  });

/** Each vertex's matrix under a skin, which takes the place of the node's own; null with no skin. */
export function skinning(node: Node, primitive: Primitive): ((vertex: number) => Mat4) | null {
  const skin = node.getSkin();
  const sets = primitive.listSemantics().flatMap((name) => {
    const [joints, weights] = [name, name.replace('JOINTS', 'WEIGHTS')].map((key) =>
      primitive.getAttribute(key),
    );
    return name.startsWith('JOINTS_') && weights ? [{ joints, weights }] : [];
  });
  if (!skin || sets.length === 0) return null;
  const matrices = jointMatrices(skin);
  return (vertex) => {
    const pulls = sets.flatMap(({ joints, weights }) => {
      const numbers = elementOf(joints, vertex, [0, 0, 0, 0]);
      return elementOf(weights, vertex, [0, 0, 0, 0]).flatMap((weight, k) =>
        weight ? [{ joint: numbers[k], weight }] : [],
      );
    });
    const missing = pulls.find(({ joint }) => !matrices[joint]);
    if (missing)
      throw new InputError(
        tr`a vertex hangs on joint ${missing.joint}, and its skin has only ${matrices.length}`,
      );
    // Quantised weights seldom add up to 1 exactly.
    const total = pulls.reduce((sum, { weight }) => sum + weight, 0);
    if (!total) return worldMatrixOf(node);
    return mapRows(IDENTITY, (row, i) =>
      mapVector(
        row,
        (_, j) => pulls.reduce((sum, { joint, weight }) => sum + weight * matrices[joint][i][j], 0) / total,
      ),
    );
  };
}
