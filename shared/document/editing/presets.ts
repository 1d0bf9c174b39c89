import { msg } from '../../language/phrases';
import { transform, transpose } from '../../maths/matrix';
import { degrees, roundTo, sinCos } from '../../maths/scalar';
import { add, distance, mapVector, scale, xyz, type Vec3 } from '../../maths/vector';
import { pipelineOf } from '../../pipeline/07-vertex';
import type { Projection } from '../../pipeline/cameras/camera';
import type { Scene } from '../schema';
import { convertProjection, tidy, withCamera, withProjection } from './camera';
import { withCameraParent } from './hierarchy';

interface Preset {
  title: string;
  /** Where the eye is, seen from the subject, in degrees. */
  yaw: number;
  pitch: number;
  kind: 'orthographic' | 'perspective';
  /** How much of its length a receding edge keeps in an oblique view. */
  recede?: number;
  /** The eye is raised and moved right by these shares of its distance, with the lens shifted to keep the subject. */
  rise?: readonly [number, number];
}

const asin = (value: number): number => degrees(Math.asin(value));

export const PRESETS = {
  top: { title: msg`Top`, yaw: 0, pitch: 90, kind: 'orthographic' },
  front: { title: msg`Front`, yaw: 0, pitch: 0, kind: 'orthographic' },
  side: { title: msg`Side`, yaw: 90, pitch: 0, kind: 'orthographic' },
  isometric: { title: msg`Isometric`, yaw: 45, pitch: asin(Math.sqrt(1 / 3)), kind: 'orthographic' },
  // The drawing-office dimetric: x and y alike, and z half as long.
  dimetric: { title: msg`Dimetric`, yaw: asin(Math.sqrt(1 / 8)), pitch: asin(1 / 3), kind: 'orthographic' },
  trimetric: { title: msg`Trimetric`, yaw: 33, pitch: 20, kind: 'orthographic' },
  cavalier: { title: msg`Cavalier`, yaw: 0, pitch: 0, kind: 'orthographic', recede: 1 },
  cabinet: { title: msg`Cabinet`, yaw: 0, pitch: 0, kind: 'orthographic', recede: 0.5 },
  'one-point': {
    title: msg`One-point perspective`,
    yaw: 0,
    pitch: 0,
    kind: 'perspective',
    rise: [0.25, 0.25],
  },
  'two-point': { title: msg`Two-point perspective`, yaw: 35, pitch: 0, kind: 'perspective', rise: [0, 0.25] },
  'three-point': { title: msg`Three-point perspective`, yaw: 35, pitch: 32, kind: 'perspective' },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

/** The point at the target's distance that is in the middle of the picture. */
function subjectOf(scene: Scene): Vec3 {
  const { eye, target } = scene.camera;
  const { lens, eyeFromWorld } = pipelineOf({
    ...scene,
    camera: { ...scene.camera, dolly: 0, rig: undefined },
  });
  const size = lens.perspective ? distance(eye, target) : 1;
  return add(
    target,
    xyz(
      transform(transpose(eyeFromWorld), [
        (size * (lens.left + lens.right)) / 2,
        (size * (lens.bottom + lens.top)) / 2,
        0,
        0,
      ]),
    ),
  );
}

function lensFor(scene: Scene, { kind, recede, rise }: Preset, mirror: number): Projection {
  const centred = withProjection(scene, convertProjection(scene, 'perspective'));
  const projection = convertProjection(centred, rise ? 'scale-shift' : recede ? 'oblique' : kind);
  if (projection.type === 'oblique') return { ...projection, recede: recede ?? 1 };
  if (projection.type !== 'scale-shift' || !rise) return projection;
  return { ...projection, cx: tidy(mirror * rise[0] * projection.sx), cy: tidy(rise[1] * projection.sy) };
}

/** Looks at the same subject, from the same distance and at the same size. */
export function applyPreset(hanging: Scene, name: PresetName): Scene {
  const scene = withCameraParent(hanging, undefined);
  const preset: Preset = PRESETS[name];
  const [[sinYaw, cosYaw], [sinPitch, cosPitch]] = [preset.yaw, preset.pitch].map(sinCos);
  const away = distance(scene.camera.eye, scene.camera.target);
  const [across, upward] = preset.rise ?? [0, 0];
  const rounded = (point: Vec3, precision: number): Vec3 =>
    mapVector(point, (value) => roundTo(value, away * precision));
  const target = rounded(
    add(subjectOf(scene), scale<Vec3>([across * cosYaw, upward, -across * sinYaw], away)),
    1e-3,
  );
  const eye = rounded(
    add(target, scale<Vec3>([sinYaw * cosPitch, sinPitch, cosYaw * cosPitch], away)),
    1e-12,
  );
  const projection = lensFor(scene, preset, -pipelineOf(scene).convention.forwardZ);
  return withCamera(scene, {
    eye,
    target,
    up: cosPitch === 0 ? [0, 0, -1] : [0, 1, 0],
    projection,
    dolly: 0,
    rig: undefined,
  });
}
