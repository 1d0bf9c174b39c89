import type { Annotation } from '../../document/figure';
import type { Observer } from '../../document/schema';
import type { LabelPaths } from '../../drawing/labels';
import type { Vec3, Vec4 } from '../../maths/vector';
import type { Bounds } from '../../models/mesh/mesh';
import type { Setup } from '../setup/setup';

// All that a pane is told while a transition plays. It is one instant's values, and names no step.

export interface Blend<T> {
  from: T;
  to: T;
  t: number;
}

/** What a view looks at, and from where, whatever its size. */
export interface Aim {
  observer: Observer;
  /** They are kept in frame, in the coordinates that the view draws. */
  points: readonly Vec3[];
  /** Room at the sides, and above and below, in units. */
  borders: Vec3;
  /** Words along the view's foot, which the figure keeps off. */
  remark?: string | null;
  /** How far its axes run. */
  axes?: Bounds;
}

/** An annotation as it is drawn. One that is changing is part of the way between two. */
export interface ShownAnnotation {
  id: string;
  /** Its id before the move, if it was there. */
  was?: string;
  opacity: number;
  shape: Blend<Annotation>;
  /** How much of a new line or arrow has been drawn, from its first point. All of it, if absent. */
  drawn?: number;
  /** How far its words have changed. */
  reworded: number;
  /** Of its old words, only the name is still true. */
  keepsName?: boolean;
  /** Where each end's points lie in its own step, in case they cannot be found on the way. */
  lastKnown?: [from: Vec4[] | undefined, to: Vec4[] | undefined];
}

/** The scene and its time, at one instant of a move. */
export interface Instant {
  setup: Setup;
  at: number;
}

/** What a move leaves behind it, on request. */
export interface Wake {
  ghost?: Instant;
  /** From the move's start to now. */
  trail?: readonly Instant[];
}

export interface Motion {
  /** An end that is undefined follows the figure. */
  aim?: Blend<Aim | undefined>;
  annotations?: readonly ShownAnnotation[];
  labels?: LabelPaths;
  /** While an exercise's answer arrives: how far the scene has moved, and how far the answer is marked. */
  answer?: { moved: number; marked: number };
  /** How far the cube is pressed flat. */
  flatness?: number;
  /** A copy of the view is on its way to another pane, and leaves its title behind. */
  role?: 'travelling';
}

/** How an item of the board comes to be there. */
export interface ItemMotion {
  /** Its place on the board before, if it was there. */
  was?: number;
  /** It rewrites that item, or else is the same one. */
  rewrites?: boolean;
  /** It stands in for that item from the start, at its own size. */
  restates?: boolean;
  /** How far it has been written. */
  t: number;
}

export interface BoardMotion {
  /** How far the items have gone to their new places. */
  settled: number;
  items: readonly ItemMotion[];
}
