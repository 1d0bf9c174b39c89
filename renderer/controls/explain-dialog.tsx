import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { explainMatrix, readingDetails, readingTitle, type Explanation } from '../../shared/explain/explain';
import { loadEffect, loadReading } from '../../shared/explain/loading';
import { messageOf } from '../../shared/input/input-error';
import { CONVENTIONS, type ConventionName } from '../../shared/pipeline/conventions';
import type { Scene } from '../../shared/scene/schema';
import { Choice } from '../inspector/fields';
import { editSmoothly } from '../state/motion';
import { content } from '../state/document';
import { attempt } from '../state/notices';
import { closeDialog, Dialog } from './dialog';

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

function Findings({
  readings,
  mistakes,
  warnings,
  matrix,
  api,
}: Explanation & { api?: ConventionName }): VNode {
  const holdsView = readings[0]?.eye !== undefined;
  const unexplained = warnings.filter((warning) => !mistakes.some(({ message }) => message === warning));
  return (
    <>
      {readings.length > 0 && <h3>What it is, the likeliest first</h3>}
      {readings.map((reading, index) => (
        <div class="finding" key={index}>
          <p>
            <b>{readingTitle(reading)}</b>: {readingDetails(reading)}
          </p>
          <button
            type="button"
            class={index ? 'outlined' : 'primary'}
            onClick={() => load((scene) => loadReading(scene, reading))}
          >
            Load
          </button>
        </div>
      ))}
      {mistakes.length + unexplained.length > 0 && <h3>What may be wrong</h3>}
      {unexplained.map((warning) => (
        <p class="finding likely" key={warning}>
          {warning}
        </p>
      ))}
      {mistakes.map(({ id, message, isLikely, effect }) => (
        <div class={isLikely ? 'finding likely' : 'finding'} key={id}>
          <p>{message}</p>
          <button
            type="button"
            class="outlined"
            onClick={() => load((scene) => loadEffect(scene, effect, holdsView))}
          >
            Show the effect
          </button>
        </div>
      ))}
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
        placeholder="Paste a 4×4 projection or view-projection matrix, or 3×3 intrinsics, however it was printed."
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
