import { sizeOfPhoto } from '../../document/photo/matched';
import type { Scene, Target } from '../../document/schema';
import type { Frame } from '../../drawing/frame';
import { fromStage, toStage } from '../../drawing/panel-space';
import { meetsHull } from '../../maths/hull';
import { invert, transform, type Mat4 } from '../../maths/matrix';
import { around, containsPoint } from '../../maths/rect';
import { clamp } from '../../maths/scalar';
import {
  asPoint,
  cross,
  distance,
  dot,
  mix,
  normalize,
  scale,
  subtract,
  weightedSum,
  xy,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import { vertexAt, type Mesh } from '../../models/mesh/mesh';
import { clipPlanes, clipPrimitive } from '../../pipeline/05-clipping';
import { pipelineOf } from '../../pipeline/07-vertex';
import { flipRow } from '../../pipeline/10-fragments';
import { splitHandle, type Handle, type HandleId, type View } from '../sketching/context';
import { PointerRay } from './pointer-ray';

/** What is under the pointer. `point` is in the world for a handle, and in the object otherwise. */
export type Hit =
  { kind: 'handle'; handle: Handle; point: Vec3 } | { kind: 'object'; target: Target; point: Vec3 };

type Body = View['bodies'][number];

/** In units. */
const REACH = { vertex: 14, handle: 9, knob: 22, line: 8 };
const PANEL_PLANES = clipPlanes([-1, 1], 1, 1);

/** Every vertex in the panel's clip space, shifted so that the pointer is at x = y = 0. */
function aroundPointer({ positions }: Mesh, m: Mat4, [px, py]: Vec2): Float64Array {
  const rows = [subtract(m[0], scale(m[3], px)), subtract(m[1], scale(m[3], py)), m[2], m[3]];
  const result = new Float64Array((4 * positions.length) / 3);
  rows.forEach(([a, b, c, d], k) => {
    for (let i = 0, j = k; i < positions.length; i += 3, j += 4)
      result[j] = a * positions[i] + b * positions[i + 1] + c * positions[i + 2] + d;
  });
  return result;
}

function isShown(body: Body, point: Vec3): boolean {
  const [x, y, z, w] = transform(body.cameraFromObject, asPoint(point));
  return !body.onlyInside || Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= w;
}

interface Candidate {
  body: Body;
  point: Vec3;
  depth: number;
}

function nearestSurface(view: View, at: Vec2, body: Body): Candidate | null {
  const { mesh } = body;
  const clip = aroundPointer(mesh, body.panelFromObject, xy(fromStage(view.rect, at, 0)));
  let best: Candidate | null = null;
  for (let i = 0; i < mesh.triangles.length; i += 3) {
    const a = 4 * mesh.triangles[i];
    const b = 4 * mesh.triangles[i + 1];
    const c = 4 * mesh.triangles[i + 2];
    const wa = clip[b] * clip[c + 1] - clip[c] * clip[b + 1];
    const wb = clip[c] * clip[a + 1] - clip[a] * clip[c + 1];
    const wc = clip[a] * clip[b + 1] - clip[b] * clip[a + 1];
    const sum = wa + wb + wc;
    if (wa * sum < 0 || wb * sum < 0 || wc * sum < 0 || sum === 0) continue;
    const w = (wa * clip[a + 3] + wb * clip[b + 3] + wc * clip[c + 3]) / sum;
    const depth = (wa * clip[a + 2] + wb * clip[b + 2] + wc * clip[c + 2]) / sum / w;
    if (w <= 0 || Math.abs(depth) > 1 || (best && depth >= best.depth)) continue;
    const point = weightedSum(
      [a, b, c].map((corner) => vertexAt(mesh, corner / 4)),
      [wa / sum, wb / sum, wc / sum],
    );
    if (isShown(body, point)) best = { body, point, depth };
  }
  return best;
}

const frontSurface = (view: View, at: Vec2): Candidate | undefined =>
  view.bodies.flatMap((body) => nearestSurface(view, at, body) ?? []).sort((a, b) => a.depth - b.depth)[0];

/** How far along a segment the point nearest to `at` is, and how far from `at`. */
export function nearestOnSegment(from: Vec2, to: Vec2, at: Vec2): { t: number; gap: number } {
  const along = subtract(to, from);
  const t = clamp(dot(subtract(at, from), along) / dot(along, along) || 0, 0, 1);
  return { t, gap: distance(mix(from, to, t), at) };
}

function lineNear(view: View, at: Vec2, reach: number): Hit | undefined {
  for (const { id, mesh, panelFromObject } of view.bodies) {
    for (let i = 0; i < Math.min(mesh.lines.length, 20_000); i += 2) {
      const ends = [vertexAt(mesh, mesh.lines[i]), vertexAt(mesh, mesh.lines[i + 1])];
      const kept = clipPrimitive(
        ends.map((end) => transform(panelFromObject, asPoint(end))),
        PANEL_PLANES,
      );
      if (kept.length < 2) continue;
      const { t, gap } = nearestOnSegment(
        xy(toStage(view.rect, kept[0].clip)),
        xy(toStage(view.rect, kept[1].clip)),
        at,
      );
      if (gap <= reach)
        return {
          kind: 'object',
          target: { object: id },
          point: weightedSum(ends, mix(kept[0].weights, kept[1].weights, t)),
        };
    }
  }
  return undefined;
}

interface NearVertex extends Candidate {
  vertex: number;
  gap: number;
  screen: Vec2;
}

function verticesNear(view: View, at: Vec2, reach: number): NearVertex[] {
  const { rect } = view;
  return view.bodies
    .flatMap((body) => {
      const clip = aroundPointer(body.mesh, body.panelFromObject, xy(fromStage(rect, at, 0)));
      const found: NearVertex[] = [];
      for (let vertex = 0; vertex < body.mesh.vertexCount; vertex++) {
        const w = clip[4 * vertex + 3];
        const dx = (clip[4 * vertex] * rect.width) / (2 * w);
        const dy = (-clip[4 * vertex + 1] * rect.height) / (2 * w);
        if (!(w > 0 && dx * dx + dy * dy <= reach * reach)) continue;
        const point = vertexAt(body.mesh, vertex);
        if (!isShown(body, point)) continue;
        found.push({
          body,
          vertex,
          point,
          depth: clip[4 * vertex + 2] / w,
          gap: Math.hypot(dx, dy),
          screen: [at[0] + dx, at[1] + dy],
        });
      }
      return found;
    })
    .sort((a, b) => a.gap - b.gap);
}

function handleNear(
  view: View,
  at: Vec2,
  unit: number,
  isWanted: (handle: Handle) => boolean,
  reach: number,
): Hit | undefined {
  const [best] = view.handles
    .filter((handle) => !handle.isFace && isWanted(handle))
    .map((handle) => ({
      handle,
      ...nearestOnSegment(handle.screen[0], handle.screen[1] ?? handle.screen[0], at),
    }))
    .sort((a, b) => a.gap - b.gap);
  if (!best || best.gap > reach * unit) return undefined;
  const { world } = best.handle;
  return { kind: 'handle', handle: best.handle, point: mix(world[0], world[1] ?? world[0], best.t) };
}

function faceUnder(view: View, at: Vec2, id: HandleId): Hit | undefined {
  const handle = view.handles.find(
    (one) => one.isFace && one.id === id && one.screen.length > 2 && meetsHull(around(at, 0), one.screen),
  );
  if (!handle) return undefined;
  const [a, b, c] = handle.world;
  const ray = new PointerRay(
    view.rect,
    view.panelFromWorld,
    a,
    xy(toStage(view.rect, transform(view.panelFromWorld, asPoint(a)))),
  );
  const point = ray.onPlane(at, normalize(cross(subtract(b, a), subtract(c, a))));
  return point ? { kind: 'handle', handle, point } : undefined;
}

/** How many of the nearest vertices are tested for being hidden; each test goes over every triangle. */
const MOST_TESTED = 4;

/** Marked vertices first, since they are drawn on top; then the camera, other vertices, lines, the near plane, surfaces and the far plane. */
export function pick(view: View, scene: Scene, at: Vec2, unit: number): Hit | undefined {
  if (!containsPoint(view.rect, at)) return undefined;
  const asHit = (found: NearVertex | undefined): Hit | undefined =>
    found && { kind: 'object', target: { object: found.body.id, vertex: found.vertex }, point: found.point };
  const vertices = verticesNear(view, at, REACH.vertex * unit);
  const isMarked = ({ body, vertex }: NearVertex): boolean =>
    body.mesh.vertexCount === 1 ||
    scene.tracked.some((entry) => entry.object === body.id && (entry.vertex ?? vertex) === vertex);
  const early =
    handleNear(view, at, unit, ({ isOnTop }) => !!isOnTop, REACH.vertex) ??
    asHit(vertices.find(isMarked)) ??
    handleNear(view, at, unit, ({ id }) => splitHandle(id)[0] === 'target', REACH.vertex) ??
    handleNear(view, at, unit, ({ id }) => splitHandle(id)[0] === 'eye', REACH.knob) ??
    handleNear(view, at, unit, () => true, REACH.handle);
  if (early) return early;

  const isInSight = ({ screen, depth }: NearVertex): boolean =>
    depth <= (frontSurface(view, screen)?.depth ?? Infinity) + 0.002;
  const surface = frontSurface(view, at);
  const plausible = vertices.filter(({ depth }) => !surface || depth <= surface.depth + 0.03);
  return (
    asHit(plausible.slice(0, MOST_TESTED).find(isInSight)) ??
    lineNear(view, at, REACH.line * unit) ??
    faceUnder(view, at, 'near') ??
    (surface && { kind: 'object', target: { object: surface.body.id }, point: surface.point }) ??
    faceUnder(view, at, 'far')
  );
}

/** Where the pointer is on the picture's square; null outside the image view. */
export function onPicture({ panelFromPicture, rect }: View, at: Vec2): Vec2 | null {
  const pictureFromPanel = panelFromPicture && invert(panelFromPicture);
  return pictureFromPanel ? xy(transform(pictureFromPanel, fromStage(rect, at, 0))) : null;
}

/** The same in the pixels of the scene's photograph. */
export function photoPixelAt(view: View, { photo }: Scene, at: Vec2): Vec2 | null {
  const place = onPicture(view, at);
  if (!photo || !place) return null;
  const [width, height] = sizeOfPhoto(photo);
  return [((1 + place[0]) * width) / 2, ((1 - place[1]) * height) / 2];
}

/** What the symbol, matrix entry or annotation under the pointer stands for. */
export function thingsAt({ panels }: Frame, at: Vec2): readonly string[] | undefined {
  const marks = panels.find(({ rect }) => containsPoint(rect, at))?.marks ?? [];
  return marks
    .flatMap((mark) =>
      mark.kind === 'box' && mark.things && containsPoint(mark.rect, at) ? [mark.things] : [],
    )
    .at(-1);
}

/** The pixel of the scene's own image that is under the pointer, in window coordinates. */
export function pixelAt(view: View, scene: Scene, at: Vec2): Vec2 | null {
  const place = view.camera === undefined && !scene.photo && onPicture(view, at);
  if (!place || place.some((value) => Math.abs(value) >= 1)) return null;
  const { width, height } = scene.image;
  return [
    Math.floor(((1 + place[0]) * width) / 2),
    flipRow(pipelineOf(scene), Math.floor(((1 - place[1]) * height) / 2)),
  ];
}
