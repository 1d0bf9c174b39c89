import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { tr } from '../../shared/language/phrases';
import type { ShaderFault } from '../../shared/tools/glsl/webgl';

const LOOK = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'ui-monospace, monospace', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--ink)' },
  '.cm-gutters': { background: 'none', border: 'none', color: 'var(--muted)' },
  '.cm-tooltip': { background: 'var(--strip)' },
});

const COLORS = HighlightStyle.define([
  { tag: [tags.keyword, tags.typeName], color: 'var(--far)' },
  { tag: tags.number, color: 'var(--line)' },
  { tag: [tags.comment, tags.processingInstruction, tags.meta], color: 'var(--muted)' },
]);

export interface Editor {
  setText(text: string): void;
  mark(faults: readonly ShaderFault[]): void;
  destroy(): void;
}

/** In a shadow root, since the page's policy allows its styles nowhere else. */
export function makeEditor(holder: HTMLElement, text: string, onChange: (text: string) => void): Editor {
  let isSetting = false;
  const view = new EditorView({
    doc: text,
    parent: holder.attachShadow({ mode: 'open' }),
    extensions: [
      [LOOK, lintGutter(), lineNumbers(), EditorView.lineWrapping],
      [cpp(), syntaxHighlighting(COLORS), bracketMatching()],
      [history(), keymap.of([...defaultKeymap, ...historyKeymap])],
      EditorView.contentAttributes.of({ 'aria-label': tr`Vertex shader` }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !isSetting) queueMicrotask(() => onChange(state.doc.toString()));
      }),
    ],
  });
  // Elsewhere, a paste is a matrix or a step.
  holder.addEventListener('paste', (event) => event.stopPropagation());
  return {
    setText(insert) {
      isSetting = true;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
      isSetting = false;
    },
    mark(faults) {
      const { doc } = view.state;
      const diagnostics = faults.map(({ line, message }) => {
        const { from, to } = doc.line(Math.min(line, doc.lines));
        return { from, to, message, severity: 'error' as const };
      });
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    destroy: () => view.destroy(),
  };
}
