import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ExerciseOf, WrittenMatrix } from '../../shared/document/exercise';
import { plainText } from '../../shared/drawing/type/rich-text';
import { faultOf, InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import type { ConventionName } from '../../shared/pipeline/03-conventions';
import { FUNCTIONS, solutionOf, starterOf } from '../../shared/stage/exercises/functions';
import { examination, readCorrection } from '../../shared/tools/check/examining';
import { shaderJobOf } from '../../shared/tools/glsl/calling';
import { callFunction } from '../shading/functions';
import { isClosed, showsAnswer, submit } from '../state/attempt';
import { content } from '../state/document';
import { Check } from './check';

const MEANINGS: Record<WrittenMatrix, string> = {
  view: 'eye, target, up',
  orthographic: 'left, right, bottom, top, near, far',
  perspective: 'fovY, aspect, near, far',
  viewport: 'width, height',
};

/** What is wrong with it, going by its results on many arguments; null if nothing is. One that cannot be run is thrown. */
function faultOfFunction(matrix: WrittenMatrix, source: string, convention: ConventionName): string | null {
  const [name, type, names] = FUNCTIONS[matrix];
  const { purpose } = readCorrection(`${matrix}: ${name}(${MEANINGS[matrix]})`);
  const parameters = names.map((one) => ({ name: one === 'fovY' ? 'radians' : one, kind: 'any' as const }));
  const { shapes, requests, conclude } = examination(
    { name, line: 1, parameters, calls: [], source: '' },
    purpose,
    convention,
  );
  const replies = callFunction(
    shaderJobOf(
      source,
      name,
      names.map(() => type),
      shapes,
      requests,
    ),
  );
  const { verdict, mistakes, reason = '' } = conclude(replies);
  if (verdict === 'right') return null;
  if (verdict === 'wrong') return mistakes.map(({ message }) => message).join(' ');
  if ('error' in replies[0]) throw new InputError(`${reason[0].toUpperCase()}${reason.slice(1)}.`);
  return tr`It does not give that matrix yet.`;
}

/** What was typed stays while the student looks back at the lesson. */
const typed = new Map<WrittenMatrix, string>();

export function FunctionAnswer({ matrix }: ExerciseOf<'function'>): VNode {
  const [source, setSource] = useState(typed.get(matrix) ?? starterOf(matrix));
  const { convention } = content.value;
  const [refusal, setRefusal] = useState<string | null>(null);
  // A missing semicolon costs no try.
  const check = (): void =>
    setRefusal(
      faultOf(() => {
        const fault = faultOfFunction(matrix, source, convention);
        submit(Number(fault === null), { reason: plainText(fault ?? ''), written: source });
      }),
    );
  return (
    <div class="function-answer">
      <textarea
        aria-label={tr`Your function, in GLSL`}
        spellcheck={false}
        autocapitalize="off"
        maxLength={5000}
        readOnly={isClosed.value}
        value={source}
        onInput={({ currentTarget: { value } }) => {
          typed.set(matrix, value);
          setSource(value);
        }}
      />
      {showsAnswer.value ? <pre tabIndex={0}>{solutionOf(matrix, convention)}</pre> : <Check run={check} />}
      {refusal && <p role="alert">{refusal}</p>}
    </div>
  );
}
