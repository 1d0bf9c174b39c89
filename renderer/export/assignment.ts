import parts from 'page-parts';
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { InputError } from '../../shared/input/input-error';
import type { Access } from '../../shared/lab/access';
import { tr } from '../../shared/language/phrases';
import { lessonPage } from '../../shared/tools/export/pages';
import { makeAssignment, type AssignmentOptions } from '../../shared/tools/homework/assignment';
import { LAUNCH_PAGE, manifestOf } from '../../shared/tools/homework/manifest';
import { yieldToEvents } from '../painting/reference';
import { documentOf, partsFor, wordingFor } from './page';
import { writeZip } from './zip';

/** A lesson, with the way to its files. */
export interface Source {
  scene: Scene;
  assets: Assets;
  access: Access;
}

/** Writes a SCORM 1.2 package. One page holds all its lessons, so that a student's visit has one beginning and one end. */
export async function exportAssignment(
  path: string,
  title: string,
  sources: readonly Source[],
  { notes = false, ...options }: AssignmentOptions & { notes?: boolean },
  onProgress: (fraction: number) => void = () => undefined,
): Promise<string[]> {
  const { assignment, lessons } = makeAssignment(title, sources, options);
  if (lessons.length === 0) throw new InputError(tr`these lessons have no exercises`);
  const documents: string[] = [];
  for (const { scene, assets, access } of lessons) {
    onProgress(documents.push(await documentOf(scene, assets, access, notes)) / lessons.length);
    await yieldToEvents();
  }
  const own = partsFor(
    lessons.map(({ scene }) => scene),
    false,
  );
  await writeZip(
    path,
    new Map([
      ['imsmanifest.xml', manifestOf(assignment)],
      [
        LAUNCH_PAGE,
        lessonPage({
          title,
          documents,
          wording: await wordingFor(
            lessons.map(({ scene }) => scene),
            notes,
          ),
          assignment,
          boot: parts.scormBoot,
          parts: own,
        }),
      ],
    ]),
  );
  return assignment.problems.length > 0
    ? []
    : [
        tr`These lessons have no exercises, so the package has no score. It is completed by reading to its end.`,
      ];
}
