import { basename, dirname, extname, join } from './paths';

export const SCENE_EXTENSION = 'frustum';
/** A lecture with its files, as a zip. */
export const ARCHIVE_EXTENSION = 'frustumz';
export const MODEL_EXTENSIONS = ['obj', 'gltf', 'glb', 'stl', 'ply', 'off', 'xyz', 'csv', 'tsv'];
export const PICTURE_EXTENSIONS = ['png', 'jpg', 'jpeg'];
export const SLIDE_PICTURE_EXTENSIONS = [...PICTURE_EXTENSIONS, 'webp'];
/** They are offered, so that they can be refused with advice. */
const UNREAD_PICTURE_EXTENSIONS = ['heic', 'heif', 'avif'];
export const FSPY_EXTENSION = 'fspy';
/** What opens for matching. */
export const PHOTO_EXTENSIONS = [...SLIDE_PICTURE_EXTENSIONS, ...UNREAD_PICTURE_EXTENSIONS, FSPY_EXTENSION];
export const SOUND_EXTENSIONS = ['wav', 'mp3', 'm4a', 'ogg', 'oga', 'opus'];
/** Files whose pages become slides. */
export const DECK_EXTENSIONS = ['pdf', 'md', 'markdown'];
/** What a lecture's steps refer to. */
export const MEDIA_EXTENSIONS = [...SLIDE_PICTURE_EXTENSIONS, ...SOUND_EXTENSIONS, 'pdf'];
/** What models refer to, besides pictures. */
const PART_EXTENSIONS = ['mtl', 'bin'];

/** A browser lets a page read only what was chosen, so a model's parts are chosen with it. */
export const MODEL_FILE_EXTENSIONS = [...MODEL_EXTENSIONS, ...PART_EXTENSIONS, ...PICTURE_EXTENSIONS];

const LESSON_PREFIX = 'lesson:';

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();
const COLMAP_FILE = /^(?:images|cameras|points3D)(\.txt|\.bin)$/i;

/** A file of cameras is known by its name. A scene may have one of the two that end in .json too. */
export const isCameraPath = (path: string): boolean =>
  COLMAP_FILE.test(basename(path)) || /^(transforms.*|cameras)\.json$/i.test(basename(path));

/** Any of COLMAP's three files stands for the one with the poses. */
export const posesFileOf = (path: string): string =>
  /^(cameras|points3D)\.(txt|bin)$/i.test(basename(path))
    ? join(dirname(path), `images${extname(path)}`)
    : path;

/** What a folder is looked through for, the likeliest first. */
export const CAMERA_FILES = [
  ...['', 'sparse/0/', 'sparse/'].flatMap((folder) => [`${folder}images.bin`, `${folder}images.txt`]),
  'transforms.json',
  'transforms_train.json',
  'cameras.json',
];
export const CAMERA_EXTENSIONS = ['txt', 'bin', 'json'];

/** COLMAP keeps its files in sparse/0, and the photographs beside that. */
export const projectFolderOf = (file: string): string =>
  dirname(file).replace(/\/sparse(\/[^/]+)?$/i, '') || '/';

export const isModelPath = (path: string): boolean =>
  MODEL_EXTENSIONS.includes(extensionOf(path)) || COLMAP_FILE.test(basename(path));
export const isPicturePath = (path: string): boolean => PICTURE_EXTENSIONS.includes(extensionOf(path));

export const isPhotoPath = (path: string): boolean => PHOTO_EXTENSIONS.includes(extensionOf(path));
export const isArchivePath = (path: string): boolean => extensionOf(path) === ARCHIVE_EXTENSION;
export const isDeckPath = (path: string): boolean => DECK_EXTENSIONS.includes(extensionOf(path));
export const isSoundPath = (path: string): boolean => SOUND_EXTENSIONS.includes(extensionOf(path));
/** A file of a kind that a scene or a model can have any use for. */
export const isAssetPath = (path: string): boolean =>
  isModelPath(path) || [...MEDIA_EXTENSIONS, ...PART_EXTENSIONS].includes(extensionOf(path));

export const isLessonInput = (input: string): boolean => input.toLowerCase().startsWith(LESSON_PREFIX);
export const lessonInput = (id: string): string => LESSON_PREFIX + id;
export const lessonIdOf = (input: string): string => input.slice(LESSON_PREFIX.length).trim().toLowerCase();

/** A drive letter has only one letter, so it is no scheme. */
export const isUrl = (path: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(path);

const SOURCE_EXTENSIONS = {
  c: ['c', 'cpp', 'cc', 'cxx', 'h', 'hpp', 'hh', 'inl'],
  python: ['py'],
  script: ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'],
  glsl: ['glsl', 'vert', 'frag', 'vs', 'vsh', 'fs'],
};
export const CODE_EXTENSIONS = Object.values(SOURCE_EXTENSIONS).flat();

export const languageOf = (path: string): keyof typeof SOURCE_EXTENSIONS | undefined =>
  (Object.keys(SOURCE_EXTENSIONS) as (keyof typeof SOURCE_EXTENSIONS)[]).find((name) =>
    SOURCE_EXTENSIONS[name].includes(extensionOf(path)),
  );
