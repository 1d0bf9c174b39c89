import { expect, test } from 'vitest';
import { embeddingSnippet } from './embedding-snippets';
import { coursePage, stemsFor } from './pages';

const AWKWARD = '"><script>&';

test('lessons get names that any host can serve, and none takes the index’s', () => {
  expect(stemsFor(['Woche 1: Größe', 'woche-1-gro-e', 'index', '投影', '投影', '../a'])).toEqual([
    'woche-1-gro-e',
    'woche-1-gro-e-2',
    'index-2',
    'lesson',
    'lesson-2',
    'a',
  ]);
});

test('titles stay text in the index and in the snippets', () => {
  const entries = [{ stem: 'a', title: AWKWARD, summary: AWKWARD, exercises: [] }];
  expect(coursePage(AWKWARD, [{ title: AWKWARD, entries }])).not.toContain('<script>');
  expect(embeddingSnippet('page', 'a "b" #1.html', AWKWARD)).toContain(
    '<iframe src="a%20%22b%22%20%231.html" title="&quot;&gt;&lt;script&gt;&amp;"',
  );
  expect(embeddingSnippet('notebook', 'it\'s").html', AWKWARD)).toContain('IFrame("it%27s%22%29.html", ');
});
