import { tr } from '../../shared/language/phrases';
import { notify } from './notices';

/** The leave that a click gives lapses while a picture is drawn, so the clipboard is handed the promise at once. */
export async function copyPicture(png: Promise<Uint8Array>): Promise<void> {
  const blob = png.then((bytes) => new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' }));
  await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })])]);
  notify('done', tr`Copied a picture of the stage`);
}
