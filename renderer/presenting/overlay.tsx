import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { tr } from '../../shared/language/phrases';
import type { Vec2 } from '../../shared/maths/vector';
import { isOnDetour, isPresenting } from '../state/document';
import { steps } from '../state/navigation';
import { attempt } from '../state/notices';
import { addStroke, looseInk } from './ink';
import { typedNumber } from './step-number';
import { isBlank, tool } from './tools';

const placeOf = ({ clientX, clientY }: PointerEvent): Vec2 => [clientX / innerWidth, clientY / innerHeight];

/** The pointer, and the pen's stroke until it is lifted. The stage then has it. */
function Pen(): VNode {
  const [spot, setSpot] = useState<Vec2 | null>(null);
  const [stroke, setStroke] = useState<readonly Vec2[] | null>(null);
  const onPointerDown = (event: PointerEvent): void => {
    if (tool.value !== 'pen' || event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    setStroke([placeOf(event)]);
  };
  const onPointerMove = (event: PointerEvent): void => {
    setSpot(placeOf(event));
    setStroke((drawn) => drawn && [...drawn, placeOf(event)]);
  };
  const lift = (): void => {
    if (stroke) void attempt(() => addStroke(stroke));
    setStroke(null);
  };
  return (
    <svg
      class="ink"
      data-tool={tool.value}
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      aria-hidden="true"
      {...{ onPointerDown, onPointerMove, onPointerUp: lift, onPointerCancel: lift }}
    >
      {[...looseInk.value, ...(stroke ? [stroke] : [])].map((points, index) => (
        <polyline key={index} points={[points[0], ...points].join(' ')} />
      ))}
      {tool.value === 'pointer' && spot && <polyline class="spot" points={[spot, spot].join(' ')} />}
    </svg>
  );
}

export function PresenterOverlay(): VNode | null {
  if (!isPresenting.value) return null;
  if (isBlank.value) return <div class="blank" onClick={() => (isBlank.value = false)} />;
  const note = typedNumber.value
    ? tr`Step ${typedNumber.value} of ${steps.value.length}, and Enter`
    : isOnDetour.value && tr`A detour. Backspace returns.`;
  return (
    <>
      <Pen />
      {note && (
        <p class="talk-note" role="status">
          {note}
        </p>
      )}
    </>
  );
}
