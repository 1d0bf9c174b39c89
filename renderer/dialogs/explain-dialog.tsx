import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../shared/input/input-error';
import { msg, tr } from '../../shared/language/phrases';
import { CONVENTIONS } from '../../shared/pipeline/03-conventions';
import { explainMatrix } from '../../shared/tools/explain/explain';
import { MEANT_NAMES, meantFrom, type Meant } from '../../shared/tools/explain/meant/meant';
import type { Api, Report } from '../../shared/tools/explain/reading';
import { matrixName } from '../../shared/tools/explain/report';
import { Dialog } from '../controls/dialog';
import { Choice } from '../controls/fields';
import { recall, remember } from '../state/preferences';
import { Findings } from './explain-findings';

const APIS: Record<string, string> = {
  '': msg`not sure`,
  ...Object.fromEntries(Object.values(CONVENTIONS).map(({ name, title }) => [name, title])),
  opencv: 'OpenCV',
};

// These outlive the dialog, so that one reading after another can be tried.
export const pastedMatrix = signal('');
const typedMeant = signal<Partial<Record<keyof Meant, string>>>({});
const chosenApi = signal(Object.keys(APIS).find((name) => name === recall('api')) ?? '');
chosenApi.subscribe((name) => remember('api', name));

const MEANT_LABELS: Record<keyof Meant, string> = {
  fovY: msg`fov y (°)`,
  aspect: msg`aspect`,
  near: msg`near`,
  far: msg`far`,
};

const MeantFields = (): VNode => (
  <fieldset class="meant">
    <legend>{tr`I meant`}</legend>
    {MEANT_NAMES.map((name) => (
      <label key={name}>
        {tr(MEANT_LABELS[name])}
        <input
          type="text"
          aria-label={tr`meant ${name}`}
          value={typedMeant.value[name] ?? ''}
          onInput={(event) => (typedMeant.value = { ...typedMeant.value, [name]: event.currentTarget.value })}
        />
      </label>
    ))}
  </fieldset>
);

/** Several matrices are explained together, or one at a time. */
function Matrices({ report, api }: { report: Report; api?: Api }): VNode {
  const [chosen, setChosen] = useState(-1);
  const { matrices } = report;
  return (
    <>
      {matrices.length > 1 && (
        <div class="matrices" role="group" aria-label={tr`The matrices that were found`}>
          {[undefined, ...matrices].map((one, index) => (
            <button
              key={index}
              type="button"
              class="outlined"
              aria-pressed={index - 1 === (matrices[chosen] ? chosen : -1)}
              onClick={() => setChosen(index - 1)}
            >
              {one
                ? `${one.warnings.length > 0 ? '⚠ ' : ''}${matrixName(one.name, index - 1)}`
                : tr`The camera`}
            </button>
          ))}
        </div>
      )}
      <Findings found={(matrices.length > 1 && matrices[chosen]) || report} api={api} />
    </>
  );
}

function Outcome({ text }: { text: string }): VNode {
  const api = (chosenApi.value || undefined) as Api | undefined;
  try {
    return <Matrices report={explainMatrix(text, api, meantFrom(typedMeant.value))} api={api} />;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return (
      <p
        class="finding likely"
        role="alert"
      >{`${error.message[0].toUpperCase()}${error.message.slice(1)}.`}</p>
    );
  }
}

export function ExplainDialog(): VNode {
  const text = pastedMatrix.value;
  return (
    <Dialog title={tr`Explain my matrix`} kind="medium">
      <textarea
        class="code"
        rows={6}
        aria-label={tr`Your matrix`}
        placeholder={tr`Paste a projection, a view, both with a model matrix, their product, a call such as glm::perspective(…), or a calibration file.`}
        value={text}
        onInput={(event) => (pastedMatrix.value = event.currentTarget.value)}
      />
      <div class="asking">
        <label>
          {tr`I draw with`}{' '}
          <Choice
            label={tr`I draw with`}
            value={chosenApi.value}
            options={APIS}
            onChange={(name) => (chosenApi.value = name)}
          />
        </label>
        <MeantFields />
      </div>
      {text.trim() !== '' && <Outcome text={text} />}
    </Dialog>
  );
}
