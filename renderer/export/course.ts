import parts from 'page-parts';
import { exerciseId } from '../../shared/document/exercise-ids';
import { translated } from '../../shared/document/translating';
import { THEMES } from '../../shared/drawing/theme';
import type { CourseOptions } from '../../shared/host/launch';
import { fromBase85 } from '../../shared/input/base85';
import { extensionOf, isLessonInput, lessonIdOf, lessonInput } from '../../shared/input/file-kinds';
import { basename, join } from '../../shared/input/paths';
import type { Access } from '../../shared/lab/access';
import { LECTURES } from '../../shared/lab/catalogue';
import { fromBase64, preferring } from '../../shared/lab/embedding';
import { openInput } from '../../shared/lab/open';
import { tr } from '../../shared/language/phrases';
import {
  coursePage,
  licencesIn,
  stemsFor,
  type CourseEntry,
  type Part,
} from '../../shared/tools/export/pages';
import { gunzipped } from '../host/gzip';
import { host } from '../host/host';
import { Outputs } from '../host/outputs';
import { newCanvas } from '../painting/canvas';
import { yieldToEvents } from '../painting/reference';
import { paintThumbnail, THUMBNAIL } from '../painting/thumbnail';
import { exportAssignment, type Source } from './assignment';
import { pageOf, partsFor } from './page';
import { writeZip, type Files } from './zip';

const unpacked = async ({ packed }: Part): Promise<string> => (await gunzipped(fromBase85(packed))).text();

const nameOf = (input: string): string =>
  isLessonInput(input) ? lessonIdOf(input) : basename(input).replace(/\.\w+$/, '');

const groupsOf = (inputs: string[]): { title?: string; inputs: string[] }[] =>
  inputs.length
    ? [{ title: undefined, inputs }]
    : LECTURES.map((lecture, i) => ({
        title: `${i + 1}. ${translated(lecture.title)}`,
        inputs: lecture.lessons.map(lessonInput),
      }));

const titleOf = ({ title, inputs }: CourseOptions): string =>
  title || (inputs.length ? tr`Lessons` : tr`Projection, step by step`);

export async function openSource(input: string, access: Access): Promise<Source> {
  const { scene, assets, embedded } = await openInput(input, access);
  return {
    scene: { ...scene, title: scene.title ?? nameOf(input) },
    assets,
    access: { ...access, read: preferring(embedded, access.read) },
  };
}

async function filesOf(
  options: CourseOptions,
  lessons: readonly Source[],
  onProgress: (fraction: number) => void,
): Promise<Files> {
  const { inputs, notes = false, withApp = false } = options;
  const groups = groupsOf(inputs);
  const stems = stemsFor(groups.flatMap((group) => group.inputs).map(nameOf));
  const own = partsFor(
    lessons.map(({ scene }) => scene),
    withApp,
  );

  const files: Files = new Map([
    ['index.js', parts.index],
    ['index.css', parts.indexStyle],
    ['licences.txt', licencesIn(own)],
  ]);
  for (const [name, part] of Object.entries(own)) if (part) files.set(`${name}.js`, await unpacked(part));
  const entries: CourseEntry[] = [];
  for (const [i, { scene, assets, access }] of lessons.entries()) {
    const [stem, canvas] = [stems[i], newCanvas(THUMBNAIL.width, THUMBNAIL.height)];
    const course = { contents: 'index.html', next: stems[i + 1] && `${stems[i + 1]}.html` };
    files.set(`${stem}.html`, await pageOf(scene, assets, access, notes, { parts: own, course }));
    await paintThumbnail(canvas, scene, assets, THEMES.light);
    files.set(`${stem}.png`, fromBase64(canvas.toDataURL().split(',')[1]));
    const exercises = scene.steps.filter(({ exercise, hidden }) => exercise && !hidden).map(exerciseId);
    entries.push({
      stem,
      title: translated(scene.title ?? stem, scene),
      summary: translated(scene.summary ?? '', scene),
      exercises,
    });
    onProgress((i + 1) / lessons.length);
    await yieldToEvents();
  }
  const listed = groups.map((group) => ({
    title: group.title,
    entries: entries.splice(0, group.inputs.length),
  }));
  return files.set('index.html', coursePage(titleOf(options), listed));
}

/** Students may hold links to the pages of an earlier course, so those are named and not removed. */
async function remarksOn(folder: string, files: Files): Promise<string[]> {
  const left = (await host.listCoursePages(folder)).filter((name) => !files.has(name));
  return left.length
    ? [
        tr`These pages of an earlier course are still in the folder, and the index no longer lists them: ${left.join(', ')}. Delete them if they should not be published.`,
      ]
    : [];
}

/** Writes lessons as pages that share one reader, with an index: into a folder, or into a .zip of one. Or writes them as an assignment. Resolves to what the user should be told. */
export async function exportCourse(
  path: string,
  options: CourseOptions,
  access: Access,
  onProgress: (fraction: number) => void = () => undefined,
): Promise<string[]> {
  const { inputs, scorm, notes, convention } = options;
  const lessons: Source[] = [];
  for (const input of groupsOf(inputs).flatMap((group) => group.inputs))
    lessons.push(await openSource(input, { ...access, convention }));
  if (scorm) {
    const title =
      options.title ||
      (lessons.length === 1 && translated(lessons[0].scene.title ?? '', lessons[0].scene)) ||
      tr`Homework`;
    return exportAssignment(path, title, lessons, { ...scorm, notes }, onProgress);
  }
  const files = await filesOf(options, lessons, onProgress);
  if (extensionOf(path) === 'zip') return writeZip(path, files).then(() => []);
  await Outputs.collect(async (outputs) => {
    for (const [name, content] of files) await outputs.add(join(path, name), content);
  });
  return remarksOn(path, files);
}
