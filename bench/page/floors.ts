// Experiments that bound what is left to gain. None draws the app's real frame.
import type { Frame, Solid } from '../../shared/drawing/frame';
import type { Measurement } from '../pairs';
import { playback, playbackInWindow, type Reduction } from './playing';
import { defaultSubject } from './scenes';

const inSolids =
  (change: (solid: Solid) => Partial<Solid>): Reduction =>
  (frame: Frame) => ({
    ...frame,
    panels: frame.panels.map((panel) =>
      panel.solid ? { ...panel, solid: { ...panel.solid, ...change(panel.solid) } } : panel,
    ),
  });

const noFaces = inSolids(() => ({ fills: [] }));
const onlyMeshes = inSolids(() => ({ fills: [], strokes: [], backdrop: [] }));

export async function floors(): Promise<Record<string, Measurement>> {
  return {
    'three, no faces': await playback(defaultSubject(), noFaces),
    'three, no faces or lines': await playback(defaultSubject(), onlyMeshes),
    'demo, no faces': await playbackInWindow(defaultSubject(), noFaces),
    'demo, no faces or lines': await playbackInWindow(defaultSubject(), onlyMeshes),
  };
}
