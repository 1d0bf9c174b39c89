import { afterEach, beforeEach, expect, test } from 'vitest';
import { keyframesOf } from '../document/editing/steps';
import { retranslated, translated } from '../document/translating';
import { didYouMean } from '../input/suggestion';
import { ENGLISH, nearestTag, setLanguage } from '../language/language';
import { loadLanguage } from '../language/shipped';
import { englishIn } from '../testing/english';
import { droppedLabels } from '../testing/labels';
import { brokenNumbers, commanded, labelFaults, NO_ASSETS, stageAt, stageOf } from '../testing/stage';
import { IS_THOROUGH } from '../testing/thoroughness';
import { builtInLesson, lessonList, searchLessons } from './catalogue';
import { TOPIC_COMMANDS } from './commands';
import { movieOf } from './movie';
import { makeScene, readSceneValue } from './read';
import { defaultScene } from './starters';

beforeEach(async () => setLanguage(await loadLanguage('zh-CN')));
afterEach(() => setLanguage(ENGLISH));

const textsOn = ({ panels }) => panels.flatMap(({ marks }) => marks.flatMap(({ text }) => text ?? []));

test.each(lessonList())(
  '$id has no English, and every label is drawn, in its view and over no other',
  ({ id }) => {
    const film = movieOf(builtInLesson(`lesson:${id}`), NO_ASSETS);
    for (const chapter of film.chapters)
      for (const { rest } of [chapter, chapter.answer ?? []].flat())
        for (const size of [...(IS_THOROUGH ? [{}] : []), { width: 1024, height: 768 }]) {
          const stage = stageOf(film.sampleAt(rest), size);
          // An answer that is a function is shown as its code.
          const isCode = rest !== chapter.rest && chapter.step.exercise.type === 'function';
          const english = isCode ? [] : textsOn(stage).flatMap(englishIn);
          expect(
            [...brokenNumbers(stage.panels), ...labelFaults(stage), ...droppedLabels(stage), ...english],
            `${rest} s`,
          ).toEqual([]);
        }
  },
);

test.each(lessonList().filter((_, i) => IS_THOROUGH || i % 3 === 0))(
  '$id has no English in the middle of its moves',
  ({ id }) => {
    const film = movieOf(builtInLesson(`lesson:${id}`), NO_ASSETS);
    // A move away from a function's answer still shows its code.
    const moves = film.chapters.filter((_, i) => film.chapters[i - 1]?.step.exercise?.type !== 'function');
    const texts = moves.flatMap(({ start, rest }) =>
      [0.35, 0.65].flatMap((share) => textsOn(stageOf(film.sampleAt(start + share * (rest - start))))),
    );
    expect(texts.filter((text) => englishIn(text).length > 0)).toEqual([]);
  },
);

test('nothing that the menus can show has English in it, but for the ids of objects', () => {
  const english = TOPIC_COMMANDS.filter(({ id }) => !id.startsWith('show.cameraSet')).flatMap(({ id }) => {
    const scene = commanded(id, defaultScene());
    const ids = [...scene.objects, ...(scene.cameras ?? [])].map((one) => one.id);
    return [scene.stage.at, 2.5, 5.5]
      .flatMap((at) => textsOn(stageAt(scene, at)).flatMap(englishIn))
      .filter((word) => !ids.includes(word))
      .map((word) => `${id}: ${word}`);
  });
  expect([...new Set(english)]).toEqual([]);
});

test('a lesson is the same document in every language', () => {
  const read = () =>
    ['orthographic', 'squash-then-ortho'].map((id) => keyframesOf(builtInLesson(`lesson:${id}`)));
  const inChinese = read();
  setLanguage(ENGLISH);
  expect(inChinese).toEqual(read());
});

test('the stage follows a change of language at once', () => {
  const scene = defaultScene();
  expect(textsOn(stageAt(scene))).toContain('世界');
  setLanguage(ENGLISH);
  expect(textsOn(stageAt(scene))).toContain('World');
});

test('a caption rests for as long as it takes to read, though it has no spaces', () => {
  const restOf = (caption) =>
    movieOf(readSceneValue({ format: 'frustum-lab', version: 1, steps: [{ caption }] }).scene, NO_ASSETS)
      .duration;
  // Subtitles for adults are held to 9 characters a second, and a lecture should be slower.
  expect(restOf('投影'.repeat(45))).toBeGreaterThan(90 / 9);
  expect(restOf('投影'.repeat(45))).toBeLessThan(90 / 3);
});

test('no line of a caption starts with a closing mark, ends with an opening one, or is one character', () => {
  for (let length = 20; length < 70; length++) {
    const caption = `${'投'.repeat(length)}，（${'影'.repeat(9)}）。${'点'.repeat(40)}`;
    const { scene } = readSceneValue({ format: 'frustum-lab', version: 1, steps: [{ caption }] });
    const lines = textsOn(stageOf({ scene: keyframesOf(scene)[0] }, { width: 1024, height: 768 })).filter(
      (text) => /[投影点，。）]/.test(text),
    );
    expect(lines.length).toBeGreaterThan(1);
    expect(lines.filter((line) => /^[，。）]|（$|^.$/.test(line))).toEqual([]);
  }
});

test('a word that is to be typed is not translated', () =>
  expect(didYouMean('neer', ['near', 'far'])).toMatch(/\p{sc=Han}.*near/u));

test('lessons are found by Chinese words', () =>
  expect(searchLessons('交比').map(({ id }) => id)).toContain('lines'));

test('typing over a translation keeps its source, and a text with none is edited itself', () => {
  const lesson = makeScene({ title: 'Mine', translations: { 'zh-CN': { Mine: '我的' } } });
  const edited = retranslated(lesson, 'Mine', '我们的');
  expect([edited.title, translated('Mine', edited)]).toEqual(['Mine', '我们的']);
  expect(retranslated(lesson, 'Not translated', '新')).toBeUndefined();
  expect(translated('Mine, changed since', lesson)).toBe('Mine, changed since');
});

test.each([
  ['zh', 'zh-CN'],
  ['zh-SG', 'zh-CN'],
  ['zh-Hans-HK', 'zh-CN'],
  ['zh-TW', undefined],
  ['en-GB', 'en'],
])('%s is served by %s', (wanted, tag) => expect(nearestTag(wanted, ['en', 'zh-CN'])).toBe(tag));
