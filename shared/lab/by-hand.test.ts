import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { atStep } from '../document/editing/steps';
import { typesetTex } from '../drawing/type/mathjax';
import { styledPieces } from '../drawing/type/rich-text';
import { loadAsset } from '../models/load';
import { outcomeOf } from '../stage/exercises/wording';
import { bytesOf, memoryDisk } from '../testing/expectations';
import { NO_ASSETS } from '../testing/stage';
import { builtInLesson, lessonList } from './catalogue';
import { exerciseFault } from './exercise-checks';
import { checked, revealed } from './exercising';
import { withFieldNames } from './field-names';
import { lessonWarnings } from './lesson-warnings';
import { openInput } from './open';
import { makeScene, readScene } from './read';
import { scopeOf } from './stage';

// Lessons as people write them in an editor.

const file = (body) => bytesOf(`{"format": "frustum-lab", "version": 1,\n${body}}`);
const objects = [{ type: 'point', id: 'P', position: [1, 1, 0] }];
const lessonWith = (step) =>
  makeScene({ objects, steps: [{ title: 'First' }, { title: 'Second', ...step }] });

describe('what passes the reader and cannot be meant', () => {
  test.each([
    [{ annotations: { a: { type: 'label', on: ['Q'], text: 'q' } } }, /annotation "a".*"Q"/],
    [{ exercise: { type: 'number', answer: 'Q.clip.w' } }, /exercise cannot be asked.*"Q"/],
    [{ board: { items: ['divide by the depth'] } }, /set as mathematics.*\\text/],
    [{ board: { items: ['a = 50% of b'] } }, /drops all that follows a %; write \\%/],
    [{ caption: '$a \to b$' }, /reads \\t as a tab; for \\to, write "\\\\to"/],
    [{ caption: '$\frac{a}{b}$' }, /reads \\f as a form feed/],
    [{ caption: '$a \neq b$' }, /reads \\n as a line break/],
    [{ caption: 'at {{P.clip.q}}' }, /the caption: .*"q"/],
    [{ caption: '$\\frak{$' }, /the caption: /],
    [{ board: { items: [{ type: 'block', name: 'matrx' }] } }, /no block "matrx"/],
  ])('%j', (step, cure) => {
    const warnings = lessonWarnings(lessonWith(step), NO_ASSETS, typesetTex);
    expect(warnings).toEqual([expect.stringMatching(/^step 2, "Second"/)]);
    expect(warnings[0]).toMatch(cure);
  });

  test('products, words in \\text and a plain 50% raise nothing', () => {
    const step = {
      caption: 'It is 50% of $b$.\nNext, $50\\%$.',
      board: { items: ['a x + b y = nf', '\\text{the near plane}: z = -n', 'PVM p', '\\sin x \\cos y'] },
    };
    expect(lessonWarnings(lessonWith(step), NO_ASSETS, typesetTex)).toEqual([]);
  });

  test('nor does any lesson of this release, or of version 1', () => {
    const folder = join(__dirname, '../testing/formats');
    const released = readdirSync(folder)
      .filter((name) => lessonList().some(({ id }) => name === `version-1-${id}.frustum`))
      .map((name) => readScene(readFileSync(join(folder, name))).scene);
    const lessons = [...lessonList().map(({ id }) => builtInLesson(`lesson:${id}`)), ...released];
    expect(lessons.flatMap((lesson) => lessonWarnings(lesson, NO_ASSETS))).toEqual([]);
  });
});

test('a key that is there twice is warned of', () => {
  expect(readScene(file('"objects": [{"type": "cube"}],\n"objects": []')).warnings).toEqual([
    expect.stringMatching(/line 3: the key "objects" is on line 2 too/),
  ]);
});

