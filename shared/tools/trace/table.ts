import { fixed, withPlainMinus } from '../../input/numbers';
import { tr } from '../../language/phrases';
import type { Vector } from '../../maths/vector';
import type { CameraTrace } from './cameras';
import type { MeshTrace, PrimitiveTrace, Trace, TracedPixel, VertexTrace } from './trace';

export const SPACES = ['object', 'world', 'eye', 'clip', 'ndc', 'window'] as const;

function row(title: string, values: Vector | null): string {
  const cells = values?.map((value) => ` ${withPlainMinus(fixed(value, 6)).padStart(13)}`).join('');
  return `  ${title.padEnd(9)}${cells ?? tr`   none, because w = 0`}`;
}

/** An id could otherwise send escape sequences to the terminal. */
const printable = (id: string): string => id.replace(/\p{Cc}/gu, '\uFFFD');

const vertexBlock = (title: string, vertex: VertexTrace): string[] => [
  `${title}: ${vertex.reason ?? tr`inside`}`,
  ...SPACES.map((space) => row(space, vertex[space])),
];

function primitiveBlocks({ id, vertices, clipped, note }: PrimitiveTrace): string[][] {
  const name = printable(id);
  const blocks = vertices.map((vertex, i) => vertexBlock(clipped ? tr`${name}, vertex ${i}` : name, vertex));
  if (!clipped) return blocks;
  const corners = clipped.flatMap(({ clip, window, color }) => [
    row(tr`clip`, clip),
    row(`  ${tr`window`}`, window),
    row(`  ${tr`color`}`, color),
  ]);
  return [
    ...blocks,
    [tr`${name} after clipping: ${clipped.length} corners${note ? tr`; it ${note}` : ''}`, ...corners],
  ];
}

const meshBlocks = ({ id, triangles, bounds, tracked }: MeshTrace): string[][] => [
  [tr`${printable(id)}: ${triangles} triangles`, row('min', bounds.min), row('max', bounds.max)],
  ...tracked.map((vertex) => vertexBlock(tr`${printable(id)}, vertex ${vertex.vertex}`, vertex)),
];

const cameraBlock = ({ id, eye, direction, up, fovY }: CameraTrace): string[] => [
  tr`camera ${printable(id)}`,
  row(tr`eye`, eye),
  row(tr`direction`, direction),
  row(tr`up`, up),
  row('fovY', [fovY]),
];

const pixelBlock = ({ x, y, color, depth, reason, fragments, ray, world, lights }: TracedPixel): string[] => [
  tr`pixel ${x},${y}: ${printable(reason)}`,
  row(tr`color`, color),
  row(tr`depth`, [depth]),
  ...(ray ? [row(tr`origin`, ray.origin), row(tr`direction`, ray.direction)] : []),
  ...(world ? [row(tr`world`, world)] : []),
  ...(world ? lights : []).flatMap(({ id, window, stored, isLit }) => [
    tr`  light ${printable(id)}: ${isLit ? tr`lit` : stored === null ? tr`outside its frustum` : tr`in shadow`}`,
    row(`  ${tr`window`}`, window),
    ...(stored === null ? [] : [row(`  ${tr`stored`}`, [stored])]),
  ]),
  ...fragments.flatMap((fragment) => [
    tr`  fragment of ${printable(fragment.id)}`,
    row(`  ${tr`depth`}`, [fragment.depth]),
    row(`  ${tr`weights`}`, fragment.weights),
    row(`  ${tr`color`}`, fragment.color),
    row(`  ${tr`affine`}`, fragment.affineColor),
  ]),
];

/** The trace as text for a terminal. */
export function traceTable({ convention, matrices, cameras, objects, pixels }: Trace): string {
  const blocks = [
    ...Object.entries(matrices).map(([name, rows]) => [
      tr`${name} matrix (${convention})`,
      ...rows.map((r) => row('', r)),
    ]),
    ...cameras.map(cameraBlock),
    ...objects.flatMap((object) => ('vertices' in object ? primitiveBlocks(object) : meshBlocks(object))),
    ...pixels.map(pixelBlock),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
