import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { tr } from '../../shared/language/phrases';
import {
  embeddingSnippet,
  SNIPPET_HOSTS,
  type SnippetHost,
} from '../../shared/tools/export/embedding-snippets';
import { ChoiceRow } from '../controls/fields';
import { attempt, notify } from '../state/notices';
import { documentName, suggestedName } from '../state/saving';

const copy = async (text: string): Promise<void> => {
  await navigator.clipboard.writeText(text);
  notify('done', tr`Copied the snippet`);
};

let chosen: SnippetHost = 'page';

/** For the page as it was really named. */
export const copySnippetFor = (fileName: string): Promise<void> =>
  copy(embeddingSnippet(chosen, fileName, documentName.value));

/** What to paste into a page, slides or a notebook that lies beside the exported page. */
export function Snippet(): VNode {
  const [host, setHost] = useState(chosen);
  const text = embeddingSnippet(host, suggestedName('html'), documentName.value);
  return (
    <div class="snippet">
      <ChoiceRow
        label={tr`embed it in`}
        value={host}
        options={SNIPPET_HOSTS}
        onChange={(next) => setHost((chosen = next))}
      />
      <textarea
        aria-label={tr`Snippet`}
        readOnly
        rows={4}
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <button
        type="button"
        class="outlined"
        onClick={() => attempt(() => copy(text))}
      >{tr`Copy the snippet`}</button>
    </div>
  );
}
