import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import type { Fonts } from '../shared/drawing/type/formula';
import { isAllSlide } from '../shared/stage/slides/pane-sizes';
import { QuestionDialog } from './controls/dialog';
import { lazily } from './controls/lazily';
import { NewDialog } from './dialogs/new-dialog';
import { CommandPalette, StepPalette } from './dialogs/palette';
import { ShortcutSheet } from './dialogs/shortcut-sheet';
import { ExercisePanel } from './exercises/exercise-panel';
import { Inspector } from './inspector/inspector';
import { FirstRunHint } from './lessons/first-run-hint';
import { LessonBar } from './lessons/lesson-bar';
import { ScratchNote } from './lessons/scratch-note';
import { Sorter } from './lessons/sorter';
import { PresenterOverlay } from './presenting/overlay';
import { Stage } from './stage/stage';
import { SweepSlider } from './stage/sweep-slider';
import { isPractising } from './state/attempt';
import { codePanel } from './state/code';
import { openDialog, type DialogName } from './state/dialogs';
import { content, isPresenting } from './state/document';
import { isSorting } from './state/sorter';
import { Narration } from './window/narration';
import { Notices } from './window/notices';
import { TalkPanel } from './window/talk-panel';
import { Timeline } from './window/timeline';
import { Toolbar } from './window/toolbar';

const PhotoToolBar = lazily(async () => (await import('./photo/tool-bar')).PhotoToolBar);
const hasPhoto = computed(() => content.value.photo !== undefined);

const DIALOGS: Record<DialogName, () => VNode | null> = {
  export: lazily(async () => (await import('./export/export-dialog')).ExportDialog),
  course: lazily(async () => (await import('./export/course-dialog')).CourseDialog),
  assignment: lazily(async () => (await import('./export/assignment-dialog')).AssignmentDialog),
  manual: lazily(async () => (await import('./dialogs/manual')).Manual),
  about: lazily(async () => (await import('./dialogs/about')).About),
  new: NewDialog,
  shortcuts: ShortcutSheet,
  explain: lazily(async () => (await import('./dialogs/explain-dialog')).ExplainDialog),
  gallery: lazily(async () => (await import('./lessons/gallery')).Gallery),
  insert: lazily(async () => (await import('./lessons/gallery')).InsertingGallery),
  palette: CommandPalette,
  steps: StepPalette,
};

const CODE_PANELS = {
  shader: lazily(async () => (await import('./code/shader-panel')).ShaderPanel),
  check: lazily(async () => (await import('./code/check-panel')).CheckPanel),
};

function Dialogs(): VNode {
  const Open = openDialog.value && DIALOGS[openDialog.value];
  return (
    <>
      {Open && <Open />}
      <QuestionDialog />
    </>
  );
}

const showsOnlySlide = computed(() => isAllSlide(content.value));

export function App({ fonts }: { fonts: Fonts }): VNode {
  const Code = codePanel.value && CODE_PANELS[codePanel.value];
  return (
    <div
      class="app"
      data-presenting={isPresenting.value}
      data-practising={isPractising.value}
      data-sorting={isSorting.value}
      data-slide={showsOnlySlide.value}
    >
      <Toolbar />
      <main>
        <Stage fonts={fonts} />
        <SweepSlider />
        {hasPhoto.value && <PhotoToolBar />}
        <PresenterOverlay />
        <ScratchNote />
        <FirstRunHint />
        <Sorter />
        <TalkPanel />
        <Notices />
        <Narration />
      </main>
      {Code && <Code />}
      <Inspector />
      <ExercisePanel />
      <LessonBar />
      <Timeline />
      <Dialogs />
    </div>
  );
}
