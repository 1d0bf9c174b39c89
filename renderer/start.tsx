import { effect } from '@preact/signals';
import { render } from 'preact';
import type { HostEvent } from '../shared/host/channels';
import { messageOf } from '../shared/input/input-error';
import { App } from './app';
import { watchKeys } from './commands/keys';
import { publishMenus } from './commands/native-menu';
import { commandById, registerCommands, runCommand } from './commands/registry';
import { paste } from './dialogs/pasting';
import { host } from './host/host';
import { MENUS } from './menus/all';
import { loadFirstFonts, loadFonts } from './painting/fonts';
import { shown } from './stage/display';
import { followTheme } from './state/appearance';
import { openDialog } from './state/dialogs';
import { isEdited, scene } from './state/document';
import { documentName, openDropped, openPath } from './state/files';
import { attempt, notify } from './state/notices';
import {
  closeWindow,
  noticeChangeOnDisk,
  offerRecovery,
  restoreWork,
  startSafekeeping,
} from './state/safekeeping';
import './styles/all.css';

function respond(event: HostEvent): Promise<void> {
  switch (event.type) {
    case 'open':
      return openPath(event.path);
    case 'command':
      return runCommand(commandById(event.id));
    case 'closing':
      return closeWindow();
    case 'changedOnDisk':
      return noticeChangeOnDisk();
  }
}

function connect(): void {
  registerCommands(MENUS);
  watchKeys(window);
  publishMenus(MENUS);
  startSafekeeping();
  host.listen((event) => void attempt(() => respond(event)));
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    void attempt(() => openDropped(files));
  });
  addEventListener('paste', (event) => {
    const { target, clipboardData } = event;
    const text = clipboardData?.getData('text');
    if (!text || openDialog.value || (target instanceof Element && target.matches('input, textarea'))) return;
    // The text would otherwise go a second time into the field that it opens.
    event.preventDefault();
    void attempt(() => paste(text));
  });
  addEventListener(
    'error',
    (event) => event.error && notify('error', `Something went wrong: ${messageOf(event.error)}`),
  );
  effect(() => {
    document.title = `${isEdited.value ? '• ' : ''}${documentName.value} – Frustum Lab`;
  });
  // A read-only window on the app, for the end-to-end tests and the benchmark.
  Object.assign(window, { frustumLab: { shown, scene: () => scene.value } });
}

async function start(): Promise<void> {
  followTheme(document);
  const [{ input, job, recovery }, firstFonts] = await Promise.all([host.launch(), loadFirstFonts()]);
  if (job) return (await import('./export/job')).runJob(job, input);
  const opening = attempt(() => (recovery === 'own' ? restoreWork() : input && openPath(input)));
  const fonts = input || recovery === 'own' ? await loadFonts() : firstFonts;
  // A small file is waited for, so that the default scene does not flash by. A large one shows its progress.
  await Promise.race([opening, new Promise((resolve) => setTimeout(resolve, 600))]);
  connect();
  document.body.replaceChildren();
  render(<App fonts={fonts} />, document.body);
  if (recovery === 'earlier') offerRecovery();
}

start().catch((error: unknown) => {
  document.body.textContent = `Frustum Lab could not start. ${messageOf(error)}`;
});
