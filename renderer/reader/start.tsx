import { effect, untracked } from '@preact/signals';
import { render } from 'preact';
import { onScript, snapshot, updateStep } from '../../shared/document/editing/steps';
import { mapFilePaths } from '../../shared/document/objects';
import { lessonInAddress, stepInAddress } from '../../shared/host/page-messages';
import { toBase64 } from '../../shared/input/text';
import { relativeTo, sceneText, sceneValue } from '../../shared/lab/write';
import type { Assignment } from '../../shared/tools/homework/assignment';
import { Platform } from '../host/scorm';
import { loadFonts } from '../painting/fonts';
import { shown } from '../stage/display';
import { followTheme } from '../state/appearance';
import { currentAttempt, scene } from '../state/document';
import { Homework, homework } from '../state/homework';
import { goToStep, hasNeighbour, isLesson, steps, turnPage } from '../state/navigation';
import { startPageLanguage } from '../state/page-language';
import '../styles/reader.css';
import { connectToPage } from './host-page';
import { bytesOf, holderOf, openLesson, PATH } from './lessons';
import { runPart, showFailure } from './parts';
import { Reader } from './reader';

function onKey(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  const direction = ({ ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 } as const)[key];
  const end = { Home: 0, End: steps.value.length - 1 }[key];
  const isTaken =
    event.defaultPrevented ||
    event.isComposing ||
    (target instanceof Element && target.matches('input, select, textarea, pre, dialog *'));
  if (isTaken || ctrlKey || metaKey || altKey || (direction ? !hasNeighbour(direction) : end === undefined))
    return;
  event.preventDefault();
  if (direction) turnPage(direction);
  else goToStep(end ?? 0);
}

/** Begins or resumes the assignment, if the page is one, and gives the place where it was left. */
function beginHomework(): [lesson: number, step: number] | undefined {
  const given = document.getElementById('assignment')?.textContent;
  const { frustumLabPlatform: platform } = window as { frustumLabPlatform?: Platform };
  if (!given || !platform) return undefined;
  const work = new Homework(JSON.parse(given) as Assignment, platform);
  homework.value = work;
  addEventListener('storage', () => work.catchUp());
  const { lessons, problems } = work.assignment;
  if (problems.length === 0)
    effect(() => {
      if (work.lesson.value === lessons.length - 1 && isLesson.value && !hasNeighbour(1))
        untracked(() => work.report(undefined, true));
    });
  const [, lesson = 0, step = 0] = /^(\d+)-(\d+)$/.exec(platform.location) ?? [];
  return Number(lesson) < lessons.length ? [Number(lesson), Number(step)] : [0, 0];
}

async function start(): Promise<void> {
  await startPageLanguage();
  const [resumed, asked] = [beginHomework(), stepInAddress(location.hash, Infinity)];
  const lesson = lessonInAddress(location.hash, homework.value?.assignment.lessons.length ?? 1);
  const hasSteps = await (asked === undefined && resumed
    ? openLesson(...resumed)
    : openLesson(lesson, asked));
  const fonts = await loadFonts();

  const leaving = new AbortController();
  const stopTheme = followTheme(document);
  addEventListener('keydown', onKey, { signal: leaving.signal });
  connectToPage(leaving.signal);

  /** The app opens whatever the page holds, which is now the scene as it has been left, no longer gzipped. */
  const openApp = async (): Promise<void> => {
    const now = currentAttempt.value ? onScript(scene.value) : scene.value;
    const handed = mapFilePaths(hasSteps ? updateStep(now) : snapshot(now), relativeTo(PATH));
    const { files } = JSON.parse(new TextDecoder().decode(await bytesOf(0))) as { files: unknown };
    holderOf(0).textContent = toBase64(new TextEncoder().encode(sceneText({ ...sceneValue(handed), files })));
    leaving.abort();
    stopTheme();
    render(null, document.body);
    await runPart('app');
  };
  Object.assign(window, { frustumLab: { shown, scene: () => scene.value } });
  document.body.replaceChildren();
  render(
    <Reader
      fonts={fonts}
      openApp={document.getElementById('app') ? () => void openApp().catch(showFailure) : undefined}
    />,
    document.body,
  );
}

start().catch(showFailure);
