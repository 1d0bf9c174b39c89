import { escapeAttribute } from '../../input/markup';
import { msg } from '../../language/phrases';

export const SNIPPET_HOSTS = {
  page: msg`A course’s page`,
  reveal: 'reveal.js',
  notebook: msg`A Jupyter notebook`,
};
export type SnippetHost = keyof typeof SNIPPET_HOSTS;

/** What to paste, so that an exported page in the same folder shows there. */
export function embeddingSnippet(host: SnippetHost, fileName: string, title: string): string {
  const address = encodeURIComponent(fileName.replace(/\p{Cs}/gu, '')).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  const titled = `title="${escapeAttribute(title)}"`;
  return {
    page: `<iframe src="${address}" ${titled} loading="lazy"\n  style="width: 100%; height: min(640px, 85vh); border: 1px solid #ccc"></iframe>`,
    reveal: `<section>\n  <iframe data-src="${address}" ${titled} class="r-stretch"></iframe>\n</section>`,
    notebook: `from IPython.display import IFrame\nIFrame("${address}", width="100%", height=560)`,
  }[host];
}
