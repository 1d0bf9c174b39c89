import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { atStep } from '../../shared/document/editing/steps';
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { THEMES } from '../../shared/drawing/theme';
import { yieldToEvents } from '../painting/reference';
import { paintSnapshot } from '../painting/snapshot';
import { themeName } from '../state/appearance';
import { attempt } from '../state/notices';

const SIZE = { width: 448, height: 252 };

/** One at a time, so that the window answers while they fill in. */
let queue: Promise<unknown> = Promise.resolve();

/** A step after its last click. It is painted only once it is in sight, and holds no pixels when it is not. */
export function StepThumbnail({
  lesson,
  index,
  assets,
}: {
  lesson: Scene;
  index: number;
  assets: Assets;
}): VNode {
  const element = useRef<HTMLCanvasElement>(null);
  const { scene, slide, caption, ink, beats, title } = lesson.steps[index];
  const theme = THEMES[themeName.value];
  useEffect(() => {
    const canvas = element.current;
    if (!canvas) return undefined;
    let isWanted = false;
    const paint = async (): Promise<void> => {
      await yieldToEvents();
      if (!isWanted) return;
      if (canvas.width !== SIZE.width) Object.assign(canvas, SIZE);
      await paintSnapshot(canvas, { scene: atStep(lesson, index, Infinity), assets, theme, view: 'all' });
    };
    const observer = new IntersectionObserver((entries) => {
      isWanted = entries[entries.length - 1].isIntersecting;
      if (isWanted) queue = queue.then(() => attempt(paint));
      else Object.assign(canvas, { width: 16, height: 9 });
    });
    observer.observe(canvas);
    return () => {
      isWanted = false;
      observer.disconnect();
    };
  }, [scene, slide, caption, ink, beats, title, theme]);
  return <canvas ref={element} class="thumbnail" width={16} height={9} aria-hidden="true" />;
}
