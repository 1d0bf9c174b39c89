import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { makeScene } from '../../shared/lab/read';

let [now, frame] = [0, undefined];
vi.stubGlobal('requestAnimationFrame', (callback) => (frame = callback));
vi.stubGlobal('matchMedia', () => ({ matches: false }));
vi.stubGlobal('localStorage', { getItem: () => null, setItem: () => undefined });
vi.stubGlobal('addEventListener', () => undefined);
const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
afterAll(() => [vi.unstubAllGlobals(), clock.mockRestore()]);

const { showsAnswer } = await import('./attempt');
const { beginTalk, endTalk, replaceDocument } = await import('./document');
const { isMoving, movingScene } = await import('./motion');
const { advance, canAdvance, goToStep, stepIndex } = await import('./navigation');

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
  const reached = movingScene.value.stage.at;
  advance(-1);
  expect(movingScene.value.stage.at).toBe(reached);
  wait(0.3);
  expect(movingScene.value.stage.at).toBeLessThan(reached);
  wait(1);
  expect([stepIndex.value, movingScene.value.stage.at, isMoving.value]).toEqual([0, 0, false]);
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
