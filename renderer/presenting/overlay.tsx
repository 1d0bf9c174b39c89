import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Vec2 } from '../../shared/maths/vector';
import { isPresenting } from '../state/document';
import { ink, isBlank, tool } from './presenter';

const placeOf = ({ clientX, clientY }: PointerEvent): Vec2 => [clientX / innerWidth, clientY / innerHeight];

/** The lecturer's own marks. They lie over the stage, and are no part of it or of any export. */
export function PresenterOverlay(): VNode | null {
  const [spot, setSpot] = useState<Vec2 | null>(null);
  if (!isPresenting.value) return null;
  if (isBlank.value) return <div class="blank" onClick={() => (isBlank.value = false)} />;
  const onPointerMove = (event: PointerEvent): void => {
    setSpot(placeOf(event));
    if (tool.value === 'pen' && event.buttons === 1)
      ink.value = [...ink.value.slice(0, -1), [...(ink.value.at(-1) ?? []), placeOf(event)]];
  };
  const onPointerDown = (event: PointerEvent): void =>
    void (tool.value === 'pen' && (ink.value = [...ink.value, [placeOf(event), placeOf(event)]]));
  return (
    <svg
      class="ink"
      data-tool={tool.value}
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      aria-hidden="true"
      onPointerMove={onPointerMove}
      onPointerDown={onPointerDown}
    >
      {ink.value.map((points, index) => (
        <polyline key={index} points={points.join(' ')} />
      ))}
      {tool.value === 'pointer' && spot && <polyline class="spot" points={[spot, spot].join(' ')} />}
    </svg>
  );
}
