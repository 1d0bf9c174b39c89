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
import { isPresenting } from './presenting/presenter';
import { Stage } from './stage/stage';
import { openDialog, type DialogName } from './state/dialogs';

/** The exporters are no part of starting up. */
function LazyExportDialog(): VNode | null {
  const [loaded, setLoaded] = useState<{ ExportDialog: () => VNode } | null>(null);
  useEffect(() => void import('./export/export-dialog').then(setLoaded), []);
  return loaded && <loaded.ExportDialog />;
}

const DIALOGS: Record<DialogName, () => VNode | null> = {
  export: LazyExportDialog,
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
