import { withoutTex } from '../painting/fonts';
import { lessonText } from './document';

/** A title, where only plain text will do. */
export const titleText = (title: string): string => withoutTex(lessonText(title));
