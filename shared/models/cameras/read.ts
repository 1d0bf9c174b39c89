import { InputError } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { mix } from '../../maths/vector';
import { boundsAround, flatMesh } from '../mesh/mesh';
import { ModelSource, type Model } from '../source';
import { readColmap } from './colmap';
import { COLMAP_BINARY } from './colmap-binary';
import { COLMAP_TEXT } from './colmap-text';
import { readJsonPoses } from './json-poses';
import { coreOf, somePoints, usualDistance } from './surroundings';

const toTwoFigures = (value: number): number => Number(value.toPrecision(2));

/** A file of cameras, with its points as the model. Near and far are ours, and hold what the cameras see. */
export async function readCameras(source: ModelSource, extension: string): Promise<Model> {
  const { cameras, points, ...set } =
    extension === 'json'
      ? await readJsonPoses(source)
      : await readColmap(source, extension === 'bin' ? COLMAP_BINARY : COLMAP_TEXT, extension);
  if (cameras.length === 0) throw new InputError(tr`it has no cameras in it`);
  const mesh = points?.vertexCount
    ? points
    : { ...flatMesh({ positions: [] }), bounds: boundsAround(cameras.map(({ eye }) => eye)) };
  const sample = somePoints(mesh, 2000);
  const away = usualDistance(cameras, somePoints(mesh, 200));
  const depths = { near: toTwoFigures(away / 10), far: toTwoFigures(4 * away) };
  const distortions = [...new Set(cameras.flatMap(({ distortion }) => distortion ?? []))];
  if (distortions.length > 0)
    source.warn(
      tr`its lens distortion (${distortions.join(', ')}) is left out, so a photograph may not line up near its edges`,
    );
  return {
    ...mesh,
    set: { ...set, core: sample.length > 0 ? coreOf(sample) : undefined },
    cameras: cameras.map((camera) => ({
      ...camera,
      target: mix(camera.eye, camera.target, away),
      projection: { ...camera.projection, ...depths },
    })),
  };
}
