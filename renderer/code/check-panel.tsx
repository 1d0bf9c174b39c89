import type { VNode } from 'preact';
import { basename } from '../../shared/input/paths';
import { msg, tr } from '../../shared/language/phrases';
import type { FunctionReport } from '../../shared/tools/check/finding';
import { readingText } from '../../shared/tools/check/printing';
import { checkedCode } from '../state/code';
import { stopChecking } from './checking';
import { Comparison } from './comparison';
import { CodePanel } from './panel';

const VERDICTS = { right: msg`Right`, wrong: msg`Wrong`, unknown: msg`Cannot tell` };

function Verdict({ found }: { found: FunctionReport }): VNode {
  const { name, line, role, verdict, mistakes, remarks, reason, comparison } = found;
  return (
    <section>
      <h3>
        <b data-verdict={verdict}>{tr(VERDICTS[verdict])}</b> {name}
      </h3>
      <p class="muted">{[tr`Line ${line}`, role, readingText(found)].filter(Boolean).join(', ')}</p>
      {mistakes.map(({ message }) => (
        <p key={message} class="finding likely">
          {message}
        </p>
      ))}
      {[...remarks, ...(reason ? [`${reason[0].toUpperCase()}${reason.slice(1)}.`] : [])].map((text) => (
        <p key={text} class="finding">
          {text}
        </p>
      ))}
      {comparison && (
        <>
          <p class="muted">{comparison.call}</p>
          <Comparison expected={comparison} />
        </>
      )}
    </section>
  );
}

const ORDER = ['wrong', 'unknown', 'right'];

export function CheckPanel(): VNode {
  const { path = '', isRunning, report } = checkedCode.value ?? {};
  const functions = [...(report?.functions ?? [])].sort(
    (a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict),
  );
  return (
    <CodePanel title={basename(path)} onClose={stopChecking}>
      <div class="verdicts" tabIndex={0}>
        {report && functions.length === 0 && (
          <p class="finding likely">
            {report.error ?? tr`No function that builds one of the matrices was found.`}
          </p>
        )}
        {functions.map((found) => (
          <Verdict key={`${found.name} ${found.line}`} found={found} />
        ))}
      </div>
      <footer aria-live="polite">
        {isRunning ? tr`Running…` : tr`It runs again each time you save it.`}
      </footer>
    </CodePanel>
  );
}
