import {
  extensionOf,
  FSPY_EXTENSION,
  isArchivePath,
  isCameraPath,
  isLessonInput,
  isModelPath,
  isPhotoPath,
  posesFileOf,
  SCENE_EXTENSION,
} from '../input/file-kinds';
import { foreignContent } from '../input/foreign-content';
import { withPlace } from '../input/input-error';
import { looksLikeJson } from '../input/json';
import { checkFileSize, LIMITS } from '../input/limits';
import { basename, resolve } from '../input/paths';
import { decodeText } from '../input/text';
import { doubtOf } from '../models/cameras/readings';
import { foreignFormat, unknownFormat } from '../models/foreign-formats';
import type { Model } from '../models/source';
import type { Access } from './access';
import { conventionWarnings, inConvention } from './converting';
import { openFspy, openPicture } from './open-photo';
import { openScene, type Opened } from './open-scene';
import { sceneAroundModel } from './starters';

export { openScene, type Opened };

const isScene = (bytes: Uint8Array): boolean =>
  /"format"\s*:\s*"frustum-lab"/.test(decodeText(bytes, { exact: false }));

async function open(path: string, access: Access): Promise<Opened> {
  if (isLessonInput(path)) {
    // The course is a megabyte, which the first window does without.
    const { builtInLesson } = await import('./catalogue');
    return { scene: builtInLesson(path), assets: new Map(), embedded: new Map(), warnings: [] };
  }
  const full = posesFileOf(resolve(path));
  if (isPhotoPath(full)) return (extensionOf(full) === FSPY_EXTENSION ? openFspy : openPicture)(full, access);
  if (isArchivePath(full))
    return (await import('./archive')).openArchive(
      await access.read(full, LIMITS.lectureBytes),
      full,
      access,
    );
  if (!isModelPath(full)) {
    const foreign = foreignFormat(full);
    if (foreign) throw foreign;
    const bytes = await access.read(full, isCameraPath(full) ? LIMITS.modelBytes : LIMITS.sceneBytes);
    if (!['json', SCENE_EXTENSION].includes(extensionOf(full)) && !looksLikeJson(bytes))
      throw foreignContent(bytes) ?? unknownFormat();
    if (!isCameraPath(full) || isScene(bytes)) {
      checkFileSize(bytes.length, LIMITS.sceneBytes);
      return openScene(bytes, full, access);
    }
  }
  const model = (await access.load('path', full, access.read)) as Model;
  return {
    scene: sceneAroundModel(full, model),
    assets: new Map([[full, model]]),
    embedded: new Map(),
    isImported: true,
    warnings: [...(model.warnings ?? []), ...[doubtOf(model)?.text ?? []].flat()],
  };
}

/** Opens a scene file, an archive, a photograph, a model or a file of cameras in a default scene, or `lesson:ID`. A path is absolute; messages call the file `shownAs`. */
export async function openInput(
  path: string,
  access: Access,
  shownAs: string = basename(path),
): Promise<Opened> {
  try {
    const opened = await open(path, access);
    const { convention } = access;
    const warnings = [
      ...opened.warnings,
      ...(convention ? conventionWarnings(opened.scene, convention) : []),
    ];
    return {
      ...opened,
      scene: convention ? inConvention(opened.scene, convention) : opened.scene,
      warnings: warnings.map((warning) => `${shownAs}: ${warning}`),
    };
  } catch (error) {
    throw withPlace(shownAs, error);
  }
}
