import * as z from 'zod';
import { addObject, replaceObject } from '../../document/editing/objects';
import { name } from '../../document/fields';
import { findObject, isPrimitive } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { msg, tr } from '../../language/phrases';
import { transform, type Mat4 } from '../../maths/matrix';
import { range, sinCos } from '../../maths/scalar';
import {
  add,
  asDirection,
  asPoint,
  AXES,
  centroid,
  cross,
  distance,
  dot,
  length,
  mapVector,
  normalize,
  scale,
  subtract,
  xyz,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { triangleCount, vec3At, vertexAt, type Mesh } from '../../models/mesh/mesh';
import { normalMatrixOf } from '../../models/mesh/shading';
import { bound } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { SHAPES } from '../../stage/figures/shapes';
import { findPlaced, type Placed } from '../../stage/setup/placed';
import type { Viewport } from '../../stage/sketching/layer';

const switches = defineSwitches({
  /** The object whose normals are drawn. */
  normals: name.optional(),
  /** What carries them, and shades every surface. With both, shading is right. */
  normalsBy: z.enum(['inverse-transpose', 'model', 'both']).default('both'),
});

const DIRECTIONS = 12;
const MOST_SEARCHED = 4000;

/** Points of the surface whose normals point all the way round, in the object's own xy plane where there are such. */
function samplesOf({ mesh }: Placed): { point: Vec3; normal: Vec3 }[] {
  const count = Math.min(triangleCount(mesh), MOST_SEARCHED);
  const faces = range(count).map((i) => {
    const first = 3 * Math.floor((i * triangleCount(mesh)) / count);
    const corners = [...mesh.triangles.subarray(first, first + 3)];
    return {
      point: centroid(corners.map((index) => vertexAt(mesh, index))),
      normal: normalize(centroid(corners.map((index) => vec3At(mesh.normals, index)))),
    };
  });
  // On a smooth surface a vertex may face a direction more exactly than any triangle's middle does.
  for (const index of range(Math.min(mesh.vertexCount, MOST_SEARCHED)))
    faces.push({ point: vertexAt(mesh, index), normal: vec3At(mesh.normals, index) });
  const facing = (direction: Vec3): (typeof faces)[number] =>
    faces.reduce((best, face) =>
      dot(face.normal, direction) > dot(best.normal, direction) + 1e-6 ? face : best,
    );
  return count === 0
    ? []
    : [...new Set(range(DIRECTIONS).map((i) => facing([...sinCos((360 * i) / DIRECTIONS), 0])))];
}

const samples = new WeakMap<Mesh, ReturnType<typeof samplesOf>>();

function drawNormals({ pen, showing, context: { scene, setup, theme } }: Viewport): void {
  const { normals, normalsBy } = switches.of(scene);
  const placed = findPlaced(setup, { object: normals ?? '' });
  if (!placed) return;
  const model = showing.modelMatrix(placed);
  const own = samples.get(placed.mesh) ?? samplesOf(placed);
  samples.set(placed.mesh, own);
  const size =
    0.16 * length(transform(model, asDirection(subtract(placed.mesh.bounds.max, placed.mesh.bounds.min))));
  const carried = (matrix: Mat4, vector: Vec3): Vec4 =>
    asDirection(scale(normalize(xyz(transform(matrix, asDirection(vector)))), size));
  const ways = [
    {
      matrix: normalMatrixOf(model),
      color: theme.line,
      text: tr`by $(M^{-1})^{\\mathsf{T}}$`,
      isShown: normalsBy !== 'model',
    },
    { matrix: model, color: theme.warning, text: tr`by $M$`, isShown: normalsBy !== 'inverse-transpose' },
  ];
  // The one that the two ways disagree on most gets the names and the right angle.
  const error = ({ normal }: (typeof own)[number]): number =>
    distance(carried(ways[0].matrix, normal), carried(model, normal));
  const named = own.reduce(
    (worst, sample) => (error(sample) > error(worst) + 1e-3 * size ? sample : worst),
    own[0],
  );
  for (const sample of own) {
    const foot = transform(model, asPoint(sample.point));
    const tips = ways.map(({ matrix }) => add(foot, carried(matrix, sample.normal)));
    for (const i of [1, 0]) {
      const { color, text, isShown } = ways[i];
      const side = isShown && pen.arrow(foot, tips[i], { color, width: 4, layer: 'top' });
      if (side && sample === named) pen.label(tips[i], text, { color, side, rank: 'subject' });
    }
    if (sample !== named) continue;
    const tangent = carried(
      model,
      cross(sample.normal, Math.abs(sample.normal[2]) < 0.9 ? AXES[2] : AXES[0]),
    );
    pen.line(subtract(foot, tangent), add(foot, tangent), { color: theme.ink, width: 3, layer: 'top' });
    if (ways[0].isShown)
      SHAPES['right-angle']({ pen, color: theme.line, width: 4, dash: 0, offset: undefined }, [
        tips[0],
        foot,
        add(foot, tangent),
      ]);
  }
}

/** The selected solid, or else a squashed ball, on which the two ways differ. */
function withNormals(scene: Scene): Scene {
  const selected = findObject(scene, scene.stage.selected?.object);
  const isUneven =
    selected &&
    !isPrimitive(selected) &&
    selected.type !== 'group' &&
    (selected.transforms || new Set(selected.scale).size > 1);
  if (isUneven) return switches.set(scene, { normals: selected.id });
  const added = addObject(scene, 'sphere');
  const ball = added.objects[added.objects.length - 1];
  return switches.set(
    replaceObject(added, {
      ...ball,
      scale: mapVector(ball.scale, (value, axis) => value * [1.6, 0.6, 0.6][axis]),
    }),
    { normals: ball.id },
  );
}

export const normals: Topic = {
  order: 25,
  switches,
  references: (scene) =>
    [switches.of(scene).normals].flatMap((id) => (id === undefined ? [] : [{ field: 'show.normals', id }])),
  renamed: (scene, id, next) =>
    switches.of(scene).normals === id ? switches.set(scene, { normals: next }) : scene,
  rasterState: (scene) => ({ shadesByModel: switches.of(scene).normalsBy === 'model' }),
  layers: [{ name: 'normals', before: { world: 'points' }, draw: drawNormals }],
  commands: [
    {
      id: 'show.normals',
      label: msg`Normals, carried two ways`,
      place: ['Show', 4],
      isOn: (scene) => switches.of(scene).normals !== undefined,
      run: (scene) =>
        switches.of(scene).normals === undefined
          ? withNormals(scene)
          : switches.set(scene, { normals: undefined, normalsBy: 'both' }),
    },
  ],
  sections(scene) {
    const options = {
      both: tr`Both ways`,
      'inverse-transpose': tr`The inverse transpose`,
      model: tr`The model matrix, and shade so`,
    };
    return switches.of(scene).normals === undefined
      ? []
      : [
          {
            title: tr`Normals`,
            isLive: true,
            controls: [{ kind: 'choice', ...bound(switches, scene, 'normalsBy', tr`carried by`), options }],
          },
        ];
  },
};
