import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Scene } from '../../shared/document/schema';
import { withShow } from '../../shared/document/switches';
import { setupOf } from '../../shared/lab/stage';
import { tr } from '../../shared/language/phrases';
import { isKnownUniform, MOST_SHADER_CHARACTERS } from '../../shared/pipeline/shader-runner';
import type { ShaderFault } from '../../shared/tools/glsl/webgl';
import { ENDLESS } from '../shading/feedback';
import { compiledShader } from '../shading/vertex-stage';
import { codePanel } from '../state/code';
import { assets, content, handle, scene } from '../state/document';
import { attempt } from '../state/notices';
import { makeEditor, type Editor } from './editor';
import { SHADER_EXAMPLES } from './examples';
import { CodePanel } from './panel';

const STARTER = SHADER_EXAMPLES.matrices.source;

/** What was typed and does not run yet outlives the panel. `basis` is the shader that it was typed over. */
let draft: { text: string; basis: string | undefined } | undefined;

const sourceIn = (shown: Scene): string | undefined => shown.show.vertexShader as string | undefined;

/** A shader reaches the scene only if it runs, so the last good picture stays. */
function apply(text: string, more = {}): ShaderFault[] {
  draft = { text, basis: sourceIn(scene.value) };
  if (text.length > MOST_SHADER_CHARACTERS)
    return [{ line: 1, message: tr`it is longer than the limit of ${MOST_SHADER_CHARACTERS} characters` }];
  const compiled = compiledShader(text);
  if (Array.isArray(compiled)) return compiled;
  const next = withShow(scene.value, { vertexShader: text, ...more });
  if (!setupOf(next, assets.value).shaded)
    return [
      {
        line:
          1 +
          Math.max(
            0,
            text.split('\n').findIndex((line) => /\b(for|while)\s*\(/.test(line)),
          ),
        message: tr(ENDLESS),
      },
    ];
  draft.basis = text;
  void attempt(() => handle(() => next, 'shader'));
  return [];
}

function unsetUniforms(source: string | undefined): string[] {
  const compiled = source === undefined ? [] : compiledShader(source);
  return Array.isArray(compiled)
    ? []
    : compiled.uniforms.map(({ name }) => name).filter((name) => !isKnownUniform(name));
}

export function ShaderPanel(): VNode {
  const [holder, editor] = [useRef<HTMLDivElement>(null), useRef<Editor | null>(null)];
  const [faults, setFaults] = useState<readonly ShaderFault[]>([]);
  const source = sourceIn(content.value);
  const report = (found: readonly ShaderFault[]): void => {
    setFaults(found);
    editor.current?.mark(found);
  };
  useLayoutEffect(() => {
    const text = draft && draft.basis === source ? draft.text : (source ?? STARTER);
    editor.current = makeEditor(holder.current as HTMLElement, text, (typed) => report(apply(typed)));
    if (text !== (source ?? STARTER)) report(apply(text));
    else draft = { text, basis: source };
    return () => editor.current?.destroy();
  }, []);
  // Undo, or another step, has brought another shader.
  useEffect(() => {
    // Typing may have gone on since this was rendered.
    const basis = sourceIn(scene.value);
    if (draft?.basis === basis) return;
    draft = { text: basis ?? STARTER, basis };
    editor.current?.setText(draft.text);
    report([]);
  }, [source]);
  const choose = (name: string): void => {
    const { source: text, subdivide } = SHADER_EXAMPLES[name as keyof typeof SHADER_EXAMPLES];
    editor.current?.setText(text);
    report(apply(text, { subdivide }));
  };
  const unset = unsetUniforms(source);
  return (
    <CodePanel title={tr`Vertex shader`} onClose={() => (codePanel.value = null)}>
      <div class="editor" ref={holder} />
      <div role="status">
        {faults.slice(0, 2).map(({ line, message }) => (
          <p key={message} class="finding likely">{tr`Line ${line}: ${message}`}</p>
        ))}
        {unset.length > 0 && (
          <p class="finding">{tr`Left at zero: ${unset.join(', ')}. The app sets model, view, projection, their products, near, far, fov and aspect.`}</p>
        )}
      </div>
      <footer>
        <select
          aria-label={tr`Examples`}
          value=""
          onChange={({ currentTarget }) => {
            choose(currentTarget.value);
            currentTarget.value = '';
          }}
        >
          <option value="" disabled>{tr`Examples`}</option>
          {Object.entries(SHADER_EXAMPLES).map(([name, { title }]) => (
            <option key={name} value={name}>
              {tr(title)}
            </option>
          ))}
        </select>
        <button
          type="button"
          class="outlined"
          disabled={source === undefined}
          onClick={() => handle((now) => withShow(now, { vertexShader: undefined }))}
        >{tr`Back to the matrices`}</button>
      </footer>
    </CodePanel>
  );
}
