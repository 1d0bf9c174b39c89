import { pages } from 'manual';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { tr } from '../../shared/language/phrases';
import { Dialog } from '../controls/dialog';

/** The pages are the project's own docs, turned to HTML by the build. */
export function Manual(): VNode {
  const [name, setName] = useState(pages[0].name);
  const follow = (event: MouseEvent): void => {
    const link = (event.target as Element).closest('a')?.getAttribute('href')?.split('#')[0];
    if (link === undefined) return;
    event.preventDefault();
    if (pages.some((page) => page.name === link)) setName(link);
  };
  return (
    <Dialog title={tr`Manual`} kind="wide tall">
      <nav class="actions">
        {pages.map((page) => (
          <button
            type="button"
            key={page.name}
            aria-pressed={page.name === name}
            onClick={() => setName(page.name)}
          >
            {page.title}
          </button>
        ))}
      </nav>
      <article
        class="manual"
        onClick={follow}
        dangerouslySetInnerHTML={{ __html: pages.find((page) => page.name === name)?.html ?? '' }}
      />
    </Dialog>
  );
}
