import { solved } from '../state/progress';

// The index of an exported course is plain HTML, to which this adds what has been solved.
for (const element of document.querySelectorAll<HTMLElement>('[data-exercises]')) {
  const keys = element.dataset.exercises?.split(' ') ?? [];
  const done = keys.filter((key) => solved.value.has(key)).length;
  if (done > 0)
    element.textContent = `${done === keys.length ? '✓ ' : ''}${element.dataset.solved?.replace('#', String(done))}`;
}
