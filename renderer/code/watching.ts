import { faultOf } from '../../shared/input/input-error';
import { checkScene } from '../../shared/lab/read';
import { tr } from '../../shared/language/phrases';
import { withPrinted } from '../../shared/tools/explain/with-printed';
import { filePath, isEdited, look, markSaved, scene } from '../state/document';
import { notify, withdraw } from '../state/notices';

let latest: string | undefined;

function showLatest(): void {
  const [text, wasEdited] = [latest ?? '', isEdited.value];
  latest = undefined;
  const fault = faultOf(() => {
    const next = withPrinted(scene.value, text);
    checkScene(next);
    look(() => next);
  });
  // A program's camera is no work of the user's, so there is nothing to save.
  if (!wasEdited) markSaved(scene.value, filePath.value);
  withdraw(({ topic }) => topic === 'watch');
  if (fault) notify('warning', tr`The latest matrix is not shown: ${fault}`, undefined, 'watch');
}

/** Only the latest is read, once a frame. */
export function showPrinted(text: string): void {
  if (latest === undefined) requestAnimationFrame(showLatest);
  latest = text;
}
