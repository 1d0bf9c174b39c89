import { ARCHIVE_EXTENSION, extensionOf, MODEL_EXTENSIONS, SCENE_EXTENSION } from '../../input/file-kinds';
import { basename, dirname, join } from '../../input/paths';

/** For what is made from a document of this name. Only a file's own extension is dropped, and not the end of "v1.10". */
export function fileNameFor(name: string, extension: string): string {
  const isFile = [SCENE_EXTENSION, ARCHIVE_EXTENSION, 'json', ...MODEL_EXTENSIONS].includes(
    extensionOf(name),
  );
  const stem = (isFile ? name.replace(/\.\w+$/, '') : name).replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ').trim();
  return `${stem || 'scene'}.${extension}`;
}

/** A name as it was typed in a dialog, with the extension added unless it has one. */
export const withExtension = (path: string, extension: string): string =>
  /\.[a-z][a-z\d]{1,7}$/i.test(path) ? path : path + extension;

export const NUMBER_PATTERN = /%0?(\d?)d(?=\.png$)/i;

/** The start of the names of an export's several files, and how many digits follow it. */
export function numbering(path: string): { stem: string; digits: number } {
  const pattern = NUMBER_PATTERN.exec(path);
  const stem = pattern ? path.slice(0, pattern.index) : `${path.replace(/\.\w+$/, '')}-`;
  return { stem, digits: pattern ? Number(pattern[1] || 1) : extensionOf(path) === 'png' ? 4 : 2 };
}

export function numberedPath(path: string, index: number): string {
  const { stem, digits } = numbering(path);
  return `${stem}${String(index).padStart(digits, '0')}.${extensionOf(path)}`;
}

export const snippetPath = (path: string): string =>
  join(
    dirname(path),
    `${
      basename(`${numbering(path).stem}x`)
        .slice(0, -1)
        .replace(/[-_ ]$/, '') || 'frames'
    }.tex`,
  );

export const keyPath = (path: string): string => `${numbering(path).stem}key.pdf`;

/** Whether writing `path` may also write `other`: a numbered file, a worksheet's key, or the Beamer snippet. */
export function isCompanion(path: string, other: string): boolean {
  const index = /(\d+)\.\w+$/.exec(other.slice(numbering(path).stem.length))?.[1];
  if (extensionOf(path) === 'pdf' && other === keyPath(path)) return true;
  return other === snippetPath(path) || (index !== undefined && other === numberedPath(path, Number(index)));
}
