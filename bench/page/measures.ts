import { SHADER_EXAMPLES } from '../../renderer/code/examples';
import { encoderConfig } from '../../renderer/export/encoder';
import { Studio } from '../../renderer/export/studio';
import { writeClip } from '../../renderer/export/video';
import { Outputs } from '../../renderer/host/outputs';
import { loadFonts } from '../../renderer/painting/fonts';
import { FramePainter } from '../../renderer/painting/frame-painter';
import { yieldToEvents } from '../../renderer/painting/reference';
import { showLayers } from '../../renderer/stage/layers';
import { access } from '../../renderer/state/models';
import { withCamera } from '../../shared/document/editing/camera';
import { addCamera } from '../../shared/document/editing/cameras';
import { observing, withObserver } from '../../shared/document/home-observers';
import { withShow } from '../../shared/document/switches';
import { withPosition } from '../../shared/document/views';
import type { Frame } from '../../shared/drawing/frame';
import { THEMES } from '../../shared/drawing/theme';
import { director, newComposer } from '../../shared/lab/stage';
import { range } from '../../shared/maths/scalar';
import { AT } from '../../shared/pipeline/stops';
import type { Pointing } from '../../shared/stage/sketching/context';
import type { Sample } from '../../shared/stage/transitions/tween';
import { frameCount, planExport } from '../../shared/tools/export/plan';
import { comparePairs, timed, warmUp, type Measurement } from '../pairs';
import { viewportsOf, waitFor, type Baseline } from './baseline';
import { openReconstruction, reconstruction } from './camera-set';
import { DRAGGED, photographSubject } from './photograph';
import {
  bunnySubject,
  defaultSubject,
  heaviestStep,
  latticeSubject,
  loadRing,
  ringObj,
  ringSubject,
  slideSubject,
  type Subject,
} from './scenes';
import { threeBaseline } from './three-baseline';
import { threeDemo } from './three-demo';
import { webglBaseline } from './webgl-baseline';

const [WIDTH, HEIGHT] = [1600, 900];
const PAIRS = 5;

/** Evenly through what plays, and never on a stop of the timeline. */
const SHARES = range(21).map((i) => (i + 0.5) / 21);

async function composer(
  { assets }: Subject,
  width = WIDTH,
  height = HEIGHT,
): Promise<(shown: Sample) => Frame> {
  const [fonts, own] = [await loadFonts(), newComposer()];
  return (shown) =>
    own.compose({
      ...shown,
      assets,
      width,
      height,
      fonts,
      theme: THEMES.light,
      view: 'all',
    });
}

function paintAndWait(painter: FramePainter, frame: Frame): void {
  painter.paint(frame);
  for (const { canvas } of painter.layers) waitFor(canvas);
}

/** Milliseconds a frame, after one round of each to compile shaders and fill caches. */
async function compareDrawing(
  baseline: Baseline,
  frames: readonly Frame[],
  ours: (painter: FramePainter, index: number) => void,
): Promise<Measurement> {
  const painter = new FramePainter();
  const viewports = frames.map(viewportsOf);
  const rounds = [
    timed(() => frames.forEach((_, index) => ours(painter, index))),
    timed(() => viewports.forEach((views) => [baseline.draw(views), waitFor(baseline.canvas)])),
  ].map((round) => async () => (await round()) / frames.length);
  await warmUp(1, rounds[0], rounds[1]);
  return comparePairs(PAIRS, rounds[0], rounds[1]).finally(() => painter.dispose());
}

/** The frame at a share of the way through what a subject plays. */
async function player(subject: Subject): Promise<(share: number) => Frame> {
  const compose = await composer(subject);
  const { scene, assets, playing } = subject;
  return (share) =>
    compose(playing?.(share) ?? director.playing({ scene: withPosition(scene, AT.image * share) }, assets));
}

async function playback(subject: Subject): Promise<Measurement> {
  const frameAt = await player(subject);
  return compareDrawing(threeBaseline(WIDTH, HEIGHT), SHARES.map(frameAt), (painter, index) =>
    paintAndWait(painter, frameAt(SHARES[index])),
  );
}

/** Both are shown in the window, one frame to each of its own, so that laying out and compositing count. */
async function playbackInWindow(subject: Subject): Promise<Measurement> {
  const [frameAt, painter] = [await player(subject), new FramePainter()];
  const demo = threeDemo(SHARES.map(frameAt));
  const own = Object.assign(document.createElement('div'), { className: 'stage' });
  Object.assign(own.style, { width: `${WIDTH}px`, height: `${HEIGHT}px` });
  const round = (element: HTMLElement, show: (index: number) => unknown) => async (): Promise<number> => {
    document.body.replaceChildren(element);
    const pass = async (indices: readonly number[]): Promise<void> => {
      for (const index of indices)
        await new Promise((resolve) => requestAnimationFrame(() => resolve(show(index))));
      await new Promise(requestAnimationFrame);
      waitFor(element.querySelector('canvas') as HTMLCanvasElement);
    };
    await pass([SHARES.length - 2, SHARES.length - 1]);
    return (await timed(() => pass(range(SHARES.length)))()) / SHARES.length;
  };
  const sides = [
    round(own, (index) => [painter.paint(frameAt(SHARES[index])), showLayers(own, painter)]),
    round(demo.element, demo.show),
  ] as const;
  await warmUp(1, ...sides);
  return comparePairs(PAIRS, ...sides).finally(() => [painter.dispose(), demo.dispose()]);
}

