import type { VNode } from 'preact';
import type { Fonts } from '../shared/typeset/formula';
import { QuestionDialog } from './controls/dialog';
import { ExplainDialog } from './controls/explain-dialog';
import { Notices } from './controls/notices';
import { ShortcutSheet } from './controls/shortcut-sheet';
import { Timeline } from './controls/timeline';
import { Toolbar } from './controls/toolbar';
import { Inspector } from './inspector/inspector';
import { Stage } from './stage/stage';
import { openDialog, type DialogName } from './state/dialogs';

const DIALOGS: Record<DialogName, () => VNode> = { shortcuts: ShortcutSheet, explain: ExplainDialog };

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
    <div class="app">
      <Toolbar />
      <main>
        <Stage fonts={fonts} />
        <Notices />
      </main>
      <Inspector />
      <Timeline />
      <Dialogs />
    </div>
  );
}
