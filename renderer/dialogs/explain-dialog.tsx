import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Scene } from '../../shared/document/schema';
import { messageOf } from '../../shared/input/input-error';
import { CONVENTIONS, type ConventionName } from '../../shared/pipeline/03-conventions';
import { explainMatrix } from '../../shared/tools/explain/explain';
import { loadEffect, loadReading } from '../../shared/tools/explain/loading';
import type { Explanation, Mistake } from '../../shared/tools/explain/reading';
import { readingDetails, readingTitle, shownReadings } from '../../shared/tools/explain/report';
import { closeDialog, Dialog } from '../controls/dialog';
import { Choice } from '../controls/fields';
import { content } from '../state/document';
import { editSmoothly } from '../state/motion';
import { attempt } from '../state/notices';

/** It outlives the dialog, so that one reading after another can be tried. */
export const pastedMatrix = signal('');

const APIS = {
  '': 'not sure',
  ...Object.fromEntries(Object.values(CONVENTIONS).map(({ name, title }) => [name, title])),
};

function load(change: (scene: Scene) => Scene): void {
  closeDialog();
  void attempt(() => editSmoothly(change));
}

function MistakeRow({ mistake, holdsView }: { mistake: Mistake; holdsView: boolean }): VNode {
  return (
    <div class={mistake.isLikely ? 'finding likely' : 'finding'}>
      <p>{mistake.message}</p>
      <button
        type="button"
        class="outlined"
        onClick={() => load((scene) => loadEffect(scene, mistake.effect, holdsView))}
      >
        Show the effect
      </button>
    </div>
  );
}

function Findings({ api, ...found }: Explanation & { api?: ConventionName }): VNode {
  const { kind, verdict, readings, mistakes, warnings, notes, matrix, model } = found;
  const holdsView = kind === 'view-projection';
  const rows = (isLikely: boolean): VNode[] =>
    mistakes
      .filter((mistake) => mistake.isLikely === isLikely)
      .map((mistake) => <MistakeRow key={mistake.id} mistake={mistake} holdsView={holdsView} />);
  const pitfalls = rows(false);
  return (
    <>
      <p class={warnings.length ? 'verdict likely' : 'verdict'} role="status">
        {verdict}
      </p>
      {rows(true)}
      {shownReadings(readings).map((reading, index) => (
        <>
          {index === 1 && <h3>The same numbers could also be</h3>}
          <div class="finding" key={index}>
            <p>
              <b>{readingTitle(reading)}</b>: {readingDetails(reading)}
            </p>
            <button
              type="button"
              class={index ? 'outlined' : 'primary'}
              onClick={() => load((scene) => loadReading(scene, reading, model))}
            >
              Load
            </button>
          </div>
        </>
      ))}
      {notes.length > 0 && <h3>Notes</h3>}
      {notes.map((note) => (
        <p class="finding" key={note}>
          {note}
        </p>
      ))}
      {pitfalls.length > 0 && (
        <details>
          <summary>How it could go wrong in use</summary>
          {pitfalls}
        </details>
      )}
      {matrix && (
        <div class="actions">
          <button
            type="button"
            class="outlined"
            onClick={() =>
              load((scene) =>
                loadEffect(
                  scene,
                  { convention: api ?? content.value.convention, rows: matrix, reversedZ: false },
                  holdsView,
                ),
              )
            }
          >
            Use it as it is, in {CONVENTIONS[api ?? content.value.convention].title}
          </button>
        </div>
      )}
    </>
  );
}

export function ExplainDialog(): VNode {
  const [api, setApi] = useState<ConventionName | undefined>(undefined);
  const text = pastedMatrix.value;
  const outcome = (): VNode => {
    try {
      return <Findings {...explainMatrix(text, api)} api={api} />;
    } catch (error) {
      const message = messageOf(error);
      return <p class="finding likely" role="alert">{`${message[0].toUpperCase()}${message.slice(1)}.`}</p>;
    }
  };
  return (
    <Dialog title="Explain my matrix" kind="medium">
      <textarea
        class="code"
        rows={6}
        aria-label="Your matrix"
        placeholder="Paste a projection, a view, both with a model matrix, their product or a calibration file, however it was printed."
        value={text}
        onInput={(event) => (pastedMatrix.value = event.currentTarget.value)}
      />
      <p>
        I draw with{' '}
        <Choice<string>
          label="I draw with"
          value={api ?? ''}
          options={APIS}
          onChange={(name) => setApi((name || undefined) as ConventionName | undefined)}
        />
      </p>
      {text.trim() !== '' && outcome()}
    </Dialog>
  );
}
