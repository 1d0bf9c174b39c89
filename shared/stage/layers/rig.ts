import { faded } from '../../drawing/color';
import type { Picture } from '../../drawing/frame';
import { SQUARE } from '../../drawing/panel-space';
import { tr } from '../../language/phrases';
import { multiply, translation, type Mat4 } from '../../maths/matrix';
import { distance } from '../../maths/vector';
import type { Camera } from '../../pipeline/cameras/camera';
import type { Setup } from '../setup/setup';
import type { Context } from '../sketching/context';
import type { Pen } from '../sketching/pen';
import { drawCamera } from './camera-body';
import { pictureOf, worldFromPicture } from './picture';

/** From one picture to the next, in picture sizes. */
export const TILE_PITCH = 1.04;

/** How a rig's pictures are laid out: a wall's as they hang, and a stereo pair's one above the other. */
export function rigGrid({ rig, projection }: Camera): [columns: number, rows: number] {
  if (!rig || projection.type === 'matrix') return [1, 1];
  return rig.type === 'wall' ? [rig.columns, rig.rows] : [1, 2];
}

export function tilePlace(camera: Camera, index: number): Mat4 {
  const [columns, rows] = rigGrid(camera);
  const tile = index % (columns * rows);
  return translation([
    TILE_PITCH * (2 * (tile % columns) - columns + 1),
    TILE_PITCH * (rows - 1 - 2 * Math.floor(tile / columns)),
    0,
  ]);
}

function memberPicture({ scene, picture }: Context, member: Setup): Picture {
  return pictureOf(scene, member, picture, picture.smooth, picture.meshes[0]?.lineWidth ?? 1);
}

/** The frusta of the cameras that the pipeline is not following. `world` draws points of the world. */
export function drawRig(world: Pen): void {
  const { context, solid } = world.sketch;
  const { setup, theme, scene } = context;
  for (const member of setup.rig.filter((other) => other !== setup)) {
    const pen = world.through(member.worldFromEye);
    for (const { ends } of member.volume.edges)
      pen.line(...ends, { color: faded(theme.corner, 0.75), width: 2 });
    for (const corner of member.volume.faces.find((face) => face.plane === 'near')?.corners ?? []) {
      pen.line([0, 0, 0, 1], corner, { color: faded(theme.corner, 0.45), width: 2, dash: 11 });
    }
    const onNearPlane = worldFromPicture(member);
    if (scene.camera.rig?.type === 'stereo')
      world.sketch.layer('camera', () => drawCamera(world, 1, false, member));
    else if (onNearPlane)
      solid.pictures.push({
        picture: memberPicture(context, member),
        opacity: 0.92,
        panelFromPicture: multiply(world.matrix, onNearPlane),
      });
  }
  if (scene.camera.rig?.type === 'stereo') drawSharedScreen(world);
}

/** Where a stereo pair's two frusta cross, and the two pictures agree. */
function drawSharedScreen(world: Pen): void {
  const { setup, theme } = world.sketch.context;
  const { lens, camera, convention } = setup.pipeline;
  const away = distance(camera.eye, camera.target);
  const size = lens.perspective ? away : 1;
  const pen = world.through(setup.worldFromEye);
  const corners = SQUARE.map(
    ([x, y]) =>
      [
        size * (x < 0 ? lens.left : lens.right),
        size * (y < 0 ? lens.bottom : lens.top),
        convention.forwardZ * away,
        1,
      ] as const,
  );
  pen.outline(corners, { color: theme.ink, width: 3 });
  pen.label(corners[1], tr`screen`, { color: theme.ink, side: [0.3, 1], rank: 'name' });
}

/** `sheet` draws in picture squares, from the middle of the grid. */
export function drawOtherPictures(sheet: Pen): void {
  const { context, solid } = sheet.sketch;
  const { setup, theme, scene } = context;
  setup.rig.forEach((member, index) => {
    const pen = sheet.through(tilePlace(scene.camera, index));
    const color = member === setup ? theme.near : theme.corner;
    if (scene.camera.rig?.type === 'stereo')
      pen.label([-1, index ? -1 : 1, 0, 1], index ? tr`right eye` : tr`left eye`, {
        color,
        side: [1, index ? 1 : -1],
        rank: 'name',
      });
    if (member === setup) return;
    solid.pictures.push({
      picture: memberPicture(context, member),
      opacity: 1,
      panelFromPicture: pen.matrix,
    });
    pen.outline(SQUARE, { color, width: 2, layer: 'top' });
  });
}
