import { isDeckPath, isPhotoPath, isSoundPath } from '../../shared/input/file-kinds';
import { tr } from '../../shared/language/phrases';
import { addPastedFiles, isPicture } from '../lessons/inserting';
import { holdsSteps, pasteSteps } from '../lessons/step-clipboard';
import { openDialog } from '../state/dialogs';
import { isPresenting } from '../state/document';
import { isLesson } from '../state/navigation';
import { attempt, notify } from '../state/notices';
import { openDropped } from '../state/opening';
import { isSorting } from '../state/sorter';

const isEditorOpen = (): boolean => isSorting.value || document.querySelector('.lesson-editor') !== null;

/** Whether these files are for the lecture. A picture is, in the lesson's editor or the sorter. */
function areForLecture(files: readonly File[], target: EventTarget | null): boolean {
  const isOnEditor =
    isSorting.value || (target instanceof Element && target.closest('.lesson-editor') !== null);
  return (
    files.length > 0 &&
    !isPresenting.value &&
    (isLesson.value || isEditorOpen()) &&
    files.every((file) => isDeckPath(file.name) || isSoundPath(file.name) || (isPicture(file) && isOnEditor))
  );
}

const isPhoto = (file: File): boolean => isPicture(file) || isPhotoPath(file.name);

async function takeFiles(files: readonly File[], target: EventTarget | null): Promise<void> {
  const bringing = (): Promise<typeof import('../photo/bringing')> => import('../photo/bringing');
  if (areForLecture(files, target)) {
    await addPastedFiles(files);
    if (files.length === 1 && isPicture(files[0])) (await bringing()).offerMatching();
  } else if (files.length > 0 && files.every(isPhoto)) {
    await (await bringing()).matchFile(files[0]);
    if (files.length > 1)
      notify(
        'warning',
        tr`One picture is matched at a time, and ${files[0].name} was the first. To make slides of them all, drop them in the sorter.`,
      );
  } else await openDropped(files);
}

function onPaste(event: ClipboardEvent): void {
  const { target, clipboardData } = event;
  const [text = '', files] = [clipboardData?.getData('text'), [...(clipboardData?.files ?? [])]];
  const isTyping = target instanceof Element && target.matches('input, textarea');
  if (openDialog.value || (isTyping && text)) return;
  const editor = document.querySelector('.lesson-editor');
  // A spreadsheet puts a picture of its cells beside their numbers.
  const hasFiles =
    areForLecture(files, editor) || (files.length > 0 && files.every(isPhoto) && !/\d\s+[-\d]/.test(text));
  if (!hasFiles && !text) return;
  // The text would otherwise go a second time into the field that it opens.
  event.preventDefault();
  void attempt(async () => {
    if (hasFiles) return takeFiles(files, editor);
    if (holdsSteps(text) && !isPresenting.value) return pasteSteps(text);
    return (await import('../dialogs/pasting')).paste(text);
  });
}

export function watchDropsAndPastes(): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    void attempt(() => takeFiles(files, event.target));
  });
  addEventListener('paste', onPaste);
}
