import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import type { MeshDraw } from '../../../shared/drawing/frame';
import { sameData } from '../../../shared/maths/same-data';
import { mix, type Vec3 } from '../../../shared/maths/vector';
import type { Bitmap } from '../../../shared/models/mesh/bitmap';
import type { Mesh } from '../../../shared/models/mesh/mesh';
import { Geometry, quadIndices, SAMPLING, WRAP, type Attribute, type Device } from './device';

export interface MeshBuffers {
  /** Positions are stored relative to this, so that a model far from its origin keeps its digits in float32. */
  centre: Vec3;
  surface: Geometry | null;
  wire: Geometry | null;
}

const attribute = (values: Float32Array | Float64Array | undefined, size: number): Attribute | undefined =>
  values && { values: values instanceof Float32Array ? values : new Float32Array(values), size };

function wireGeometry(device: Device, mesh: Mesh, positions: Float32Array): Geometry | null {
  const { lines, points } = mesh;
  const count = lines.length / 2 + points.length;
  if (count === 0) return null;
  const vertexOf = (segment: number, end: number): number =>
    2 * segment < lines.length ? lines[2 * segment + end] : points[segment - lines.length / 2];
  const atEnd = (values: ArrayLike<number> | undefined, end: number, size = 3): Attribute | undefined =>
    attribute(
      values &&
        new Float32Array(4 * size * count).map(
          (_, i) => values[size * vertexOf(Math.floor(i / (4 * size)), end) + (i % size)],
        ),
      size,
    );
  const corners = [0, -1, 0, 1, 1, -1, 1, 1];
  const attributes = {
    position: atEnd(positions, 0),
    other: atEnd(positions, 1),
    color: atEnd(mesh.colors, 0),
    otherColor: atEnd(mesh.colors, 1),
    shift: atEnd(mesh.shifts, 0, 4),
    otherShift: atEnd(mesh.shifts, 1, 4),
    corner: attribute(
      new Float32Array(8 * count).map((_, i) => corners[i % 8]),
      2,
    ),
  };
  return new Geometry(device.engine, attributes, quadIndices(count));
}

function centred({ positions }: Mesh, centre: Vec3): Float32Array {
  const own = new Float32Array(positions.length);
  for (let i = 0; i < own.length; i++) own[i] = positions[i] - centre[i % 3];
  return own;
}

function upload(device: Device, mesh: Mesh): MeshBuffers {
  const centre = mix(mesh.bounds.min, mesh.bounds.max, 0.5);
  const positions = centred(mesh, centre);
  const attributes = {
    position: attribute(positions, 3),
    normal: attribute(mesh.normals, 3),
    color: attribute(mesh.colors, 3),
    uv: attribute(mesh.uvs, 2),
    shift: attribute(mesh.shifts, 4),
  };
  const surface = mesh.triangles.length > 0 ? new Geometry(device.engine, attributes, mesh.triangles) : null;
  return { centre, surface, wire: wireGeometry(device, mesh, positions) };
}

const differsInShifts = (a: Mesh, b: Mesh): boolean => !!b.shifts && sameData(a, { ...b, shifts: a.shifts });

/** Each mesh goes to the GPU once, and stays for as long as frames show it. */
export class MeshStore {
  private readonly stored = new Map<Mesh, MeshBuffers>();

  private readonly textures = new Map<Bitmap, ThinTexture[]>();

  constructor(private readonly device: Device) {}

  texture(bitmap: Bitmap, smooth: boolean): ThinTexture {
    const pair = this.textures.get(bitmap) ?? [];
    this.textures.set(bitmap, pair);
    return (pair[Number(smooth)] ??= this.device.upload(
      bitmap,
      smooth ? SAMPLING.trilinear : SAMPLING.nearest,
      WRAP.repeat,
    ));
  }

  get(mesh: Mesh): MeshBuffers {
    const buffers = this.stored.get(mesh) ?? upload(this.device, mesh);
    this.stored.set(mesh, buffers);
    return buffers;
  }

  keepOnly(draws: readonly MeshDraw[]): void {
    const meshes = new Set(draws.map((draw) => draw.mesh));
    for (const [bitmap, pair] of this.textures) {
      if (
        draws.some(
          ({ mesh, material, lit }) =>
            material.texture === bitmap ||
            lit?.lighting.projectors.some(({ picture }) => picture === bitmap) ||
            mesh.textures?.some((run) => run.bitmap === bitmap),
        )
      )
        continue;
      pair.forEach((texture) => texture.dispose());
      this.textures.delete(bitmap);
    }
    for (const [mesh, { centre, surface, wire }] of this.stored) {
      if (meshes.has(mesh)) continue;
      this.stored.delete(mesh);
      wire?.dispose();
      // An edit of a user's shader changes only the shifts.
      const heir =
        mesh.shifts && [...meshes].find((other) => !this.stored.has(other) && differsInShifts(mesh, other));
      if (!surface || !heir?.shifts) {
        surface?.dispose();
        continue;
      }
      surface.setShifts(heir.shifts);
      this.stored.set(heir, {
        centre,
        surface,
        wire: wire && wireGeometry(this.device, heir, centred(heir, centre)),
      });
    }
  }
}
