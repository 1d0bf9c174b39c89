import type { Node, Primitive } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import { InputError, messageOf } from '../input/input-error';
import { tr } from '../language/phrases';
import { cofactors, transform, type Mat4 } from '../maths/matrix';
import { degrees, range } from '../maths/scalar';
import { add, dot, mapVector, mix, normalize, xyz, type Vec2, type Vec4 } from '../maths/vector';
import { checkCameraCount, type FileCamera } from './cameras/file-camera';
import { usualDistance } from './cameras/surroundings';
import { readGltfDocument } from './gltf-document';
import { GltfPictures } from './gltf-materials';
import { instanceCountOf, morphed, placesOf, skinning, worldMatrixOf } from './gltf-pose';
import { assembleMesh } from './mesh/assemble';
import type { Bitmap } from './mesh/bitmap';
import { boundsAround, flatMesh } from './mesh/mesh';
import { normalMatrixOf } from './mesh/shading';
import { checkCoordinates, checkTriangleCount, type Model, type ModelSource } from './source';

const REPEAT = 10497;
const MODES = { points: 0, lines: 1, loop: 2, strip: 3, triangles: 4, triangleStrip: 5, fan: 6 };

/** glTF's colours are linear, and ours are as the screen shows them. */
const toScreen = (linear: number): number =>
  linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;

/** glTF counts v from the top of a picture, and we from the bottom. */
function uvOf([u, v]: Vec4, change: Transform | null | undefined): Vec2 {
  if (!change) return [u, 1 - v];
  const [[su, sv], [du, dv], angle] = [change.getScale(), change.getOffset(), change.getRotation()];
  return [
    du + su * u * Math.cos(angle) + sv * v * Math.sin(angle),
    1 - (dv - su * u * Math.sin(angle) + sv * v * Math.cos(angle)),
  ];
}

function triangleOrder(mode: number, count: number): number[] {
  if (mode === MODES.triangles) return range(count - (count % 3));
  const corners = (i: number): number[] =>
    mode === MODES.fan ? [0, i + 1, i + 2] : [i, i + 1 + (i % 2), i + 2 - (i % 2)];
  return mode > MODES.triangles ? range(Math.max(0, count - 2)).flatMap(corners) : [];
}

function lineOrder(mode: number, count: number): number[] {
  if (mode === MODES.lines) return range(count - (count % 2));
  return mode === MODES.loop || mode === MODES.strip
    ? range(Math.max(0, count - Number(mode === MODES.strip))).flatMap((i) => [i, (i + 1) % count])
    : [];
}

/** Gathers every primitive of a scene into one mesh, in the file's own coordinates. */
class GltfGatherer {
  private readonly positions: number[] = [];
  private readonly colors: number[] = [];
  private readonly normals = { values: [] as number[], indices: [] as number[] };
  private readonly uvs: number[] = [];
  private readonly triangles: number[] = [];
  private readonly lines: number[] = [];
  private readonly points: number[] = [];
  private readonly textures: { first: number; count: number; bitmap: Bitmap }[] = [];
  private readonly pictures: GltfPictures;
  private isColored = false;
  private hasUvs = false;

  constructor(private readonly source: ModelSource) {
    this.pictures = new GltfPictures(source);
  }

  async add(node: Node, primitive: Primitive, place: Mat4): Promise<void> {
    const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
    const base = this.positions.length / 3;
    if (count === 0) return;
    const matrixOf = skinning(node, primitive) ?? (() => place);
    const matrix = matrixOf(0);
    this.addVertices(node, primitive, matrixOf, count);
    const indices = primitive.getIndices()?.getArray();
    const vertexAt = (at: number): number => {
      const vertex = indices ? indices[at] : at;
      if (!(vertex < count))
        throw new InputError(tr`a primitive uses vertex ${vertex}, and has only ${count}`);
      return base + vertex;
    };
    const [mode, length, first] = [primitive.getMode(), indices?.length ?? count, this.triangles.length];
    const isMirrored = dot(matrix[0], cofactors(matrix)[0]) < 0;
    const hasNormals = !!primitive.getAttribute('NORMAL');
    triangleOrder(mode, length).forEach((_, i, order) => {
      const vertex = vertexAt(order[isMirrored ? i + 2 - 2 * (i % 3) : i]);
      this.triangles.push(vertex);
      this.normals.indices.push(hasNormals ? vertex : -1);
    });
    for (const at of lineOrder(mode, length)) this.lines.push(vertexAt(at));
    if (mode === MODES.points) for (let at = 0; at < length; at++) this.points.push(vertexAt(at));
    const bitmap = await this.pictures.of(primitive.getMaterial());
    this.hasUvs ||= !!bitmap;
    if (bitmap) this.textures.push({ first, count: this.triangles.length - first, bitmap });
  }

  finish(): Model {
    const { positions, triangles, lines, points, normals, textures } = this;
    checkCoordinates(positions);
    const uvs = this.hasUvs ? { values: this.uvs, indices: triangles } : undefined;
    return assembleMesh({
      positions,
      triangles,
      lines,
      points,
      normals,
      textures,
      uvs,
      colors: this.isColored ? this.colors : undefined,
    });
  }