/** From a new source to the finished frame, against compiling and linking one program, and drawing the meshes. */
async function shaderEdit(subject: Subject): Promise<Measurement> {
  const [compose, painter, bare] = [
    await composer(subject),
    new FramePainter(),
    webglBaseline(WIDTH, HEIGHT),
  ];
  const scene = withPosition(subject.scene, AT.image);
  const views = viewportsOf(compose({ scene }));
  let edits = 0;
  const factor = (): number => 1.1 + ++edits / 1000;
  const ours = timed(() => {
    const vertexShader = SHADER_EXAMPLES.matrices.source.replace(
      '= clip;',
      `= clip; gl_Position.x *= ${factor()};`,
    );
    paintAndWait(painter, compose({ scene: withShow(scene, { vertexShader }) }));
  });
  const baseline = timed(() => [
    bare.edit(views[0].draws[0], factor()),
    bare.draw(views),
    waitFor(bare.canvas),
  ]);
  await warmUp(2, ours, baseline);
  return comparePairs(9, ours, baseline).finally(() => painter.dispose());
}

/** Each side is dragged so that its camera moves. Ours also solves for that camera, and shows the magnifier. */
async function photoDrag(): Promise<Measurement> {
  const [photo, usual] = [await photographSubject(), defaultSubject()];
  let count = 0;
  const side = async (
    subject: Subject,
    shown: () => Sample & { pointing: Pointing },
  ): Promise<() => Promise<number>> => {
    const [compose, painter] = [await composer(subject), new FramePainter()];
    return async () =>
      (await timed(() => range(8).forEach(() => paintAndWait(painter, compose(shown()))))()) / 8;
  };
  const ours = await side(photo, () => ({
    scene: photo.dragged(count++ % 150),
    pointing: { view: 'image', handle: DRAGGED },
  }));
  const baseline = await side(usual, () => ({
    scene: withCamera(usual.scene, { eye: [0.8 + (count++ % 150) / 300, 1.9, 5] }),
    pointing: { view: 'world', handle: 'eye' },
  }));
  await warmUp(1, ours, baseline);
  return comparePairs(PAIRS, ours, baseline);
}

/** The camera moves, so nothing can be kept. Lines, lettering, ghosts and the near plane's picture are left out. */
async function redraw(subject: Subject): Promise<Measurement> {
  const compose = await composer(subject);
  const frames = range(8).map((i): Frame => {
    const frame = compose({
      scene: withPosition(withCamera(subject.scene, { eye: [0.8 + i / 50, 1.9, 5] }), AT.image),
    });
    const panels = frame.panels.flatMap(({ id, rect, solid }) => {
      const meshes = solid?.meshes.map((draw) => ({ ...draw, ghost: 0 })) ?? [];
      return solid
        ? [
            {
              id,
              rect,
              marks: [],
              solid: {
                meshes,
                pictures: id === 'image' ? solid.pictures : [],
                backdrop: [],
                strokes: [],
                fills: [],
              },
            },
          ]
        : [];
    });
    return { ...frame, panels };
  });
  return compareDrawing(webglBaseline(WIDTH, HEIGHT), frames, (painter, index) => [
    painter.paint(frames[index]),
    waitFor(painter.solidCanvas),
  ]);
}

/** The GPU is waited for between frames, off the clock. */
async function scriptGrowth(): Promise<Measurement> {
  const [large, small] = await Promise.all(
    [1_000_000, 4000].map(async (triangles) => {
      const subject = await ringSubject(triangles);
      const [compose, painter] = [await composer(subject), new FramePainter()];
      let at = 4;
      const side = async (): Promise<number> => {
        const time = await timed(() =>
          painter.paint(compose({ scene: withPosition(subject.scene, (at += 0.03)) })),
        )();
        for (const { canvas } of painter.layers) waitFor(canvas);
        return time;
      };
      for (let i = 0; i < 3; i++) await side();
      return side;
    }),
  );
  return comparePairs(21, large, small);
}

