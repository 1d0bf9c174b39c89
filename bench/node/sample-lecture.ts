import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { atStep } from '../../shared/document/editing/steps';
import { slideStep } from '../../shared/document/slides';
import { readScene } from '../../shared/lab/read';
import { sceneText, sceneValue } from '../../shared/lab/write';
import { range } from '../../shared/maths/scalar';
import { ROOT } from '../../scripts/project';
import { sampleSlides } from '../../scripts/sample-slides';

const PAGES_IN_A_RUN = 20;

/** An archive of so many steps: runs of a PDF's pages, with steps of the course between them. */
export async function sampleLecture(stepCount: number, pageCount: number): Promise<Uint8Array> {
  const folder = join(ROOT, 'assets/lessons');
  const live = readdirSync(folder)
    .flatMap((name) => readScene(readFileSync(join(folder, name))).scene.steps)
    .slice(0, stepCount - pageCount);
  const pages = range(pageCount).map((i) => ({
    title: `Page ${i + 1}`,
    lines: range(6).map((line) => `Line ${line + 1}: the divide by w brings far things to the middle`),
  }));
  const steps = [...live];
  for (const i of range(pageCount).reverse()) {
    const at = Math.floor((Math.floor(i / PAGES_IN_A_RUN) * PAGES_IN_A_RUN * live.length) / pageCount);
    const slide = { pdf: 'slides.pdf', page: i + 1 };
    steps.splice(at, 0, slideStep(slide, pages[i].title, live[Math.max(0, at - 1)].scene));
  }
  const lesson = atStep({ ...live[0].scene, title: 'A lecture', steps }, 0);
  return zipSync({
    'lesson.frustum': new TextEncoder().encode(sceneText(sceneValue(lesson))),
    'slides.pdf': await sampleSlides(pages),
  });
}
