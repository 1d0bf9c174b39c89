import { mirrored } from '../../document/editing/mirroring';
import { sizeOfPhoto } from '../../document/photo/matched';
import type { Scene } from '../../document/schema';
import { InputError } from '../../input/input-error';
import { msg, tr } from '../../language/phrases';
import { IDENTITY, invert, multiply, transpose, type Mat4 } from '../../maths/matrix';
import { scale, xyz, type Vec3 } from '../../maths/vector';
import { OTHER_AXES } from '../../models/cameras/file-camera';
import { eyeFromWorld } from '../../pipeline/02-view';
import { CONVENTIONS, lowestDepth, type ConventionName } from '../../pipeline/03-conventions';
import { pipelineOf, type Pipeline } from '../../pipeline/07-vertex';
import type { ImageSize } from '../../pipeline/cameras/camera';
import { fieldOfView, intrinsicsOf, scaleEdges } from '../../pipeline/cameras/lenses';

const plain = (value: number): string => String(Number(value.toPrecision(15)) + 0);
const withPoint = (value: number): string =>
  plain(Number(value.toPrecision(9))).replace(/^(-?\d+)(e|$)/, '$1.0$2');
const float = (value: number): string => `${withPoint(value)}f`;
const list = (values: readonly number[], format = plain): string =>
  values.map((value) => format(value)).join(', ');
const lines = (m: Mat4, format: (value: number) => string): string =>
  m.map((row) => `  ${list(row, format)}`).join(',\n');

/** The arguments of the usual three calls, or null for a camera that none of them builds. */
interface Call {
  kind: 'fov' | 'frustum' | 'box';
  fovY: number;
  aspect: number;
  /** Left, right, bottom, top. */
  edges: number[];
  /** Swapped for reversed Z. */
  planes: [number, number];
}

function callOf({ lens, camera }: Pipeline): Call | null {
  if (
    camera.projection.type === 'matrix' ||
    lens.shear ||
    lens.far === Infinity ||
    (lens.perspective && lens.near === 0)
  )
    return null;
  const planes: [number, number] = lens.reversedZ ? [lens.far, lens.near] : [lens.near, lens.far];
  const { left, right, bottom, top } = scaleEdges(lens, lens.perspective ? planes[0] : 1);
  const isCentred = left === -right && bottom === -top && top > 0;
  return {
    kind: !lens.perspective ? 'box' : isCentred ? 'fov' : 'frustum',
    fovY: fieldOfView(2 * lens.top),
    aspect: right / top,
    edges: [left, right, bottom, top],
    planes,
  };
}

const poseOf = ({ camera }: Pipeline, vector: (point: Vec3) => string): string =>
  [camera.eye, camera.target, camera.up].map(vector).join(', ');

function glm(pipeline: Pipeline): string {
  const { convention, clipFromEye } = pipeline;
  const call = callOf(pipeline);
  const hand = convention.forwardZ > 0 ? 'LH' : 'RH';
  const suffix = `${hand}_${lowestDepth(convention) < 0 ? 'NO' : 'ZO'}`;
  // GLM's releases disagree on the sign of a left-handed frustum's shift.
  const usable = call && !(call.kind === 'frustum' && hand === 'LH') ? call : null;
  const built = !usable
    ? `glm::mat4(\n${lines(transpose(clipFromEye), float)})`
    : usable.kind === 'fov'
      ? `glm::perspective${suffix}(glm::radians(${float(usable.fovY)}), ${list([usable.aspect, ...usable.planes], float)})`
      : `glm::${usable.kind === 'box' ? 'ortho' : 'frustum'}${suffix}(${list([...usable.edges, ...usable.planes], float)})`;
  const flip =
    usable && convention.topY < 0 ? 'glm::scale(glm::mat4(1.0f), glm::vec3(1.0f, -1.0f, 1.0f)) * ' : '';
  return `glm::mat4 view = glm::lookAt${hand}(${poseOf(pipeline, (point) => `glm::vec3(${list(point, float)})`)});\nglm::mat4 projection = ${flip}${built};`;
}

