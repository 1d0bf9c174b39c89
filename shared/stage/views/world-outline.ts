import { isIn } from '../../document/figure';
import { isGround } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { unlessFaulty } from '../../input/input-error';
import { IDENTITY, transform } from '../../maths/matrix';
import { range } from '../../maths/scalar';
import { asPoint, distance, mix, xyz, type Vec3, type Vec4 } from '../../maths/vector';
import { boundsAround, boxCorners, vertexAt } from '../../models/mesh/mesh';
import type { PlaneName } from '../../pipeline/05-clipping';
import { followVertex, isEyeAtInfinity } from '../../pipeline/07-vertex';
import { pointsOf } from '../figures/anchors';
import { cameraTail } from '../layers/camera-body';
import { farStandIn } from '../layers/far-break';
import { layerOpacity, objectOpacity } from '../setup/focus';
import { findPlaced, framedBounds, type Placed } from '../setup/placed';
import type { Setup } from '../setup/setup';
import { leadSubject } from '../setup/subjects';
import type { Situation } from '../sketching/context';

/** Pulls a point in until it is within `limit` of `centre`, so that one stray object cannot shrink the rest. */
function within(point: Vec3, centre: Vec3, limit: number): Vec3 {
  return mix(centre, point, Math.min(1, limit / distance(point, centre)) || 0);
}

/** The back of the camera, or as near it as is worth framing when a dolly has taken it far away. */
export function framedTail(setup: Setup): Vec3 {
  const { eye, target } = setup.pipeline.camera;
  const limit = 1.5 * setup.reach;
  return isEyeAtInfinity(setup.pipeline)
    ? mix(target, eye, limit / distance(eye, target))
    : within(xyz(cameraTail(setup)), target, limit);
}

const facesOf = ({ volume }: Setup, wanted: PlaneName): readonly Vec4[] =>
  volume.faces.find(({ plane }) => plane === wanted)?.corners ?? [];

/** What the world view keeps in frame. */
export function worldOutline(setup: Setup): Vec3[] {
  const camera = (setup.rig.length ? setup.rig : [setup]).flatMap((member) => [
    ...(member.reachedVolume ? [...facesOf(member, 'near'), ...farStandIn(member)] : member.framedVolume).map(
      (corner) => xyz(transform(member.worldFromEye, corner)),
    ),
    framedTail(member),
  ]);
  const { min, max } = boundsAround(camera);
  const limit = 1.2 * Math.max(distance(min, max), setup.reach);
  return [...camera, ...setup.contentCorners.map((corner) => within(xyz(corner), mix(min, max, 0.5), limit))];
}

const cornersOf = ({ mesh, worldFromObject }: Placed): Vec3[] =>
  (mesh.vertexCount <= 8
    ? range(mesh.vertexCount).map((i) => vertexAt(mesh, i))
    : boxCorners(framedBounds(mesh))
  ).map((corner) => xyz(transform(worldFromObject, asPoint(corner))));

/** The object that is selected or followed, however far it has strayed: it is why somebody is looking. */
export function soughtCorners(scene: Scene, setup: Setup): Vec3[] {
  const placed = findPlaced(setup, scene.stage.selected) ?? leadSubject(scene, setup)?.placed;
  const corners = placed ? cornersOf(placed) : [];
  // One that is partly in view is found by that part.
  return corners.some((corner) => followVertex(setup.pipeline, IDENTITY, corner).inside) ||
    (placed && isGround(placed.object))
    ? []
    : corners;
}

/** The points and objects that a scene's focus names. */
export const namedInFrame = ({ scene: { focus }, setup, scope }: Situation): Vec3[] =>
  (focus?.frame ?? []).flatMap((source) => {
    const placed = findPlaced(setup, { object: source });
    return placed
      ? cornersOf(placed)
      : unlessFaulty(() => pointsOf({ type: 'label', on: [source] }, scope).map(xyz));
  });

/** Those, or else whatever the focus leaves showing; null if that is the usual outline. */
export function focusedOutline(situation: Situation): Vec3[] | null {
  const { scene: asking, setup, scope } = situation;
  const { annotations = {} } = asking;
  const named = namedInFrame(situation);
  if (named.length > 0) return named;
  const shows = (layer: string): boolean => layerOpacity(asking, 'world', layer) > 0;
  const hasVolume = shows('sides') || shows('far');
  if (hasVolume && (shows('camera') || setup.reachedVolume || setup.rig.length > 0)) return null;
  return [
    ...setup.placed.filter(({ object }) => objectOpacity(asking, object.id) > 0).flatMap(cornersOf),
    ...(shows('camera')
      ? [framedTail(setup)]
      : shows('rays') || (hasVolume && setup.pipeline.lens.perspective)
        ? [setup.pipeline.camera.eye]
        : []),
    ...(hasVolume ? setup.framedVolume : shows('near') ? facesOf(setup, 'near') : []).map((corner) =>
      xyz(transform(setup.worldFromEye, corner)),
    ),
    ...Object.values(annotations).flatMap((annotation) =>
      isIn(annotation, 'world') ? unlessFaulty(() => pointsOf(annotation, scope).map(xyz)) : [],
    ),
  ];
}