async function exporting(subject: Subject): Promise<Measurement> {
  const plan = planExport(
    '/clip.mp4',
    { view: 'all', theme: 'light', from: 8.2, to: 9.7, fps: 30 },
    subject.scene,
    subject.assets,
  );
  const frames = frameCount(plan);
  const compose = await composer(subject, plan.width, plan.height);
  const viewports = range(frames).map((index) =>
    viewportsOf(compose(plan.movie.sampleAt(plan.from + index / plan.fps))),
  );
  const task = {
    plan,
    access,
    outputs: new Outputs(),
    advance: yieldToEvents,
    expect: () => undefined,
    remark: () => undefined,
  };
  const baseline = webglBaseline(plan.width, plan.height);
  const bare = async (): Promise<void> => {
    const encoder = new VideoEncoder({ output: () => undefined, error: reportError });
    encoder.configure(await encoderConfig(plan));
    for (const [index, views] of viewports.entries()) {
      baseline.draw(views);
      const frame = new VideoFrame(baseline.canvas, { timestamp: (1e6 * index) / plan.fps });
      encoder.encode(frame);
      frame.close();
      while (encoder.encodeQueueSize > 3) await new Promise((resolve) => (encoder.ondequeue = resolve));
    }
    await encoder.flush();
    encoder.close();
  };
  const ours = timed(() =>
    Studio.use(plan, (studio) => writeClip(task, studio, { from: plan.from, frames }, async () => undefined)),
  );
  return comparePairs(
    3,
    async () => (await ours()) / frames,
    async () => (await timed(bare)()) / frames,
  );
}

function loadGrowth(): Promise<Measurement> {
  const [large, small] = [1_000_000, 100_000].map(ringObj).map((bytes) => timed(() => loadRing(bytes)));
  return comparePairs(PAIRS, large, small);
}

const POINTS = 200_000;

/** From the files' bytes to the first frame. */
async function opening(large: [cameras: number, points: number], small: typeof large): Promise<Measurement> {
  const painter = new FramePainter();
  const [ours, baseline] = [large, small]
    .map((counts) => reconstruction(...counts))
    .map((files) =>
      timed(async () => {
        const subject = await openReconstruction(files);
        paintAndWait(painter, (await composer(subject))({ scene: subject.scene }));
      }),
    );
  await warmUp(1, ours, baseline);
  return comparePairs(PAIRS, ours, baseline).finally(() => painter.dispose());
}

/** The world's view is orbited, which redraws all the cameras and points. */
async function orbiting(large: [cameras: number, points: number], small: typeof large): Promise<Measurement> {
  const [ours, baseline] = await Promise.all(
    [large, small].map(async (counts) => {
      const subject = await openReconstruction(reconstruction(...counts));
      const [compose, painter] = [await composer(subject), new FramePainter()];
      let yaw = 20;
      return timed(() =>
        paintAndWait(painter, compose({ scene: withObserver(subject.scene, 'world', observing(yaw++, 30)) })),
      );
    }),
  );
  await warmUp(2, ours, baseline);
  return comparePairs(11, ours, baseline);
}

/** Megabytes of heap that an open set of cameras holds, with its frame. */
function cameraMemory(): Promise<Measurement> {
  const { gc, performance } = window as unknown as {
    gc(): void;
    performance: { memory: { usedJSHeapSize: number } };
  };
  const heap = async (): Promise<number> => {
    for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 200, gc()));
    return performance.memory.usedJSHeapSize / 2 ** 20;
  };
  const kept: unknown[] = [];
  const [large, small] = [10_000, 1000]
    .map((count) => reconstruction(count, 0))
    .map((files) => async () => {
      const before = await heap();
      const subject = await openReconstruction(files);
      kept.push(subject, (await composer(subject))({ scene: subject.scene }));
      return (await heap()) - before;
    });
  return comparePairs(PAIRS, large, small);
}

/** A lesson's step, the lattice and a slide are lines and lettering, so they are compared only with a baseline that has those. */
const onAll =
  (measure: (subject: Subject) => Promise<Measurement>, withStep = false) =>
  async (): Promise<Record<string, Measurement>> => {
    const [bunny, compose] = [await bunnySubject(), await composer(defaultSubject())];
    const step = withStep ? heaviestStep(compose) : null;
    return {
      'default scene': await measure(defaultSubject()),
      [bunny ? 'bunny' : '70,000 triangles']: await measure(bunny ?? (await ringSubject(70_000))),
      ...(step && {
        [`step ${step.title}`]: await measure(step),
        lattice: await measure(latticeSubject()),
        'a slide beside': await measure(slideSubject()),
      }),
    };
  };

const once = (measure: () => Promise<Measurement>) => async (): Promise<Record<string, Measurement>> => ({
  '': await measure(),
});

Object.assign(window, {
  measures: {
    playbackVsDemo: onAll(playbackInWindow, true),
    shadowVsDemo: onAll((subject) =>
      playbackInWindow({ ...subject, scene: addCamera(subject.scene, 'spot') }),
    ),
    shaderEditVsBare: onAll(shaderEdit),
    photoDragVsFrame: once(photoDrag),
    camerasVsPoints: once(() => opening([1000, POINTS], [1, POINTS])),
    cameraFrameVsPoints: once(() => orbiting([1000, POINTS], [1, POINTS])),
    cameraGrowth: async () => ({
      opening: await opening([10_000, 0], [1000, 0]),
      'a frame': await orbiting([10_000, 0], [1000, 0]),
    }),
    cameraMemoryGrowth: once(cameraMemory),
    playbackVsThree: onAll(playback),
    redrawVsWebgl: onAll(redraw),
    scriptGrowth: once(scriptGrowth),
    exportVsBare: onAll(exporting),
    loadGrowth: once(loadGrowth),
  },
});