function three(pipeline: Pipeline): string {
  const { camera, convention, lens, clipFromEye } = pipeline;
  const call = callOf(pipeline);
  const isUsual = call && call.kind !== 'frustum' && convention.name === 'opengl' && !lens.reversedZ;
  const [left, right, bottom, top] = call?.edges ?? [];
  const made = !isUsual
    ? `${lens.perspective ? 'Perspective' : tr`Orthographic`}Camera()`
    : call.kind === 'fov'
      ? `PerspectiveCamera(${list([call.fovY, call.aspect, ...call.planes])})`
      : `OrthographicCamera(${list([left, right, top, bottom, ...call.planes])})`;
  const system = `THREE.${convention.name === 'opengl' ? 'WebGL' : 'WebGPU'}CoordinateSystem`;
  const matrix = call
    ? `make${call.kind === 'box' ? tr`Orthographic` : 'Perspective'}(${list([left, right, top, bottom, ...call.planes])}, ${system})`
    : `set(\n${lines(clipFromEye, plain)})`;
  return [
    `const camera = new THREE.${made};`,
    ...(isUsual
      ? []
      : [
          `camera.projectionMatrix.${matrix};`,
          'camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();',
        ]),
    `camera.position.set(${list(camera.eye)});`,
    `camera.up.set(${list(camera.up)});`,
    `camera.lookAt(${list(camera.target)});`,
  ].join('\n');
}

function babylon(pipeline: Pipeline): string {
  const { convention, clipFromEye } = pipeline;
  const call = callOf(pipeline);
  const hand = convention.forwardZ > 0 ? 'LH' : 'RH';
  const halfRange = lowestDepth(convention) === 0;
  const built =
    call?.kind === 'fov'
      ? `PerspectiveFov${hand}(${plain(call.fovY)} * Math.PI / 180, ${list([call.aspect, ...call.planes])}, ${halfRange})`
      : call?.kind === 'box' && !(halfRange && hand === 'RH')
        ? `OrthoOffCenter${hand}(${list([...call.edges, ...call.planes])}, ${halfRange})`
        : `FromValues(\n${lines(transpose(clipFromEye), plain)})`;
  return `const view = BABYLON.Matrix.LookAt${hand}(${poseOf(pipeline, (point) => `new BABYLON.Vector3(${list(point)})`)});\nconst projection = BABYLON.Matrix.${built};`;
}

function directXMath(pipeline: Pipeline): string {
  const call = callOf(pipeline);
  const hand = pipeline.convention.forwardZ > 0 ? 'LH' : 'RH';
  const built = !call
    ? `XMMatrixSet(\n${lines(transpose(pipeline.clipFromEye), float)})`
    : call.kind === 'fov'
      ? `XMMatrixPerspectiveFov${hand}(XMConvertToRadians(${float(call.fovY)}), ${list([call.aspect, ...call.planes], float)})`
      : `XMMatrix${call.kind === 'box' ? tr`Orthographic` : 'Perspective'}OffCenter${hand}(${list([...call.edges, ...call.planes], float)})`;
  return `XMMATRIX view = XMMatrixLookAt${hand}(${poseOf(pipeline, (point) => `XMVectorSet(${list([...point, 0], float)})`)});\nXMMATRIX projection = ${built};`;
}

/** In OpenCV's terms, for a right-handed world. */
function calibrationOf(
  { camera, lens }: Pipeline,
  size: ImageSize,
): { K: ReturnType<typeof intrinsicsOf>; extrinsic: Mat4 } {
  if (!lens.perspective || camera.projection.type === 'matrix')
    throw new InputError(tr`OpenCV’s K is for a perspective lens, and not a parallel one or a typed matrix.`);
  return { K: intrinsicsOf(lens, size), extrinsic: multiply(OTHER_AXES, eyeFromWorld(camera, -1)) };
}

/** What rounding has left of a zero is written as one. */
const tidied = (value: number): string => plain(Math.abs(value) < 1e-11 ? 0 : Number(value.toPrecision(11)));
const table = (rows: readonly (readonly number[])[]): string =>
  rows.map((row) => `    [${list(row, tidied)}],\n`).join('');

function openCv(pipeline: Pipeline, size: ImageSize): string {
  const { K, extrinsic } = calibrationOf(pipeline, size);
  const rows = extrinsic.slice(0, 3);
  return [
    `# For a picture of ${size.width} x ${size.height}, with pixel centres on whole numbers. A point X of the world is at K (R X + t).`,
    `K = np.array([\n${table([
      [K.fx, 0, K.cx],
      [0, K.fy, K.cy],
      [0, 0, 1],
    ])}], dtype=float)`,
    `R = np.array([\n${table(rows.map(xyz))}], dtype=float)`,
    `t = np.array([${list(
      rows.map((row) => row[3]),
      tidied,
    )}], dtype=float)`,
  ].join('\n');
}

/** In millimetres. */
const SENSOR = 36;

