import { render, type VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { atStep, beatOf, neighbour, stepOf } from '../../shared/document/editing/steps';
import { THEMES } from '../../shared/drawing/theme';
import { NOTES_WINDOW } from '../../shared/host/channel-names';
import { scopeOf } from '../../shared/lab/stage';
import { tr } from '../../shared/language/phrases';
import { scriptOf } from '../../shared/stage/strip/script';
import { watchKeys } from '../commands/keys';
import { CommandButton } from '../controls/command-button';
import { withoutTex } from '../painting/fonts';
import { paintSnapshot } from '../painting/snapshot';
import { followTheme, themeName } from '../state/appearance';
import { assets, content, currentAttempt, documentScene, isOnDetour } from '../state/document';
import { followLanguage } from '../state/language';
import { isMoving } from '../state/motion';
import { beatIndex, goToStep, stepIndex, steps } from '../state/navigation';
import { attempt } from '../state/notices';
import { titleText } from '../state/title-text';
import { watchStepNumbers } from './step-number';

const clockText = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.round(seconds % 60)).padStart(2, '0')}`;

function Clock({ since }: { since: number }): VNode {
  const place = useRef<number>(undefined);
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.floor((now - since) / 1000);
  const { minutes, steps: all, stage } = documentScene.value;
  const shown = all.filter(({ hidden }) => !hidden).length;
  // During a detour, the talk is where it was left.
  const at = isOnDetour.value ? (place.current ?? stage.step ?? 0) : (place.current = stepIndex.value);
  const done = all.slice(0, at).filter(({ hidden }) => !hidden).length;
  const late = minutes ? Math.round(seconds / 60 - (minutes * (done + 0.5)) / shown) : 0;
  return (
    <div class="clock">
      <p role="timer" data-over={minutes !== undefined && seconds > 60 * minutes}>
        {clockText(seconds)}
        {minutes && <small>{` ${tr`of ${clockText(60 * minutes)}`}`}</small>}
      </p>
      {minutes && <progress aria-label={tr`Time used`} value={seconds} max={60 * minutes} />}
      <small>
        {minutes &&
          (Math.abs(late) < 2
            ? tr`On time`
            : late > 0
              ? tr`${Math.abs(late)} min behind, by the steps so far`
              : tr`${Math.abs(late)} min ahead, by the steps so far`)}
        {minutes && ' · '}
        {new Date(now).toLocaleTimeString([], { timeStyle: 'short' })}
      </small>
    </div>
  );
}

function NextStep(): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const coming = neighbour(atStep(content.value, stepIndex.value, beatIndex.value), 1);
  const next = coming && beatOf(coming);
  const isStill = !isMoving.value;
  useEffect(() => {
    if (!coming) return;
    const input = {
      scene: coming,
      assets: assets.value,
      theme: THEMES[themeName.value],
      view: 'all',
    } as const;
    if (isStill) void attempt(() => canvas.current && paintSnapshot(canvas.current, input));
  }, [next, isStill]);
  if (!coming) return <h2>{steps.value.length ? tr`This is the last step` : tr`This scene has no steps`}</h2>;
  return (
    <div>
      <h2>
        {coming.stage.beat ? tr`Next, in this step` : tr`Next: ${titleText(stepOf(coming)?.title ?? '')}`}
      </h2>
      <canvas ref={canvas} width={960} height={540} />
    </div>
  );
}

function Notes({ since }: { since: number }): VNode {
  const lesson = { ...content.value, stage: { ...content.value.stage, step: stepIndex.value } };
  const script = scriptOf(scopeOf({ scene: lesson, attempt: currentAttempt.value }, assets.value));
  return (
    <main class="notes">
      <section>
        <h1>{script && tr`${stepIndex.value + 1} of ${steps.value.length}: ${withoutTex(script.title)}`}</h1>
        <p class="hint">{withoutTex(script?.caption ?? '')}</p>
        <p class="spoken">{withoutTex(script?.notes ?? '')}</p>
      </section>
      <section>
        <Clock since={since} />
        <NextStep />
        <div class="actions">
          <CommandButton id="lesson.previous" text={tr`Back`} />
          <CommandButton id="lesson.next" kind="primary" text={tr`Next step`} />
          <CommandButton id="present.blank" text={tr`Blank`} />
          {isOnDetour.value && <CommandButton id="present.return" text={tr`Return from the detour`} />}
          {steps.value.map(({ hidden }, index) => (
            <button
              type="button"
              key={index}
              aria-pressed={index === stepIndex.value}
              data-hidden={hidden}
              onClick={() => goToStep(index)}
            >
              {index + 1}
            </button>
          ))}
        </div>
      </section>
    </main>
  );
}

let notes: Window | null = null;
/** Kept here, so that the clock runs on if the window is closed and opened again. */
let started: number | undefined;

/** A second window on the same state. It holds none of its own, so losing it loses nothing. */
export function openNotes(): void {
  if (notes && !notes.closed) return notes.focus();
  notes = window.open('about:blank', NOTES_WINDOW, 'width=1100,height=640');
  if (!notes) throw new Error(tr`The notes window was blocked; allow pop-ups for this page.`);
  const page = notes.document;
  page.title = tr`Speaker notes`;
  notes.addEventListener('pagehide', followLanguage(page));
  // A blank page has no address that the fonts' could be relative to.
  const rules = [...document.styleSheets].flatMap((sheet) =>
    [...sheet.cssRules].map((rule) =>
      rule.cssText.replace('url("./', `url("${new URL('.', location.href).href}`),
    ),
  );
  const sheet = new (notes as Window & typeof globalThis).CSSStyleSheet();
  sheet.replaceSync(rules.join('\n'));
  page.adoptedStyleSheets = [sheet];
  const stopTheme = followTheme(page);
  watchKeys(notes);
  watchStepNumbers(notes);
  render(<Notes since={(started ??= Date.now())} />, page.body);
  notes.addEventListener('pagehide', () => {
    stopTheme();
    render(null, page.body);
  });
}

export function closeNotes(): void {
  notes?.close();
  started = undefined;
}
