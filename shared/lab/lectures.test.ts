import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { deleteSteps, detached, insertSteps, moveSteps } from '../document/editing/sorting';
import { atStep, neighbour } from '../document/editing/steps';
import { assetKey } from '../document/object-mesh';
import { loadAsset } from '../models/load';
import { bytesOf, memoryDisk } from '../testing/expectations';
import { textOf } from '../testing/figure-scene';
import { NO_ASSETS, stageOf } from '../testing/stage';
import { writeArchive } from './archive';
import { builtInLesson } from './catalogue';
import { lessonOf, markdownDeck, pdfDeck } from './importing';
import { movieOf } from './movie';
import { openInput } from './open';
import { makeScene, readScene } from './read';
import { reimport } from './reimporting';
import { writeScene } from './write';

const titlesOf = ({ steps }) => steps.map(({ title }) => title).join(' ');
const saved = (lesson) => readScene(bytesOf(writeScene(lesson, '/a.frustum'))).scene;

describe('Markdown', () => {
  const text = [
    ...['---', 'title: "Week 4"', 'marp: true', '---', '# One', '', '- a', '- b', '- c', '---'],
    ...['# Two', '```yaml', '---', '```', '---', '![A hall](my%20hall.jpg)', '---', ''],
  ].join('\n');
  const deckOf = (content) => markdownDeck('/talk/notes.md', bytesOf(content));

  test('is split at --- outside code, however it was saved', () => {
    expect(deckOf(text)).toEqual({
      title: 'Week 4',
      slides: [
        { title: 'One', slide: { markdown: '# One\n\n- a\n- b\n- c' } },
        { title: 'Two', slide: { markdown: '# Two\n```yaml\n---\n```' } },
        { title: 'A hall', slide: { picture: '/talk/my hall.jpg', text: 'A hall' } },
      ],
    });
    expect(deckOf(`\ufeff${text.replaceAll('\n', '\r\n')}`)).toEqual(deckOf(text));
    expect(deckOf(`---\n${'-a:\n'.repeat(200)}x`).slides).toHaveLength(1);
    expect(() => deckOf('---\n\n---')).toThrow('it has no slides in it');
    expect(() => deckOf('a\n---\n'.repeat(1001))).toThrow('1001 slides, and a lesson at most 1000 steps');
  });

  test('shows a bullet for each click, and keeps those above it still', () => {
    const shown = [];
    for (
      let scene = atStep(saved(lessonOf(deckOf('- alpha\n- beta\n- gamma'))), 0);
      scene;
      scene = neighbour(scene, 1)
    )
      shown.push(
        stageOf({ scene }).panels[0].marks.filter((mark) => /\w/.test(mark.text ?? '') && mark.color[3] > 0),
      );
    expect(shown.map((marks) => marks.map((mark) => mark.text).join(' '))).toEqual([
      'alpha',
      'alpha beta',
      'alpha beta gamma',
    ]);
    expect(shown[2][0]).toEqual(shown[0][0]);
  });

  test('leaves HTML as text', () => {
    const markdown = '<script>x</script>\n\n<img src=a onerror=b> [words](javascript:c)';
    const drawn = textOf(stageOf({ scene: lessonOf(deckOf(markdown)) }).panels[0]);
    for (const words of ['<script>x</script>', '<img src=a onerror=b>', 'words'])
      expect(drawn).toContain(words);
  });
});

describe('a changed PDF', () => {
  const deckOf = (texts, path = '/a.pdf') =>
    pdfDeck(
      path,
      texts.map((text) => ({ title: text.split(' ')[0], text })),
    );
  const [A, B, C] = ['A one two three', 'B four five six', 'C seven eight nine'];
  const live = makeScene({ steps: [{ title: 'live' }] }).steps;
  const lecture = insertSteps(lessonOf(deckOf([A, B, C])), 2, live);

  test.each([
    ['a page in front', ['N ten', A, B, C], 'N A B live C', [1, 2, 3, 4]],
    ['a page after the live step’s', [A, B, 'N ten', C], 'A B live N C', [1, 2, 3, 4]],
    ['one more overlay', [A, B, `${B} ten`, C], 'A B B live C', [1, 2, 3, 4]],
    ['a page gone', [B, C], 'B live C', [1, 2]],
    ['a page reworded', [A, 'Z four five ten', C], 'A Z live C', [1, 2, 3]],
    ['pages in another order', [C, A, B], 'A B live C', [2, 3, 1]],
  ])('with %s', (_, texts, titles, pages) => {
    const { lesson } = reimport(lecture, '/a.pdf', deckOf(texts, '/b.pdf'));
    const slides = lesson.steps.flatMap(({ slide }) => slide ?? []);
    expect([titlesOf(lesson), slides.map(({ page }) => page)]).toEqual([titles, pages]);
    expect(slides.every(({ pdf }) => pdf === '/b.pdf')).toBe(true);
  });
});

