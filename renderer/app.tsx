import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Fonts } from '../shared/typeset/formula';
import { QuestionDialog } from './controls/dialog';
import { ExplainDialog } from './controls/explain-dialog';
import { Notices } from './controls/notices';
import { ShortcutSheet } from './controls/shortcut-sheet';
import { Timeline } from './controls/timeline';
import { Toolbar } from './controls/toolbar';
import { Inspector } from './inspector/inspector';
import { CommandPalette, StepPalette } from './controls/palette';
import { Narration } from './controls/narration';
import { FirstRunHint, Gallery } from './lessons/gallery';
import { LessonBar } from './lessons/lesson-bar';
import { PresenterOverlay } from './presenting/overlay';
import { ScratchNote } from './lessons/scratch-note';
import { isPresenting } from './state/document';
import { Stage } from './stage/stage';
import { openDialog, type DialogName } from './state/dialogs';

/** A dialog that is no part of starting up. */
function lazily(load: () => Promise<() => VNode>): () => VNode | null {
  return function Lazy() {
    const [loaded, setLoaded] = useState<{ Content: () => VNode } | null>(null);
    useEffect(() => void load().then((Content) => setLoaded({ Content })), []);
    return loaded && <loaded.Content />;
  };
}

const DIALOGS: Record<DialogName, () => VNode | null> = {
  export: lazily(async () => (await import('./export/export-dialog')).ExportDialog),
  manual: lazily(async () => (await import('./controls/manual')).Manual),
  about: lazily(async () => (await import('./controls/manual')).About),
  shortcuts: ShortcutSheet,
  explain: ExplainDialog,
  gallery: Gallery,
  palette: CommandPalette,
  steps: StepPalette,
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

export function App({ fonts }: { fonts: Fonts }): VNode {
  return (
    <div class="app" data-presenting={isPresenting.value}>
      <Toolbar />
      <main>
        <Stage fonts={fonts} />
        <PresenterOverlay />
        <ScratchNote />
        <FirstRunHint />
        <Notices />
        <Narration />
      </main>
      <Inspector />
      <LessonBar />
      <Timeline />
      <Dialogs />
    </div>
  );
}
