import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { version } from '../../package.json';
import { language } from '../../shared/language/language';
import { tr } from '../../shared/language/phrases';
import { Dialog } from '../controls/dialog';
import { attempt, notify } from '../state/notices';

/** The build writes them once it knows what it has bundled. An exported page holds its own. */
async function loadLicences(): Promise<string> {
  if (IS_STANDALONE) return document.getElementById('licences')?.textContent ?? '';
  return ((await import(new URL('licences.js', location.href).href)) as { default: string }).default;
}

function graphicsDriver(): string {
  const gl = document.createElement('canvas').getContext('webgl2');
  const name = gl?.getParameter(
    gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  ) as string | undefined;
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return name ?? 'no WebGL 2';
}

function versions(): string {
  const { userAgent } = navigator;
  const engines = userAgent.match(/(Electron|Chrome|Firefox|Version)\/[\d.]+/g) ?? [];
  return [
    `Frustum Lab ${version}`,
    engines.join(', ').replaceAll('/', ' ').replace('Version', 'Safari'),
    `System: ${/\((.*?)\)/.exec(userAgent)?.[1]}`,
    `Graphics: ${graphicsDriver()}`,
    `Screen: ${screen.width}×${screen.height} at ${devicePixelRatio}×`,
  ].join('\n');
}

export function About(): VNode {
  const [report] = useState(versions);
  const [licences, setLicences] = useState('');
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(report);
    notify('done', tr`Copied the versions`);
  };
  return (
    <Dialog title={tr`About Frustum Lab`} kind="medium">
      <p>{tr`Free software under the MIT licence. It never uses the network. The desktop app runs on Electron and Chromium, whose licences are installed beside it.`}</p>
      {language().catalogue?.isByModel && (
        <p>{tr`This translation was made by a language model, and no person has checked it. To correct it, edit its PO files, and try them with “Try a translation” in the View menu. “Languages” in the manual tells how, and how to add a language.`}</p>
      )}
      <pre class="manual">{report}</pre>
      <div class="actions">
        <button
          type="button"
          class="primary"
          onClick={() => attempt(copy)}
        >{tr`Copy for a bug report`}</button>
      </div>
      <details onToggle={() => attempt(async () => setLicences(await loadLicences()))}>
        <summary>{tr`Licences`}</summary>
        <pre class="manual">{licences}</pre>
      </details>
    </Dialog>
  );
}