describe('sorting', () => {
  const IDS = ['view-transform', 'orthographic', 'clipping', 'transform-order'];
  const lookOf = (lesson, index) => {
    const movie = movieOf(lesson, NO_ASSETS);
    const { panels } = stageOf(movie.sampleAt(movie.chapters[index].rest));
    return JSON.stringify(panels.map(({ id, rect, marks }) => [id, rect, marks]));
  };

  test('a step looks the same in another lesson, saved and opened, and so does the one after it', () => {
    const place = fc.tuple(fc.constantFrom(...IDS), fc.nat(7));
    fc.assert(
      fc.property(place, place, ([fromId, from], [toId, to]) => {
        const [source, target] = [fromId, toId].map((id) => builtInLesson(`lesson:${id}`));
        const joined = saved(insertSteps(target, to, detached(source, [from])));
        expect(lookOf(joined, to) === lookOf(source, from)).toBe(true);
        expect(lookOf(joined, to + 1) === lookOf(target, to)).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  test('steps are gathered, deleted and hidden, and a section keeps its name', () => {
    const steps = [...'abcde'].map((title) => ({ title, section: { a: 'One', c: 'Two' }[title] }));
    const lesson = makeScene({ steps });
    expect(titlesOf(moveSteps(lesson, [1, 3], 0))).toBe('b d a c e');
    expect(titlesOf(moveSteps(lesson, [0, 1], 5))).toBe('c d e a b');
    expect(deleteSteps(lesson, [2]).steps.map(({ section }) => section)).toEqual([
      'One',
      undefined,
      'Two',
      undefined,
    ]);
    const hidden = makeScene({ steps: steps.map((step, i) => ({ ...step, hidden: i === 1 })) });
    expect(neighbour(atStep(hidden, 0), 1).stage.step).toBe(2);
    expect(movieOf(hidden, NO_ASSETS).chapters.map(({ title }) => title)).toEqual([...'acde']);
  });
});

test('a narrated step lasts as long as its sound, be that shorter than its move', () => {
  const sounds = { 'long.wav': 7.25, 'short.wav': 0.5 };
  const assets = new Map(
    Object.entries(sounds).map(([name, seconds]) => [
      assetKey('sound', name),
      { name, seconds, bytes: new Uint8Array(1) },
    ]),
  );
  const steps = [
    { narration: 'long.wav' },
    { narration: 'short.wav', duration: 2, stage: { at: 'eye' } },
    { duration: 1, hold: 1 },
  ];
  expect(movieOf(makeScene({ steps }), assets).chapters.map(({ end }) => end)).toEqual([7.25, 7.75, 9.75]);
});

describe('an archive', () => {
  const fixture = new Uint8Array(
    readFileSync(join(__dirname, '../testing/formats/version-1-lecture.frustumz')),
  );
  const open = (bytes) =>
    openInput('/a.frustumz', { read: memoryDisk({ '/a.frustumz': bytes }), load: loadAsset });
  const lessonWith = (slide) =>
    bytesOf(JSON.stringify({ format: 'frustum-lab', version: 1, steps: [{ slide }] }));

  test('of version 1 opens whole, and is written again with the same files', async () => {
    const { scene, assets, embedded, warnings } = await open(fixture);
    expect(warnings).toEqual([]);
    expect(scene).toMatchObject({
      minutes: 50,
      steps: [
        {
          section: 'Opening',
          slide: { page: 2, text: 'The view transform' },
          ink: { aspect: 1.7778, strokes: [[0.1, 0.2, 0.3, 0.4]] },
        },
        { slide: { markdown: '- a\n- b', beside: true, atOnce: true }, hidden: true },
        { slide: { text: 'Green' } },
        { from: { camera: { projection: { near: 1 } } }, scene: { camera: { projection: { near: 3 } } } },
      ],
    });
    expect(assets.get(assetKey('sound', scene.steps[2].narration)).seconds).toBeCloseTo(0.1, 6);
    const { bytes } = await writeArchive(
      scene,
      { read: async (path) => embedded.get(path), load: loadAsset },
      () => false,
    );
    const filesOf = (zip) =>
      Object.entries(unzipSync(zip, { filter: ({ name }) => /\.(pdf|png|wav)$/.test(name) }))
        .map(([, content]) => content)
        .sort((a, b) => a.length - b.length);
    expect(filesOf(bytes)).toHaveLength(3);
    expect(filesOf(bytes)).toEqual(filesOf(fixture));
  });

  test.each(['../up.png', 'a/../../up.png', '/etc/up.png', 'C:\\up.png', '..\\up.png'])(
    'may not name %s',
    async (name) => {
      await expect(open(zipSync({ 'a.frustum': lessonWith(), [name]: bytesOf('x') }))).rejects.toThrow(
        'names a path outside itself',
      );
      await expect(open(zipSync({ 'a.frustum': lessonWith({ picture: name }) }))).rejects.toThrow(
        /outside|in the archive/,
      );
    },
  );

  test('that says it unpacks past 1 GB is refused, as is one that is cut off', async () => {
    const bomb = zipSync({ 'a.frustum': new Uint8Array(randomBytes(2 ** 21)) });
    const view = new DataView(bomb.buffer);
    const directory = view.getUint32(bomb.length - 6, true);
    view.setUint32(directory + 24, 2 ** 30 + 1, true);
    await expect(open(bomb)).rejects.toThrow('a.frustumz: it unpacks to more than the limit of 1 GB');
    await expect(open(fixture.subarray(0, 900))).rejects.toThrow('damaged or cut off');
  });

  test('that lacks a picture opens, and says which', async () => {
    const { warnings } = await open(zipSync({ 'a.frustum': lessonWith({ picture: 'gone.png' }) }));
    expect(warnings).toEqual([expect.stringMatching(/gone\.png.*no such file in the archive/)]);
  });
});
