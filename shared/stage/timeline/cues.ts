import type { ViewKind } from '../../document/view-ids';
import { smoothstep } from '../../maths/scalar';
import { AT } from '../../pipeline/stops';

/** A stretch of the timeline over which something comes or goes. */
export type Cue = readonly [from: number, to: number];

/** When things happen, as positions on the timeline. */
export const CUES = {
  worldTrailsFade: [AT.world, AT.world + 0.4],
  worldShowsCuts: [AT.clip, AT.clip + 0.1],
  /** A derivation's first boxes may be tiny beside the cube, so it comes into view only later. */
  derivedCubeAppears: [AT.eye + 0.5, AT.eye + 0.7],
  originIsFramed: [AT.world, AT.world + 0.5],
  cubeShowsCuts: [AT.clip, AT.clip + 0.8],
  cubeShowsEachCut: [AT.clip, AT.clip + 0.05],
  cubeAppears: [AT.clipped, AT.clipped + 0.15],
  cubeIsLabelled: [AT.ndc - 0.25, AT.ndc],
  cubeTrailsFade: [AT.ndc, AT.ndc + 0.4],
} as const satisfies Record<string, Cue>;

export const after = ([from, to]: Cue, at: number): number => smoothstep(from, to, at);
export const before = ([from, to]: Cue, at: number): number => smoothstep(to, from, at);

/** How far the timeline is from one stop to the next, eased. */
export const passing = (at: number, stop: number): number => smoothstep(stop, stop + 1, at);

/** The stretch of the timeline that each kind of view plays. Before and after it, the view shows its finished state. */
export const PLAYS: Record<ViewKind, Cue> = {
  world: [AT.object, AT.world],
  ndc: [AT.world, AT.ndc],
  image: [AT.ndc, AT.image],
};

export const shownAt = (view: ViewKind, at: number): number => (at < PLAYS[view][0] ? AT.image : at);
