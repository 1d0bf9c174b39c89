import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { makeScene } from '../../shared/lab/read';

let [now, frame, isStill] = [0, undefined, false];
vi.stubGlobal('requestAnimationFrame', (callback) => (frame = callback));
vi.stubGlobal('matchMedia', () => ({ matches: isStill }));
vi.stubGlobal('localStorage', { getItem: () => null, setItem: () => undefined });
vi.stubGlobal('addEventListener', () => undefined);
const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
afterAll(() => [vi.unstubAllGlobals(), clock.mockRestore()]);

const { showsAnswer } = await import('./attempt');
const { beginTalk, endTalk, replaceDocument } = await import('./document');
const { drawn, isMoving } = await import('./motion');
const { advance, canAdvance, goToStep, stepIndex } = await import('./navigation');

const { followClock } = await import('./ticker');

function wait(seconds) {
  for (let i = 0; i < 10 * seconds; i++) {
    now += 100;
    const due = frame;
    frame = undefined;
    due?.();
  }
}

beforeEach(() => {
  endTalk();
  const scene = makeScene({
    steps: [
      { stage: { at: 0 } },
      { stage: { at: 2 } },
      { exercise: { type: 'number', answer: '2' } },
      { stage: { at: 3 } },
    ],
  });
  replaceDocument({ scene, assets: new Map(), embedded: new Map() }, null);
  beginTalk();
});

test('Previous in the middle of a move plays it back from where it is', () => {
  advance(1);
  wait(1);
  const reached = drawn.value.scene.stage.at;
  advance(-1);
  expect(drawn.value.scene.stage.at).toBe(reached);
  wait(0.3);
  expect(drawn.value.scene.stage.at).toBeLessThan(reached);
  wait(1);
  expect([stepIndex.value, drawn.value.scene.stage.at, isMoving.value]).toEqual([0, 0, false]);
});

test('going back passes through an exercise’s answer, and then its question', () => {
  goToStep(3);
  wait(1);
  expect([canAdvance(1), canAdvance(-1)]).toEqual([false, true]);
  const visited = [1, 2, 3].map(() => {
    advance(-1);
    wait(3);
    return [stepIndex.value, showsAnswer.value];
  });
  expect(visited).toEqual([
    [2, true],
    [2, false],
    [1, false],
  ]);
});

test('a move keeps pace with an outside clock, and waits when that does', () => {
  let played = 0;
  followClock(() => played);
  advance(1);
  wait(5);
  expect(drawn.value.scene.stage.at).toBe(0);
  played = 1.2;
  wait(0.1);
  expect([drawn.value.scene.stage.at > 0, drawn.value.scene.stage.at < 2]).toEqual([true, true]);
  played = 2;
  wait(0.1);
  expect(isMoving.value).toBe(false);
  followClock();
});

test('each beat of a step is a click, and a sweep swings for as long as the talk stays on it', () => {
  const sweep = { field: 'camera.projection.near', from: 1, to: 3, seconds: 2 };
  const scene = makeScene({ steps: [{}, { stage: { at: 1 }, beats: [{ stage: { at: 2 } }], sweep }, {}] });
  replaceDocument({ scene, assets: new Map(), embedded: new Map() }, null);
  const visited = [1, 2].map(() => {
    advance(1);
    wait(3);
    return [stepIndex.value, drawn.value.scene.stage.at];
  });
  expect(visited).toEqual([
    [1, 1],
    [1, 2],
  ]);
  wait(10);
  const nears = Array.from({ length: 20 }, () => (wait(0.1), drawn.value.scene.camera.projection.near));
  expect([Math.min(...nears) < 1.1, Math.max(...nears) > 2.9]).toEqual([true, true]);
  advance(1);
  wait(3);
  expect([stepIndex.value, drawn.value.scene.camera.projection.near]).toEqual([2, 2]);
});

test('where the system asks for reduced motion, a move is a quick cross-fade', () => {
  isStill = true;
  advance(1);
  wait(0.1);
  expect([drawn.value.fade.under.scene.stage.at, drawn.value.scene.stage.at]).toEqual([0, 2]);
  wait(0.3);
  expect(isMoving.value).toBe(false);
  isStill = false;
});