function blender(pipeline: Pipeline, size: ImageSize): string {
  const { lens, camera } = pipeline;
  if (camera.projection.type === 'matrix' || lens.shear)
    throw new InputError(tr`Blender has no camera for a typed matrix or an oblique projection.`);
  const [x, y, z, w] = invert(eyeFromWorld(camera, -1)) ?? IDENTITY;
  const [wide, high] = [lens.right - lens.left, lens.top - lens.bottom];
  const stretch = (wide / size.width) * (size.height / high);
  return [
    '# Blender has z up, so our (x, y, z) is its (x, -z, y). Run this in its Python console or text editor.',
    'import bpy, mathutils',
    'data = bpy.data.cameras.new("Frustum Lab")',
    'data.sensor_fit = "HORIZONTAL"',
    lens.perspective
      ? `data.sensor_width, data.lens = ${SENSOR}, ${tidied(SENSOR / wide)}`
      : `data.type, data.ortho_scale = "ORTHO", ${tidied(wide)}`,
    `data.shift_x, data.shift_y = ${list([(lens.left + lens.right) / (2 * wide), (lens.bottom + lens.top) / (2 * wide)], tidied)}`,
    `data.clip_start, data.clip_end = ${list([Math.max(lens.near, 1e-6), Math.min(lens.far, 1e6)], tidied)}`,
    'camera = bpy.data.objects.new("Frustum Lab", data)',
    `camera.matrix_world = mathutils.Matrix([\n${table([x, scale(z, -1), y, w])}])`,
    'scene = bpy.context.scene',
    'scene.collection.objects.link(camera)',
    'scene.camera = camera',
    `scene.render.resolution_x, scene.render.resolution_y = ${size.width}, ${size.height}`,
    `scene.render.pixel_aspect_x, scene.render.pixel_aspect_y = ${list([Math.max(1, stretch), Math.max(1, 1 / stretch)], (value) => plain(Number(value.toPrecision(7))))}`,
  ].join('\n');
}

interface Snippet {
  title: string;
  /** The conventions that a library has, its usual one first. Absent for a plain matrix. */
  conventions?: readonly ConventionName[];
  /** Its world is right-handed whatever the scene's is, and it counts a photograph's own pixels. */
  isRightHanded?: boolean;
  write(pipeline: Pipeline, size: ImageSize): string;
}

export const SNIPPETS = {
  latex: {
    title: 'LaTeX',
    write: ({ clipFromEye }) =>
      `\\begin{bmatrix}\n${clipFromEye.map((row) => `  ${row.map((value) => plain(Number(value.toPrecision(6)))).join(' & ')}`).join(' \\\\\n')}\n\\end{bmatrix}`,
  },
  numpy: {
    title: 'NumPy',
    write: ({ clipFromEye }) =>
      `projection = np.array([\n${clipFromEye.map((row) => `    [${list(row)}],\n`).join('')}])`,
  },
  glsl: {
    title: 'GLSL',
    write: ({ clipFromEye }) =>
      `// Column by column.\nconst mat4 projection = mat4(\n${lines(transpose(clipFromEye), withPoint)});`,
  },
  c: {
    title: msg`C array`,
    write: ({ clipFromEye }) =>
      `/* Column by column. */\nconst float projection[16] = {\n${lines(transpose(clipFromEye), float)}\n};`,
  },
  glm: { title: 'GLM', conventions: ['opengl', 'opengl-lh', 'webgpu', 'vulkan', 'direct3d'], write: glm },
  three: { title: 'three.js', conventions: ['opengl', 'webgpu'], write: three },
  babylon: {
    title: 'Babylon.js',
    conventions: ['opengl', 'opengl-lh', 'webgpu', 'direct3d'],
    write: babylon,
  },
  directxmath: { title: 'DirectXMath', conventions: ['webgpu', 'direct3d'], write: directXMath },
  blender: { title: 'Blender', isRightHanded: true, write: blender },
  opencv: { title: msg`OpenCV’s K, R and t`, isRightHanded: true, write: openCv },
} satisfies Record<string, Snippet>;

export type SnippetName = keyof typeof SNIPPETS;

/** The scene's camera as code. A library that lacks the scene's convention gets the same camera in its own. */
export function snippetOf(scene: Scene, name: SnippetName): string {
  const { conventions, isRightHanded, write }: Snippet = SNIPPETS[name];
  const [width, height] = scene.photo ? sizeOfPhoto(scene.photo) : [scene.image.width, scene.image.height];
  const size = { width, height };
  if (isRightHanded && CONVENTIONS[scene.convention].forwardZ > 0)
    return `# The scene's world is left-handed, so z has changed its sign.\n${write(pipelineOf({ ...mirrored(scene), convention: 'opengl' }), size)}`;
  if (!conventions) return write(pipelineOf(scene), size);
  const isKept = conventions.includes(scene.convention) || scene.camera.projection.type === 'matrix';
  const convention = isKept ? scene.convention : conventions[0];
  const { title, forwardZ, depths } = CONVENTIONS[convention];
  return `// ${title}'s convention: ${forwardZ > 0 ? 'left' : 'right'}-handed, depth ${depths[0]} to ${depths[1]}.\n${write(pipelineOf({ ...scene, convention }), size)}`;
}
