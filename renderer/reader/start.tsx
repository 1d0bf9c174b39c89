import { render } from 'preact';
import { atStep, onScript, snapshot, updateStep } from '../../shared/document/editing/steps';
import { mapFilePaths } from '../../shared/document/objects';
import { stepInAddress } from '../../shared/host/page-messages';
import { InputError, NO_SUCH_FILE } from '../../shared/input/input-error';
import { basename } from '../../shared/input/paths';
import { toBase64 } from '../../shared/input/text';
import { fromBase64, preferring } from '../../shared/lab/embedding';
import { openScene } from '../../shared/lab/open-scene';
import { timelineLesson } from '../../shared/lab/timeline-lesson';
import { relativeTo, sceneText, sceneValue } from '../../shared/lab/write';
import { loadAsset, type LoadAsset } from '../../shared/models/load';
import { isMediaKind } from '../../shared/models/media/media';
import { gunzipped } from '../host/gzip';
import { STUDENTS_SIDE, withBitmap } from '../painting/decoding';
import { loadFonts } from '../painting/fonts';
import { withPhotographs } from '../painting/photographs';
import { shown } from '../stage/display';
import { followTheme } from '../state/appearance';
import { currentAttempt, replaceDocument, scene } from '../state/document';
import { goToStep, hasNeighbour, steps, turnPage } from '../state/navigation';
import '../styles/reader.css';
import { connectToPage } from './host-page';
import { runPart, showFailure } from './parts';
import { Reader } from './reader';

const PATH = '/lesson.frustum';

function onKey(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  const direction = ({ ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 } as const)[key];
  const end = { Home: 0, End: steps.value.length - 1 }[key];
  const isTaken = event.defaultPrevented || (target instanceof Element && target.matches('input, select'));
  if (isTaken || ctrlKey || metaKey || altKey || (direction ? !hasNeighbour(direction) : end === undefined))
    return;
  event.preventDefault();
  if (direction) turnPage(direction);
  else goToStep(end ?? 0);
}

async function start(): Promise<void> {
  const holder = document.getElementById('document') as HTMLElement;
  const packed = fromBase64(holder?.textContent ?? '') as Uint8Array<ArrayBuffer>;
  const bytes = new Uint8Array(await (await gunzipped(packed)).arrayBuffer());
  const access = {
    // What a page carries has been checked already, and measuring it takes large libraries.
    load: (async (field, path, read) => {
      if (!isMediaKind(field)) return loadAsset(field, path, read);
      const media = { name: basename(path), bytes: await read(path, Infinity) };
      return field === 'backdrop' ? withBitmap(media, STUDENTS_SIDE) : media;
    }) satisfies LoadAsset,
    read: () => Promise.reject(new InputError(NO_SUCH_FILE, 'no-such-file')),
  };
  const [opened, fonts] = await Promise.all([openScene(bytes, PATH, access), loadFonts()]);
  const isLesson = opened.scene.steps.length > 0;
  const lesson = isLesson ? opened.scene : timelineLesson(opened.scene, opened.assets);
  const step = stepInAddress(location.hash, lesson.steps.length) ?? lesson.stage.step ?? 0;
  const assets = await withPhotographs(lesson, opened.assets, preferring(opened.embedded, access.read));
  replaceDocument({ ...opened, assets, scene: atStep(lesson, step) }, null, true);

  const leaving = new AbortController();
  const stopTheme = followTheme(document);
  addEventListener('keydown', onKey, { signal: leaving.signal });
  connectToPage(leaving.signal);

  /** The app opens whatever the page holds, which is now the scene as it has been left, no longer gzipped. */
  const openApp = (): void => {
    const now = currentAttempt.value ? onScript(scene.value) : scene.value;
    const handed = mapFilePaths(isLesson ? updateStep(now) : snapshot(now), relativeTo(PATH));
    const { files } = JSON.parse(new TextDecoder().decode(bytes)) as { files: unknown };
    holder.textContent = toBase64(new TextEncoder().encode(sceneText({ ...sceneValue(handed), files })));
    leaving.abort();
    stopTheme();
    render(null, document.body);
    runPart('app').catch(showFailure);
  };
  Object.assign(window, { frustumLab: { shown, scene: () => scene.value } });
  document.body.replaceChildren();
  render(
    <Reader fonts={fonts} openApp={document.getElementById('app') ? openApp : undefined} />,
    document.body,
  );
}

start().catch(showFailure);
