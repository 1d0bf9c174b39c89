import { stepOf } from '../../shared/document/editing/steps';
import { translated } from '../../shared/document/translating';
import { imagesIn, type ImageMark } from '../../shared/drawing/frame';
import { svgOf, type SvgOptions } from '../../shared/drawing/vector/svg';
import { canVectorise } from '../../shared/drawing/vector/vectorise';
import { tr } from '../../shared/language/phrases';
import type { Sample } from '../../shared/stage/transitions/tween';
import { handoutsOf, type Handout } from '../../shared/tools/export/worksheets';
import { host } from '../host/host';
import { loadFacesFor, loadFonts, plainWords } from '../painting/fonts';
import { prepareImage } from '../painting/slide-images';
import { fontFaceFor } from './glyphs';
import type { Insert } from './pdf-file';
import { Studio } from './studio';
import type { Exporter, Task } from './task';

/** A photograph stays a JPEG, which is a tenth of the size. */
const addressOf = ({ source }: ImageMark, canvas: HTMLCanvasElement): string =>
  source.bytes[0] === 0xff ? canvas.toDataURL('image/jpeg', 0.93) : canvas.toDataURL();

async function figureOf(
  task: Task,
  studio: Studio,
  sample: Sample,
  options: Partial<SvgOptions>,
  isCopied: (mark: ImageMark) => Promise<boolean> = async () => false,
): Promise<string> {
  const frame = await studio.compose(sample);
  const addresses = new Map<ImageMark, string>();
  for (const mark of imagesIn(frame))
    if (!(await isCopied(mark))) addresses.set(mark, addressOf(mark, await prepareImage(mark)));
  const dense = frame.panels.filter(({ solid }) => solid && !canVectorise(solid));
  if (dense.length > 0) {
    studio.paint({
      ...frame,
      panels: frame.panels.map((panel) => ({ ...panel, marks: [], opacity: undefined })),
    });
    task.remark(
      tr`A dense mesh, a photograph or a computed image is embedded as a picture. Labels and formulas are still vectors.`,
    );
  }
  const pictures = new Map(dense.map(({ id, rect }) => [id, studio.png(rect)]));
  return svgOf(frame, {
    title: translated(sample.scene.title ?? 'Frustum Lab', sample.scene),
    fonts: await loadFonts(),
    pictures,
    imageOf: (mark) => addresses.get(mark),
    ...options,
  });
}

export const exportSvg: Exporter = (task) =>
  Studio.use(task.plan, async (studio) => {
    const { default: fontCss } = await import('figure-font');
    const { panels } = await studio.compose(task.plan.still);
    const words = panels
      .flatMap(({ marks }) => marks.map((mark) => (mark.kind === 'text' ? mark.text : '')))
      .join('');
    await task.outputs.add(
      task.plan.path,
      await figureOf(task, studio, task.plan.still, { css: fontCss + (await fontFaceFor(words)) }),
    );
  });

/** In inches: a widescreen slide, and the room under it for notes. */
const PAGE_WIDTH = 13.333;
const NOTES_HEIGHT = 1.8;

/** The figures are laid out as pages and printed by Chromium, which keeps them vectors and has a font for every script. */
async function printHandout(task: Task, studio: Studio, { path, pages }: Handout): Promise<void> {
  const { plan } = task;
  const size = {
    width: PAGE_WIDTH,
    height: (PAGE_WIDTH * plan.height) / plan.width + (plan.notes ? NOTES_HEIGHT : 0),
  };
  const handout = Object.assign(document.createElement('div'), { className: 'handout' });
  const { finishPdf, ownPage } = await import('./pdf-file');
  const inserts: Insert[] = [];
  for (const [index, { sample, notes: spoken, folio }] of pages.entries()) {
    // A copied page would cover the pen's marks, and a browser's own print dialog gives no file to copy it into.
    const copy = async (mark: ImageMark): Promise<boolean> => {
      const own = host.hasDisk && !stepOf(sample.scene)?.ink && (await ownPage(mark));
      return own ? inserts.push({ index, page: own, mark }) > 0 : false;
    };
    const svg = await figureOf(task, studio, sample, { prefix: `page${index + 1}-` }, copy);
    const page = handout.appendChild(document.createElement('section'));
    page.style.height = `${size.height - 0.02}in`;
    page.append(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
    page.append(Object.assign(document.createElement('small'), { textContent: folio }));
    const notes = plainWords(spoken);
    // Long notes get smaller type, so that the page count stays one a step.
    const fontSize = `${Math.min(16, 16 * Math.sqrt(420 / (notes.length + 60 * notes.split('\n').length)))}pt`;
    if (plan.notes)
      Object.assign(page.appendChild(document.createElement('p')), { textContent: notes }).style.fontSize =
        fontSize;
    await task.advance();
  }
  document.body.append(handout);
  await Promise.allSettled(
    [...handout.querySelectorAll<SVGImageElement & HTMLImageElement>('image')].map((image) => image.decode()),
  );
  // A browser's print dialog gives the PDF the page's title.
  const ownTitle = document.title;
  const title = plainWords(translated(plan.scene.title ?? 'Frustum Lab', plan.scene));
  await loadFacesFor(handout.textContent ?? '');
  document.title = title;
  try {
    const bytes = await host.printPages(size.width, size.height);
    await task.advance();
    if (bytes) await task.outputs.add(path, await finishPdf(bytes, title, inserts, plan.width));
  } finally {
    handout.remove();
    document.title = ownTitle;
  }
}

export const exportPdf: Exporter = (task) =>
  Studio.use(task.plan, async (studio) => {
    const handouts = handoutsOf(task.plan);
    task.expect(handouts.reduce((sum, { pages }) => sum + pages.length + 1, 0));
    for (const handout of handouts) await printHandout(task, studio, handout);
  });
