import { effect } from '@preact/signals';
import { render } from 'preact';
import type { HostEvent } from '../shared/host/channels';
import { messageOf } from '../shared/input/input-error';
import { tr } from '../shared/language/phrases';
import { App } from './app';
import { watchKeys } from './commands/keys';
import { publishMenus } from './commands/native-menu';
import { commandById, registerCommands, runCommand } from './commands/registry';
import { host } from './host/host';
import { MENUS } from './menus/all';
import { loadFirstFonts, loadFonts } from './painting/fonts';
import { imagesReady } from './painting/slide-images';
import { watchStepNumbers } from './presenting/step-number';
import { shown } from './stage/display';
import { followTheme } from './state/appearance';
import { startLanguage } from './state/choosing-language';
import { scene } from './state/document';
import { followLanguage } from './state/language';
import { warnOfLessonFaults } from './state/lesson-faults';
import { warnOfMissingModels } from './state/models';
import { attempt, notify } from './state/notices';
import { openPath } from './state/opening';
import { followPhotographs } from './state/photographs';
import { closeWindow, offerRecoveries, restoreWork, startSafekeeping } from './state/safekeeping';
import { documentName, isUnsaved } from './state/saving';
import { lookAtDisk, warnOfDisk } from './state/watching';
import './styles/all.css';
import { watchDropsAndPastes } from './window/dropping';

function respond(event: HostEvent): Promise<unknown> {
  switch (event.type) {
    case 'open':
      return openPath(event.path);
    case 'command':
      return runCommand(commandById(event.id));
    case 'closing':
      return closeWindow();
    case 'changedOnDisk':
      return lookAtDisk();
    case 'codeChanged':
      return import('./code/checking').then(({ checkAgain }) => checkAgain());
    case 'printed':
      return import('./code/watching').then(({ showPrinted }) => showPrinted(event.text));
  }
}

function connect(): void {
  registerCommands(MENUS);
  watchKeys(window);
  publishMenus(MENUS);
  startSafekeeping();
  warnOfDisk();
  warnOfLessonFaults();
  warnOfMissingModels();
  followPhotographs();
  host.listen((event) => void attempt(() => respond(event)));
  watchDropsAndPastes();
  watchStepNumbers(window);
  addEventListener(
    'error',
    (event) => event.error && notify('error', tr`Something went wrong: ${messageOf(event.error)}`),
  );
  effect(() => {
    document.title = `${isUnsaved.value ? '• ' : ''}${documentName.value} – Frustum Lab`;
  });
  // A read-only window on the app, for the end-to-end tests and the benchmark.
  Object.assign(window, { frustumLab: { shown, scene: () => scene.value, imagesReady } });
}

async function start(): Promise<void> {
  followTheme(document);
  followLanguage(document);
  const [launch, left, firstFonts] = await Promise.all([
    host.launch(),
    host.listRecoveries(),
    loadFirstFonts(),
  ]);
  const { input, job, watch } = launch;
  await (IS_STANDALONE ? (await import('./state/page-language')).startPageLanguage() : startLanguage(launch));
  if (job) return (await import('./export/job')).runJob(job, input);
  const own = left.find(({ isOwn }) => isOwn);
  const opening = attempt(() => (own ? restoreWork(own) : input && openPath(input)));
  const fonts = input || own ? await loadFonts() : firstFonts;
  // A small file is waited for, so that the default scene does not flash by. A large one shows its progress.
  await Promise.race([opening, new Promise((resolve) => setTimeout(resolve, 600))]);
  connect();
  document.body.replaceChildren();
  render(<App fonts={fonts} />, document.body);
  if (watch) {
    notify(
      'warning',
      watch === '-' ? tr`Waiting for a matrix on standard input.` : tr`Waiting for a matrix in ${watch}.`,
      undefined,
      'watch',
    );
    await host.followMatrices();
  }
  offerRecoveries(left.filter(({ isOwn }) => !isOwn));
}

start().catch((error: unknown) => {
  document.body.textContent = tr`Frustum Lab could not start. ${messageOf(error)}`;
});
