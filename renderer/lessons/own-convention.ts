import type { Scene } from '../../shared/document/schema';
import { lessonInput } from '../../shared/input/file-kinds';
import { builtInLesson } from '../../shared/lab/catalogue';
import { inConvention } from '../../shared/lab/converting';
import { chosenConvention } from '../state/convention';

export function lessonInOwnConvention(id: string): Scene {
  const lesson = builtInLesson(lessonInput(id));
  return chosenConvention.value ? inConvention(lesson, chosenConvention.value) : lesson;
}
