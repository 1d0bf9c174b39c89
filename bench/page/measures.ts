import { addCamera } from '../../shared/document/editing/cameras';
import { comparePairs, timed, type Measurement } from '../pairs';
import { cameraMemory, opening, orbiting, POINTS } from './cameras';
import { composer, PAIRS } from './drawing';
import { photoDrag, shaderEdit } from './editing';
import { exporting } from './exporting';
import { floors } from './floors';
import { moveScripts } from './moves';
import { playback, playbackInWindow, redraw, scriptGrowth } from './playing';
import { ringObj } from './ring';
import {
  bunnySubject,
  defaultSubject,
  heaviestStep,
  latticeSubject,
  loadRing,
  ringSubject,
  slideSubject,
  type Subject,
} from './scenes';

function loadGrowth(): Promise<Measurement> {
  const [large, small] = [1_000_000, 100_000].map(ringObj).map((bytes) => timed(() => loadRing(bytes)));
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
    floors,
    moveScripts,
  },
});
