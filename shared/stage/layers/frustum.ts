import { faded, type Color } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import type { Theme } from '../../drawing/theme';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { convexHull } from '../../maths/hull';
import { multiply, transform } from '../../maths/matrix';
import { centroid, xy, xyz, type Vec4 } from '../../maths/vector';
import type { PlaneName } from '../../pipeline/05-clipping';
import type { Pipeline } from '../../pipeline/07-vertex';
import type { ViewVolume } from '../../pipeline/view-volume';
import { isLit } from '../figures/symbols';
import type { HandleId } from '../sketching/context';
import type { Pen } from '../sketching/pen';
import { drawFarBreak } from './far-break';
import { labelFace } from './label-face';
import { drawNearInset, isNearTiny } from './near-inset';
import { worldFromPicture } from './picture';

const isCap = (plane: PlaneName): plane is 'near' | 'far' => plane === 'near' || plane === 'far';

export const FRUSTUM_PARTS = ['sides', 'near', 'far', 'plane-labels', 'apex'];
export const layerOfPlane = (plane: PlaneName): string => (isCap(plane) ? plane : 'sides');

export const planeColor = (theme: Theme, plane: PlaneName): Color => theme[isCap(plane) ? plane : 'frustum'];

/** n or f as the convention's books write it. */
export const planeValue = ({ lens, convention }: Pipeline, plane: 'near' | 'far'): number =>
  (convention.signedPlanes ? -1 : 1) * lens[plane];

export const planeTitle = (pipeline: Pipeline, plane: 'near' | 'far'): string =>
  `${tr(plane)}  $${plane[0]}$ = ${short(planeValue(pipeline, plane), Math.abs(pipeline.lens[plane]) >= 1000 ? 6 : 3)}`;

export interface FrustumOptions {
  /** The opacity of the lines from the eye to the near plane. */
  apex: number;
  /** Given only in the world view. */
  draggable?: boolean;
  /** Thin lines and a near face alone, for a camera that is not the view's own. */
  isSlight?: boolean;
  volume: ViewVolume;
  title(plane: 'near' | 'far'): string;
}

/** What is left of a slight pyramid at its far end, where it would sprawl over everything. */
const SLIGHT_FAR = 0.22;

/** `world` draws points of the world. */
export function drawFrustum(world: Pen, { apex, draggable, isSlight, volume, title }: FrustumOptions): void {
  const { sketch } = world;
  const { setup, theme } = sketch.context;
  const { worldFromEye, pipeline } = setup;
  const isCutShort = volume === setup.reachedVolume;
  const pen = world.through(worldFromEye);
  const depth = (point: Vec4): number => Math.abs(point[2]);

  const hasInset = draggable !== undefined && isNearTiny(pen);

  // The sides of a volume that is cut short would end in a wall that is not there.
  for (const { plane, corners } of volume.faces.filter((face) => !isCutShort || isCap(face.plane))) {
    sketch.layer(layerOfPlane(plane), () => {
      if (!isSlight || plane === 'near')
        pen.fill(corners, faded(planeColor(theme, plane), isCap(plane) ? 0.09 : 0.035));
      const from = plane === 'near' && apex === 0 ? 'bottom' : 'top';
      if (isCap(plane) && draggable)
        sketch.handles.push({
          id: plane,
          isFace: true,
          screen: convexHull(pen.polygon(corners)),
          world: corners.map((corner) => xyz(transform(worldFromEye, corner))),
        });
      if (isCap(plane) && !(plane === 'near' && hasInset))
        sketch.layer('plane-labels', () => labelFace(pen, corners, title(plane), theme[plane], from));
    });
  }
  const drawEdge = ({ planes, ends }: ViewVolume['edges'][number]): void => {
    const id: HandleId = planes.find(isCap) ?? 'edge';
    const farOpacity = isSlight && pipeline.lens.perspective ? SLIGHT_FAR : 1;
    const color = faded(planeColor(theme, planes[0]), id === 'far' ? farOpacity : 1);
    const [from, to] = depth(ends[0]) < depth(ends[1]) ? ends : [ends[1], ends[0]];
    const width = id === 'edge' || isSlight ? 2.2 : 3.2;
    // It glows as the matrix's entries that move it do.
    if (isLit(sketch.context, id) || (id === 'edge' && isLit(sketch.context, 'w')))
      pen.line(from, to, { color: faded(theme.point, 0.22), width: width + 9, layer: 'backdrop' });
    const stroke = pen.line(from, to, {
      color,
      toward: faded(color, id !== 'edge' ? 1 : volume.open ? (isCutShort ? 0 : 0.15) : farOpacity),
      width,
    });
    // An edge that passes behind something stays as a hidden line.
    if (!volume.open && !isSlight) pen.line(from, to, { color: faded(color, 0.2), width: 2, layer: 'top' });
    if (draggable && stroke) {
      sketch.handles.push({
        id,
        screen: stroke.ends.map(xy),
        world: [from, to].map((end) => xyz(transform(worldFromEye, end))),
      });
    }
  };
  for (const edge of volume.edges) sketch.layer(layerOfPlane(edge.planes[0]), () => drawEdge(edge));
  if (isCutShort) sketch.layer('far', () => drawFarBreak(pen, title('far')));
  else if (volume.open && pipeline.lens.far === Infinity) {
    const rim = volume.corners.filter((corner) => depth(corner) > 1.01 * pipeline.lens.near);
    if (rim.length > 0)
      sketch.layer('plane-labels', () =>
        pen.label(centroid(rim), title('far'), {
          color: faded(theme.far, apex),
          side: [0.3, -1],
          rank: 'plane',
        }),
      );
  }
  if (hasInset)
    sketch.layer('near', () => sketch.layer('plane-labels', () => drawNearInset(pen, title('near'))));
  if (!pipeline.lens.perspective) return;
  sketch.layer('sides', () => {
    for (const corner of volume.faces.find((face) => face.plane === 'near')?.corners ?? []) {
      pen.line([0, 0, 0, 1], corner, {
        color: faded(theme.frustum, 0.6 * apex * sketch.context.opacityOf('apex')),
        width: 2,
        dash: 11,
      });
    }
  });
}

export function drawNearPicture(world: Pen, opacity: number): void {
  const { setup, picture } = world.sketch.context;
  const matrix = worldFromPicture(setup);
  if (!matrix || opacity <= 0) return;
  world.sketch.obstacles.shapes.push(convexHull(world.through(matrix).polygon(SQUARE)));
  world.sketch.solid.pictures.push({ picture, opacity, panelFromPicture: multiply(world.matrix, matrix) });
}
