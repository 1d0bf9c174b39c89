import { msg, tr } from '../language/phrases';
import { InputError } from './input-error';

const PHOTOGRAPH = msg`to find its camera, open it in the app under a name that ends in .jpg, .png or .webp`;
const OTHER_PICTURE = msg`export it as a JPEG, and open that to find its camera`;
const RENDERERS_SCENE = msg`type its camera’s place and field of view under Camera, and open its OBJ or PLY meshes by themselves`;

/** Files that people bring and we do not read, by how they start. */
const KINDS: [start: RegExp, name: string, advice: string][] = [
  [/^\xff\xd8\xff/, msg`a JPEG photograph`, PHOTOGRAPH],
  [
    /^\x89PNG/,
    msg`a PNG picture`,
    msg`${PHOTOGRAPH}. If it is a screenshot of a matrix, paste the text itself`,
  ],
  [/^RIFF[^]{4}WEBP/, msg`a WebP photograph`, PHOTOGRAPH],
  [/^[^]{4}ftyp(hei|hev|mif|avif)/, msg`an HEIC or AVIF photograph`, OTHER_PICTURE],
  [/^(II\*\0|MM\0\*|GIF8[79]a)/, msg`a TIFF, raw or GIF picture`, OTHER_PICTURE],
  [/^%PDF-/, msg`a PDF`, msg`copy the text that you want out of it, and paste that`],
  [/^\x93NUMPY/, msg`a NumPy array`, msg`load it with numpy.load, print it, and paste the numbers`],
  [
    // eslint-disable-next-line no-control-regex
    /^PK\x03\x04/,
    msg`a zip archive or an Office file`,
    msg`unpack it, or save what you want from it as text`,
  ],
  [
    /^\s*(WorldBegin\b|Camera\s+"(perspective|orthographic|realistic|spherical|environment)")/m,
    msg`a pbrt scene`,
    RENDERERS_SCENE,
  ],
  [/<scene\s+version=|<sensor\s+type=/, msg`a Mitsuba scene`, RENDERERS_SCENE],
];

const SEARCHED = 8192;

/** The error for a file whose content says what it is. Bytes count as Latin-1. */
export function foreignContent(content: Uint8Array | string): InputError | null {
  const start =
    typeof content === 'string'
      ? content.slice(0, SEARCHED)
      : String.fromCharCode(...content.subarray(0, SEARCHED));
  const [, name, advice] = KINDS.find(([pattern]) => pattern.test(start)) ?? [];
  return name ? new InputError(tr`this is ${name}, which is not read: ${advice}`) : null;
}

export const isBinary = (bytes: Uint8Array): boolean => foreignContent(bytes.subarray(0, 12)) !== null;
