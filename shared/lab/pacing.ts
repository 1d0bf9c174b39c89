import { beatsOf } from '../document/editing/steps';
import type { LessonStep } from '../document/schema';

/** In seconds: each click's move and the rest after it, and the sweep, which comes before the last rest. */
export interface Pacing {
  clicks: { move: number; rest: number }[];
  sweep: number;
}

/** Fits a step into so many seconds. Its clicks share the rests evenly, and its moves hurry if they must. */
export function pacedTo(step: LessonStep, seconds: number, arrives: boolean): Pacing {
  const moves = beatsOf(step).map(({ duration }, beat) => (beat > 0 || arrives ? duration : 0));
  const sweep = step.sweep?.seconds ?? 0;
  const busy = moves.reduce((sum, move) => sum + move, sweep);
  const hurry = busy > seconds ? seconds / busy : 1;
  const rest = (seconds - hurry * busy) / moves.length;
  return { clicks: moves.map((move) => ({ move: hurry * move, rest })), sweep: hurry * sweep };
}
