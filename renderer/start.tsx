import { effect } from '@preact/signals';
import { render } from 'preact';
import { messageOf } from '../shared/input/input-error';
import { App } from './app';
import { watchKeys } from './commands/keys';
import { publishMenus } from './commands/native-menu';
import { commandById, runCommand } from './commands/registry';
import { pastedMatrix } from './controls/explain-dialog';
import { openDialog } from './state/dialogs';
import { host } from './host/host';
import { loadFonts } from './painting/fonts';
import { followTheme } from './state/appearance';
import { shown } from './stage/display';
import { isEdited, scene } from './state/document';
import { documentName, openDropped, openPath } from './state/files';
import { attempt, notify } from './state/notices';
import './styles/all.css';

function connect(): void {
  watchKeys(window);
  publishMenus();
  host.listen(
    (event) =>
      void (event.type === 'open' ? attempt(() => openPath(event.path)) : runCommand(commandById(event.id))),
  );
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    void attempt(() => openDropped(files));
  });
  addEventListener('paste', ({ target, clipboardData }) => {
    const text = clipboardData?.getData('text');
    if (!text || openDialog.value || (target instanceof Element && target.matches('input, textarea'))) return;
    pastedMatrix.value = text;
    openDialog.value = 'explain';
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
  const [{ input, job }, fonts] = await Promise.all([host.launch(), loadFonts()]);
  if (input && job) return (await import('./export/job')).runJob(input, job);
  if (input) await attempt(() => openPath(input));
  connect();
  render(<App fonts={fonts} />, document.body);
}

start().catch((error: unknown) => {
  document.body.textContent = `Frustum Lab could not start. ${messageOf(error)}`;
});
