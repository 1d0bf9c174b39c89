import type { VNode } from 'preact';
import type { Scene } from '../../shared/document/schema';
import { tr } from '../../shared/language/phrases';
import { CONVENTIONS } from '../../shared/pipeline/03-conventions';
import { isProjecting, loadEffect, loadReading } from '../../shared/tools/explain/loading';
import type { Api, Explanation } from '../../shared/tools/explain/reading';
import { readingDetails, readingTitle, shownReadings } from '../../shared/tools/explain/report';
import { Comparison } from '../code/comparison';
import { closeDialog } from '../controls/dialog';
import { content } from '../state/document';
import { editSmoothly } from '../state/motion';
import { attempt, notify } from '../state/notices';

function load(change: (scene: Scene) => Scene): void {
  const before = content.value.convention;
  closeDialog();
  void attempt(() => {
    editSmoothly(change);
    const { convention } = content.value;
    if (convention !== before)
      notify(
        'done',
        tr`The scene is now in ${CONVENTIONS[convention].title}, as this camera is. Undo goes back.`,
      );
  });
}

const Loading = ({
  text,
  kind = 'outlined',
  change,
}: {
  text: string;
  kind?: string;
  change(scene: Scene): Scene;
}): VNode => (
  <button type="button" class={kind} onClick={() => load(change)}>
    {text}
  </button>
);

export function Findings({ api, found }: { api?: Api; found: Explanation }): VNode {
  const { verdict, readings, mistakes, warnings, notes, matrix, model, expected } = found;
  const rows = (isLikely: boolean): VNode[] =>
    mistakes
      .filter((mistake) => mistake.isLikely === isLikely)
      .map(({ id, message, effect }) => (
        <div key={id} class={isLikely ? 'finding likely' : 'finding'}>
          <p>{message}</p>
          <Loading text={tr`Show the effect`} change={(scene) => loadEffect(scene, effect, found)} />
        </div>
      ));
  const pitfalls = rows(false);
  const convention = api && api !== 'opencv' ? api : content.value.convention;
  return (
    <>
      <p class={warnings.length ? 'verdict likely' : 'verdict'} role="status">
        {verdict}
      </p>
      {rows(true)}
      {expected && <Comparison expected={expected} />}
      {shownReadings(readings).map((reading, index) => (
        <>
          {index === 1 && <h3>{tr`The same numbers could also be`}</h3>}
          <div class="finding" key={index}>
            <p>
              <b>{readingTitle(reading)}</b>: {readingDetails(reading)}
            </p>
            <Loading
              text={tr`Load`}
              kind={index ? 'outlined' : 'primary'}
              change={(scene) => loadReading(scene, reading, model)}
            />
          </div>
        </>
      ))}
      {notes.length > 0 && <h3>{tr`Notes`}</h3>}
      {notes.map((note) => (
        <p class="finding" key={note}>
          {note}
        </p>
      ))}
      {pitfalls.length > 0 && (
        <details>
          <summary>{tr`How it could go wrong in use`}</summary>
          {pitfalls}
        </details>
      )}
      {matrix && isProjecting(found) && (
        <div class="actions">
          <Loading
            text={tr`Use it as it is, in ${CONVENTIONS[convention].title}`}
            change={(scene) => loadEffect(scene, { convention, rows: matrix, reversedZ: false }, found)}
          />
        </div>
      )}
    </>
  );
}
