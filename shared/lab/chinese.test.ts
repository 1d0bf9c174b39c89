import { afterAll, beforeAll, test } from 'vitest';
import { ENGLISH, setLanguage } from '../language/language';
import { loadLanguage } from '../language/shipped';
import { englishIn } from '../testing/english';
import { droppedLabels } from '../testing/labels';
import { brokenNumbers, labelFaults, NO_ASSETS, stageOf } from '../testing/stage';
import { builtInLesson, lessonList } from './catalogue';
import { movieOf } from './movie';

beforeAll(async () => setLanguage(await loadLanguage('zh-CN')));
afterAll(() => setLanguage(ENGLISH));

const restsOf = (film) => film.chapters.flatMap((chapter) => [chapter, chapter.answer ?? []].flat());

test.each(lessonList())('$id', ({ id }) => {
  const film = movieOf(builtInLesson(`lesson:${id}`), NO_ASSETS);
  const out = new Set();
  for (const [i, { rest }] of restsOf(film).entries())
    for (const size of [{}, { width: 1024, height: 768 }]) {
      const stage = stageOf(film.sampleAt(rest), size);
      for (const f of [...brokenNumbers(stage.panels), ...labelFaults(stage), ...droppedLabels(stage)])
        out.add(i + ' ' + size.width + ' ' + f);
      for (const p of stage.panels)
        for (const m of p.marks)
          if (m.text && englishIn(m.text).length) out.add(m.text);
          else if (m.tex && englishIn('$' + m.tex + '$').length) out.add(m.tex);
    }
  if (out.size) console.log('@@', id, [...out].join(' | '));
});
