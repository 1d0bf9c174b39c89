/** Scripts that work the real app through its own keys and buttons. */
const PRELUDE = `
  const frame = () => new Promise(requestAnimationFrame);
  const press = (key, ctrlKey) => dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey }));
  const openLesson = async (index) => {
    const before = document.title;
    press('l', true);
    while (!document.querySelector('.gallery button')) await frame();
    document.querySelectorAll('.gallery button')[index].click();
    while (document.title === before) await frame();
  };`;

/** Megabytes of heap after the first and the tenth time through every lesson. */
export const lessonMemory = (lessonCount: number): string => `(async () => {${PRELUDE}
  resizeTo(800, 520);
  const LESSONS = ${lessonCount};
  const sizes = [];
  for (let round = 0; round < 10; round++) {
    for (let lesson = 0; lesson < LESSONS; lesson++) {
      await openLesson(lesson);
      for (const _ of frustumLab.scene().steps) await frame(press('PageDown'));
    }
    // The figure counts typed arrays, which are freed some time after a collection.
    for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 500, gc()));
    sizes.push(performance.memory.usedJSHeapSize / 2 ** 20);
  }
  return { ratio: sizes[9] / sizes[0], ours: sizes[9], baseline: sizes[0] };
})()`;

/** Frames a second while the first lesson's steps move, presented at the size of the window. */
export const LESSON_RATE = `(async () => {${PRELUDE}
  await openLesson(0);
  press('i');
  let [frames, seconds] = [0, 0];
  for (const { duration } of frustumLab.scene().steps.slice(1)) {
    await new Promise((resolve) => setTimeout(resolve, 400));
    const before = frustumLab.shown.framesDrawn;
    press('PageDown');
    await new Promise((resolve) => setTimeout(resolve, 1000 * duration));
    if (duration > 1) [frames, seconds] = [frames + frustumLab.shown.framesDrawn - before, seconds + duration];
  }
  return frames / seconds;
})()`;

/** Plays the timeline from start to end, and gives the milliseconds between the frames that were drawn. */
export const PLAYING = `(async () => {${PRELUDE}
  const intervals = [];
  let [last, drawn, rough] = [await frame(press(' ')), frustumLab.shown.framesDrawn, 0];
  for (await frame(); frustumLab.scene().stage.at < 7; ) {
    await frame();
    const now = performance.now();
    if (frustumLab.shown.framesDrawn > drawn) {
      intervals.push(now - last);
      rough += frustumLab.shown.isRough;
    }
    [last, drawn] = [now, frustumLab.shown.framesDrawn];
  }
  return { intervals, rough };
})()`;

/** Once through at four times the speed, so that shaders are compiled and formulas typeset. */
export const PLAYED_ONCE = `(async () => {${PRELUDE}
  await new Promise((resolve) => setTimeout(resolve, 1500));
  for (const key of ']]]') press(key);
  await ${PLAYING};
  for (const key of '[[[') press(key);
})()`;
