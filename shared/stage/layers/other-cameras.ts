import type { OtherCamera } from '../../document/camera-schema';
import { MAIN_CAMERA } from '../../document/cameras';
import { pictureOfCamera } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { plainDraw } from '../../drawing/frame';
import { multiply, transform } from '../../maths/matrix';
import { Memo, rememberFor } from '../../maths/remembering';
import { xyz, type Vec3 } from '../../maths/vector';
import { pyramidsOf, usualSize } from '../../models/cameras/pyramids';
import { boxCorners, type Mesh } from '../../models/mesh/mesh';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import { layerOpacity, objectOpacity } from '../setup/focus';
import { bitmapAt, slideOf } from '../setup/lighting';
import type { Setup } from '../setup/setup';
import { handleOfCamera, pointingAt, situationOf, type Situation } from '../sketching/context';
import type { Viewport } from '../sketching/layer';
import { Pen } from '../sketching/pen';
import { ROLE_COLORS } from '../sketching/view-frame';
import { cameraTail, drawCamera } from './camera-body';
import { drawFrustum } from './frustum';
import { drawCameraHandles } from './handles';
import { pictureOfBitmap, worldFromPicture } from './picture';

export const OTHER_CAMERAS_PARTS = ['camera-bodies', 'camera-frusta', 'camera-names', 'camera-pictures'];

/** The layers of the one camera that they stand for. It has no others. */
const PARTS: Partial<Record<string, string>> = {
  camera: 'camera-bodies',
  'eye-label': 'camera-names',
  sides: 'camera-frusta',
  near: 'camera-frusta',
  far: 'camera-frusta',
};

interface Drawn {
  id: string;
  setup: Setup;
  /** Absent for the scene's own camera. */
  camera?: OtherCamera;
}

/** Every camera but the view's own, so the scene's own is one in a light's view. */
export function othersSeenIn({ scene, scope: { main, viewer } }: Situation): Drawn[] {
  const others = main.setup.others.map(({ camera, setup }) => ({ id: camera.id, camera, setup }));
  return (
    viewer ? [{ id: MAIN_CAMERA, setup: main.setup }, ...others.filter(({ id }) => id !== viewer.id)] : others
  ).filter(({ id }) => objectOpacity(scene, id) > 0);
}

/** By the code that draws the view's own camera, in one colour. */
function drawOther(
  { pen: world, sketch: whole, context, kind }: Viewport,
  { id, setup, camera }: Drawn,
): void {
  const color = context.theme[camera ? ROLE_COLORS[camera.role] : 'frustum'];
  const pointing = pointingAt(context.pointing, id);
  const sketch = whole.as({
    ...context,
    ...situationOf(context.scope.through(camera?.id)),
    setup,
    pointing,
    theme: { ...context.theme, near: color, far: color, frustum: color },
    style: { ...context.style, lit: context.style.lit && [pointing.handle ?? []].flat() },
    opacityOf: (layer) =>
      PARTS[layer] && !(layer === 'far' && setup.reachedVolume) ? context.opacityOf(PARTS[layer]) : 0,
  });
  const [pen, first] = [new Pen(sketch, world.matrix), sketch.handles.length];
  const draggable = kind === 'world';
  sketch.layer('camera', () => drawCamera(pen, 1, draggable));
  drawFrustum(pen, {
    apex: 1,
    volume: setup.reachedVolume ?? setup.volume,
    draggable: draggable && setup.pipeline.camera.projection.type !== 'matrix',
    isSlight: true,
    title: () => '',
  });
  const onNearPlane = worldFromPicture(setup);
  const bitmap =
    camera?.role === 'projector'
      ? slideOf(setup.assets, camera)
      : bitmapAt(setup.assets, camera && pictureOfCamera(camera));
  if (bitmap && onNearPlane)
    whole.layer('camera-pictures', () =>
      sketch.solid.pictures.push({
        picture: pictureOfBitmap(bitmap),
        opacity: 0.9,
        panelFromPicture: multiply(pen.matrix, onNearPlane),
      }),
    );
  if (draggable && context.isInteractive && !pointing.picked) drawCameraHandles(pen);
  // Its faces would take every drag that is meant to orbit.
  const own = sketch.handles.splice(first).filter(({ isFace }) => !isFace);
  sketch.handles.push(...own.map((handle) => ({ ...handle, id: handleOfCamera(handle.id, id) })));
}

const crowdOf = rememberFor(
  ({ cameras, convention }: Scene) =>
    cameras &&
    crowdsOf(cameras).of([convention], null, () => {
      const plain = cameras
        .filter(({ role }) => role === 'camera')
        .map((camera) => ({ ...camera, name: camera.id }));
      return pyramidsOf(plain, usualSize(plain), CONVENTIONS[convention].forwardZ).lines;
    }),
);

const crowdsOf = rememberFor<object, Memo<Mesh>>(() => new Memo(1));

export function drawOtherCameras(viewport: Viewport): void {
  const { sketch, context, pen, unprojected } = viewport;
  const {
    scene,
    theme,
    unit,
    scope: { main },
  } = context;
  if (!main.scene.cameras) return;
  for (const other of othersSeenIn(context))
    sketch.fading(unprojected * objectOpacity(scene, other.id), () => drawOther(viewport, other));
  const crowd = main.scene.cameras.length > main.setup.others.length && crowdOf(main.scene);
  if (crowd)
    sketch.fading(unprojected, () =>
      sketch.solid.meshes.push(plainDraw(crowd, pen.matrix, { color: xyz(theme.line) }, 1.5 * unit)),
    );
}

/** What the world's view keeps in frame of them. */
export function otherCamerasOutline(situation: Situation): Vec3[] {
  const { scene, scope } = situation;
  if (!scope.main.scene.cameras || layerOpacity(scene, 'world', 'cameras') === 0) return [];
  const hasFrusta = layerOpacity(scene, 'world', 'camera-frusta') > 0;
  const crowd = scope.main.scene.cameras.length > scope.main.setup.others.length && crowdOf(scope.main.scene);
  return [
    ...othersSeenIn(situation).flatMap(({ setup }) => [
      xyz(cameraTail(setup)),
      // A pyramid's far end is faint, and would make all else small.
      ...(hasFrusta && !setup.pipeline.lens.perspective ? setup.framedVolume : []).map((corner) =>
        xyz(transform(setup.worldFromEye, corner)),
      ),
    ]),
    ...(crowd ? boxCorners(crowd.bounds) : []),
  ];
}
