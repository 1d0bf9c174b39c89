import { rememberFor } from '../../maths/remembering';
import { mapVector } from '../../maths/vector';
import { boundsAround, type Mesh } from './mesh';

const negatingZ = (value: number, index: number): number => (index % 3 === 2 ? 0 - value : value);

export const reflectedInZ = rememberFor((mesh: Mesh): Mesh => ({
  ...mesh,
  positions: mesh.positions.map(negatingZ),
  normals: mesh.normals.map(negatingZ),
  bounds: boundsAround([mesh.bounds.min, mesh.bounds.max].map((corner) => mapVector(corner, negatingZ))),
}));

/** Each triangle's corners run the other way. */
export const rewound = rememberFor((mesh: Mesh): Mesh => ({
  ...mesh,
  triangles: mesh.triangles.map((_, i, all) => all[i + [0, 1, -1][i % 3]]),
}));
