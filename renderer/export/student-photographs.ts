import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { LIMITS } from '../../shared/input/limits';
import type { Access } from '../../shared/lab/access';
import { photographsWanted } from '../../shared/lab/commands';
import { fromBase64, preferring } from '../../shared/lab/embedding';
import { photographsKey, photoPath, type Photographs } from '../../shared/models/cameras/photographs';
import { someOf } from '../../shared/models/cameras/surroundings';
import type { Model } from '../../shared/models/source';
import { LARGE_SIDE, photographOf, sizeWithin, withPhotographs } from '../painting/photographs';

/** A page carries small copies of no more than this many. */
const MOST_SMALL = 400;
const SMALL_SIDE = 160;

/**
 * Reads a file of cameras together with copies of its photographs, so that they are embedded beside it. They are made
 * afresh, and so lose their EXIF data.
 */
export async function withSmallPhotographs(
  scene: Scene,
  known: Assets,
  { read, load }: Access,
): Promise<Access> {
  const assets = await withPhotographs(scene, known, read);
  const copies = new Map<string, Map<string, Uint8Array>>();
  for (const [file, chosen] of photographsWanted(scene)) {
    const { cameras = [] } = assets.get(file) as Model;
    const place = (assets.get(photographsKey(file)) as Photographs | undefined)?.place;
    const own = new Map<string, Uint8Array>();
    for (const index of new Set([...chosen, ...someOf(cameras.length, MOST_SMALL, (one) => one)])) {
      const camera = cameras.at(index);
      const path = camera && place ? photoPath(file, place, camera) : undefined;
      const sheet =
        camera &&
        (await photographOf(
          read,
          path,
          camera,
          sizeWithin(chosen.has(index) ? LARGE_SIDE : SMALL_SIDE, camera),
        ));
      if (path && sheet) own.set(path, fromBase64(sheet.canvas.toDataURL('image/jpeg', 0.85).split(',')[1]));
    }
    copies.set(file, own);
  }
  return {
    read: preferring(new Map([...copies.values()].flatMap((own) => [...own])), read),
    async load(field, path, recording) {
      for (const photograph of copies.get(path)?.keys() ?? []) await recording(photograph, LIMITS.modelBytes);
      return load(field, path, recording);
    },
  };
}