  private addVertices(
    node: Node,
    primitive: Primitive,
    matrixOf: (vertex: number) => Mat4,
    count: number,
  ): void {
    const material = primitive.getMaterial();
    const info = material?.getBaseColorTextureInfo();
    const change = info?.getExtension<Transform>('KHR_texture_transform');
    const uvName = `TEXCOORD_${change?.getTexCoord() ?? info?.getTexCoord() ?? 0}`;
    const position = morphed(node, primitive, 'POSITION', [0, 0, 0, 1]);
    const normal = morphed(node, primitive, 'NORMAL', [0, 0, 0, 0]);
    const color = morphed(node, primitive, 'COLOR_0', [1, 1, 1, 1]);
    const uv = morphed(node, primitive, uvName, [0, 0, 0, 0]);
    const factor = material?.getBaseColorFactor() ?? [1, 1, 1];
    const repeats = !info || (info.getWrapS() === REPEAT && info.getWrapT() === REPEAT);
    this.isColored ||= !!(material ?? primitive.getAttribute('COLOR_0'));
    this.hasUvs ||= !!primitive.getAttribute(uvName);
    let [matrix, normalMatrix]: (Mat4 | undefined)[] = [];
    for (let i = 0; i < count; i++) {
      const own = matrixOf(i);
      if (own !== matrix || !normalMatrix) [matrix, normalMatrix] = [own, normalMatrixOf(own)];
      const [levels, place] = [color(i), uvOf(uv(i), change)];
      this.positions.push(...xyz(transform(own, position(i))));
      this.normals.values.push(...normalize(xyz(transform(normalMatrix, normal(i)))));
      this.colors.push(...mapVector(xyz(levels), (level, k) => toScreen(level * factor[k])));
      this.uvs.push(...place);
      if (levels[3] < 1 && material && material.getAlphaMode() !== 'OPAQUE')
        this.source.warn(tr`the alpha of vertex colours is left out`);
      if (!repeats && place.some((part) => Math.abs(part - 0.5) > 0.51))
        this.source.warn(tr`a texture that should be clamped or mirrored is repeated`);
    }
  }
}

function cameraOf(node: Node, index: number): FileCamera[] {
  const camera = node.getCamera();
  if (!camera) return [];
  const matrix = worldMatrixOf(node);
  const [eye, forward, up] = (
    [
      [0, 0, 0, 1],
      [0, 0, -1, 0],
      [0, 1, 0, 0],
    ] as const
  ).map((vector) => xyz(transform(matrix, vector)));
  const far = camera.getZFar();
  const depths = {
    near: camera.getZNear(),
    far: far === Infinity ? 'infinity' : far,
    reversedZ: false,
  } as const;
  const [x, y] = [camera.getXMag(), camera.getYMag()];
  const projection =
    camera.getType() === 'orthographic'
      ? ({ type: 'orthographic', left: -x, right: x, bottom: -y, top: y, ...depths } as const)
      : ({
          type: 'perspective',
          fovY: degrees(camera.getYFov()),
          aspect: camera.getAspectRatio() ?? undefined,
          ...depths,
        } as const);
  return [
    {
      name: camera.getName() || node.getName() || `${camera.getType()} ${index + 1}`,
      eye,
      target: add(eye, normalize(forward)),
      up,
      projection,
    },
  ];
}

async function gather(source: ModelSource): Promise<Model> {
  const root = (await readGltfDocument(source)).getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const nodes: Node[] = scene ? [] : root.listNodes();
  scene?.traverse((node) => nodes.push(node));
  const parts = nodes.flatMap(
    (node) =>
      node
        .getMesh()
        ?.listPrimitives()
        .map((primitive) => ({ node, primitive })) ?? [],
  );
  // A small file can place one mesh many times, so the total is checked before anything is copied.
  checkTriangleCount(
    parts.reduce(
      (sum, { node, primitive }) =>
        sum +
        (instanceCountOf(node) *
          Math.max(
            1,
            primitive.getIndices()?.getCount() ?? 0,
            primitive.getAttribute('POSITION')?.getCount() ?? 0,
          )) /
          3,
      0,
    ),
  );
  const gatherer = new GltfGatherer(source);
  for (const [index, { node, primitive }] of parts.entries()) {
    for (const place of placesOf(node)) await gatherer.add(node, primitive, place);
    source.onProgress(index / parts.length);
  }
  const inScene = new Set(nodes);
  const cameras = root
    .listNodes()
    .filter((node) => node.getCamera() && inScene.has(node))
    .flatMap(cameraOf);
  checkCameraCount(cameras.length);
  if (parts.length > 0 || cameras.length === 0) return { ...gatherer.finish(), cameras };
  const bounds = boundsAround(cameras.map(({ eye }) => eye));
  const away = usualDistance(cameras, []);
  return {
    ...flatMesh({ positions: [] }),
    bounds,
    cameras: cameras.map((camera) => ({ ...camera, target: mix(camera.eye, camera.target, away) })),
    set: { axes: 'opengl', photoPlaces: [] },
  };
}

/** The library trusts its input, so whatever it throws means that the file is at fault. */
export function readGltf(source: ModelSource): Promise<Model> {
  return gather(source).catch((error: unknown) =>
    Promise.reject(
      error instanceof InputError
        ? error
        : new InputError(tr`this glTF file is damaged (${messageOf(error)})`),
    ),
  );
}
