import { isDeckPath, isSoundPath } from '../../shared/input/file-kinds';
import { isAllSlide } from '../../shared/stage/slides/pane-sizes';
import { addPastedFiles, isPicture } from '../lessons/inserting';
import { holdsSteps, pasteSteps } from '../lessons/step-clipboard';
import { openDialog } from '../state/dialogs';
import { content, isPresenting, selection } from '../state/document';
import { isLesson } from '../state/navigation';
import { attempt } from '../state/notices';
import { openDropped } from '../state/opening';
import { isSorting } from '../state/sorter';

const isEditorOpen = (): boolean => isSorting.value || document.querySelector('.lesson-editor') !== null;

/** Whether these files are for the lecture. A picture is, unless it is dropped on a stage where something is selected. */
function areForLecture(files: readonly File[], target: EventTarget | null): boolean {
  const isOnEditor =
    isSorting.value || (target instanceof Element && target.closest('.lesson-editor') !== null);
  const wantsTexture = !isOnEditor && selection.value !== undefined && !isAllSlide(content.value);
  return (
    files.length > 0 &&
    !isPresenting.value &&
    (isLesson.value || isEditorOpen()) &&
    files.every(
      (file) => isDeckPath(file.name) || isSoundPath(file.name) || (isPicture(file) && !wantsTexture),
    )
  );
}

function onPaste(event: ClipboardEvent): void {
  const { target, clipboardData } = event;
  const [text = '', files] = [clipboardData?.getData('text'), [...(clipboardData?.files ?? [])]];
  const isTyping = target instanceof Element && target.matches('input, textarea');
  if (openDialog.value || (isTyping && text)) return;
  const isSlide = areForLecture(files, document.querySelector('.lesson-editor'));
  if (!isSlide && !text) return;
  // The text would otherwise go a second time into the field that it opens.
  event.preventDefault();
  void attempt(async () => {
    if (isSlide) return addPastedFiles(files);
    if (holdsSteps(text) && !isPresenting.value) return pasteSteps(text);
    return (await import('../dialogs/pasting')).paste(text);
  });
}

export function watchDropsAndPastes(): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    void attempt(() => (areForLecture(files, event.target) ? addPastedFiles(files) : openDropped(files)));
  });
  addEventListener('paste', onPaste);
}
