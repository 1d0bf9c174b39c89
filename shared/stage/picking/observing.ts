import { observerRotation } from '../../document/home-observers';
import { ZOOM_RANGE, type Observer } from '../../document/schema';
import { transform, transpose } from '../../maths/matrix';
import { centreOf } from '../../maths/rect';
import { clamp } from '../../maths/scalar';
import { add, length, scale, subtract, xyz, type Vec2 } from '../../maths/vector';
import type { View } from '../sketching/context';

export const orbit = (observer: Observer, [right, down]: Vec2): Observer => ({
  ...observer,
  yaw: (observer.yaw - right) % 360,
  pitch: clamp(observer.pitch + down, -90, 90),
});

/** Moves the picture by so many pixels, but never so far that all of it is lost. */
export function pan(observer: Observer, view: View, [right, down]: Vec2): Observer {
  const perPixel = 1 / (view.framing.pixels * observer.zoom);
  const moved = add(
    observer.pan,
    xyz(transform(transpose(observerRotation(observer)), [-right * perPixel, down * perPixel, 0, 0])),
  );
  return { ...observer, pan: scale(moved, Math.min(1, 1.4 / length(moved))) };
}

/** What is at `about` on the stage stays there. */
export function zoom(
  observer: Observer,
  view: View,
  factor: number,
  about: Vec2 = centreOf(view.rect),
): Observer {
  const zoomed = { ...observer, zoom: clamp(observer.zoom * factor, ...ZOOM_RANGE) };
  const fromCentre = subtract(about, add(centreOf(view.rect), view.framing.offset));
  return pan(zoomed, view, scale(fromCentre, 1 - zoomed.zoom / observer.zoom));
}