test.each([
  [file('“title”: "a"'), /line 2.*curly quote/],
  [file('"title": "a”'), /curly quote/],
  [file('"camera": {"dolly": .5}'), /write 0\.5/],
  [bytesOf('```json\n{"format": "frustum-lab", "version": 1}\n```'), /code fence; delete/],
  [file('"board": {"items": [{"text": "a"}]}'), /board\.items\[0\].*type/],
  [
    file(
      `"annotations": ${JSON.stringify(Object.fromEntries(Array.from({ length: 41 }, (_, i) => [`a${i}`, { type: 'label', on: ['eye'] }])))}`,
    ),
    /at most 40.* 41/,
  ],
])('a slip is named, with its cure: %#', (bytes, cure) => {
  expect(() => readScene(bytes)).toThrow(cure);
  expect(() => readScene(bytes)).not.toThrow(/Invalid input|but is an object$/);
});

test.each([
  ['a.jpg', Uint8Array.from([0xff, 0xd8, 0xff, 0xe0, 0, 16, 0x4a, 0x46]), /picture is damaged or cut off/],
  [
    'a.pbrt',
    'LookAt 3 4 1.5 0 0 0 0 0 1\nCamera "perspective" "float fov" 45\nWorldBegin',
    /pbrt scene.*under Camera/,
  ],
  ['a.xml', '<scene version="3.0.0"><sensor type="perspective"/></scene>', /Mitsuba scene.*under Camera/],
  ['a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 0 1 2\n', /line 4.*from 1/],
])('the refusal of %s says what it is', async (name, content, cause) => {
  const access = { read: memoryDisk({ [`/${name}`]: content }), load: loadAsset };
  await expect(openInput(`/${name}`, access)).rejects.toThrow(cause);
});

test('a field’s refusal speaks of the field, and not of its place in a file', () => {
  expect(withFieldNames('objects[0].id must not be empty', makeScene({ objects }))).not.toMatch(/objects\[/);
});

test.each([
  ['a **bold** and *italic* word', 'a [B bold] and [I italic] word'],
  ['***both***, _one_ and __two__', '[BI both], [I one] and [B two]'],
  ['**the $w$ row**', '[B the ]w[B  row]'],
  ['a * b * c', 'a * b * c'],
  ['2*3*4, a*b*c and (x)*(y)*(z)', '2*3*4, a*b*c and (x)*(y)*(z)'],
  ['clip_from_eye and $a*b$ or $c*d$', 'clip_from_eye and a*b or c*d'],
  ['\\*stars\\*', '*stars*'],
  ['这是**透视**除法', '这是[B 透视]除法'],
])('emphasis in %j', (caption, shown) => {
  const marked = ({ text, isBold, isItalic }) =>
    isBold || isItalic ? `[${isBold ? 'B' : ''}${isItalic ? 'I' : ''} ${text}]` : text;
  expect(styledPieces(caption).map(marked).join('')).toBe(shown);
});

test.each([
  String.raw`\begin{alignat}{99999999} a \end{alignat}`,
  String.raw`\begin{alignedat}[t]{ 99999999} a \end{alignedat}`,
  String.raw`\begin{xalignat*}{99999999} a \end{xalignat*}`,
  String.raw`\begin{array}{*{99999999}{c}} a \end{array}`,
  String.raw`\begin{array}{*{60}{*{60}{*{60}{*{60}{c}}}}} a \end{array}`,
  `${'\\pmb{'.repeat(30)}a${'}'.repeat(30)}`,
  String.raw`\def\a{\a\a}\a`,
  String.raw`\hspace{99999999em}a`,
  String.raw`\rule{1e9em}{99999999em}`,
  String.raw`\left(\rule{1em}{99999999em}\right)`,
])('%s is refused in place', (tex) => expect(typesetTex(tex).error).toBeTypeOf('string'));

test('an explanation may speak of the guess, and says nothing of it where there was none', () => {
  const exercise = { type: 'number', answer: '2', explanation: 'You said {{guess}}. It is 2.' };
  const asked = atStep(lessonWith({ exercise }), 1);
  const words = (shown) =>
    JSON.stringify(outcomeOf(asked.steps[1].exercise, scopeOf(revealed(shown, NO_ASSETS), NO_ASSETS)));
  expect(exerciseFault(asked, NO_ASSETS, 0)).toBeNull();
  expect(words(checked({ scene: asked }, NO_ASSETS, 7))).toContain('You said 7. It is 2.');
  expect(words({ scene: asked })).toContain('It is 2.');
  expect(words({ scene: asked })).not.toContain('You said');
});
