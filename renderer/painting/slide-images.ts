import { imagesIn, type Frame, type ImageMark } from '../../shared/drawing/frame';
import { InputError, withPlace } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { drawPicture } from './decoding';

// The pixels of the few slides that are on the stage or next to it. A frame only names a page; this draws it.

type Wanted = Pick<ImageMark, 'source' | 'page' | 'rect'>;

interface Decoded extends Wanted {
  ready: Promise<HTMLCanvasElement>;
  canvas?: HTMLCanvasElement;
}

/** A page, the two after it and the one before, and as many again for thumbnails and the notes window. */
const MOST_KEPT = 8;

/** The latest first. */
let kept: Decoded[] = [];
let arrivals = 0;

export const pdfPages = (): Promise<typeof import('./pdf-pages')> =>
  IS_STANDALONE
    ? Promise.reject(new InputError(tr`a PDF opens only in the installed app`))
    : import('./pdf-pages');

/** Made afresh, and not kept. An error names the file. */
export async function drawImage({ source, page, rect }: Wanted): Promise<HTMLCanvasElement> {
  try {
    return await (page === undefined
      ? drawPicture(source, rect)
      : (await pdfPages()).drawPage(source, page, rect));
  } catch (error) {
    throw withPlace(source.name, error);
  }
}

const isOf =
  (wanted: Wanted) =>
  ({ source, page }: Wanted): boolean =>
    source === wanted.source && page === wanted.page;
const fits = ({ rect: a }: Wanted, { rect: b }: Wanted): boolean =>
  a.width === b.width && a.height === b.height;

export function prepareImage(wanted: Wanted): Promise<HTMLCanvasElement> {
  let entry = kept.filter(isOf(wanted)).find((one) => fits(one, wanted));
  if (!entry) {
    const fresh: Decoded = { ...wanted, ready: drawImage(wanted) };
    fresh.ready = fresh.ready.then((canvas) => {
      arrivals++;
      return (fresh.canvas = canvas);
    });
    entry = fresh;
  }
  kept = [entry, ...kept.filter((other) => other !== entry)].slice(0, MOST_KEPT);
  return entry.ready;
}

export const prepareImages = (frame: Pick<Frame, 'panels'>): Promise<unknown> =>
  Promise.all(imagesIn(frame).map(prepareImage));

/** The best that is ready: at the mark's own size, or else the largest. */
export function imageFor(mark: Wanted): HTMLCanvasElement | undefined {
  const ready = kept.filter(isOf(mark)).filter(({ canvas }) => canvas);
  return (ready.find((one) => fits(one, mark)) ?? ready.sort((a, b) => b.rect.width - a.rect.width)[0])
    ?.canvas;
}

export const isPrepared = (mark: Wanted): boolean => kept.filter(isOf(mark)).some((one) => fits(one, mark));

/** It grows whenever an image is ready, so that a painter knows to paint its place again. */
export const imageArrivals = (): number => arrivals;

export const imagesReady = (): number => kept.filter(({ canvas }) => canvas).length;
