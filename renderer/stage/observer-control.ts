import { withObserver } from '../../shared/document/home-observers';
import type { Observer } from '../../shared/document/schema';
import type { ViewId } from '../../shared/document/view-ids';
import { homeIn, observerIn } from '../../shared/document/views';
import { smoothstep } from '../../shared/maths/scalar';
import type { View } from '../../shared/stage/sketching/context';
import { mixObservers } from '../../shared/stage/sketching/observer';
import { pointing } from '../state/appearance';
import { look, scene } from '../state/document';
import { stopAnimation, tween } from '../state/ticker';
import { shown } from './display';

export function changeObserver(id: ViewId, change: (observer: Observer, view: View) => Observer): void {
  const view = shown.stage?.views.find((candidate) => candidate.id === id);
  stopAnimation(`observer ${id}`);
  if (view) look((current) => withObserver(current, id, change(observerIn(current, id), view)));
}

/** With no destination, the view goes home, and stays there as its home moves. */
export function glideObserver(id: ViewId, to?: Observer): void {
  const from = observerIn(scene.value, id);
  tween(`observer ${id}`, 0.45, (progress) =>
    look((current) =>
      withObserver(
        current,
        id,
        progress < 1 ? mixObservers(from, to ?? homeIn(current, id), smoothstep(0, 1, progress)) : to,
      ),
    ),
  );
}

/** Stops a view from reframing itself under the pointer. */
export function holdFraming(view: View): void {
  stopAnimation('framing');
  pointing.value = { ...pointing.value, held: { framings: { [view.id]: view.framing }, weight: 1 } };
}

export function releaseFraming(): void {
  const { held } = pointing.value;
  if (!held) return;
  tween('framing', 0.4, (progress) => {
    pointing.value = {
      ...pointing.value,
      held: progress < 1 ? { ...held, weight: smoothstep(1, 0, progress) } : undefined,
    };
  });
}
