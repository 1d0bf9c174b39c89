import type { Guess } from './exercise';
import type { Scene } from './schema';

/** What is on the stage. Only a `Scene` is ever saved, and under an attempt this one is a copy that is not. */
export interface Shown {
  scene: Scene;
  attempt?: Attempt;
}

/** A try at the current step's exercise. */
export interface Attempt {
  /** Which numbers were drawn. 0 gives the step's own. */
  seed: number;
  /** The scene as it was asked about, once the stage has moved on from it. */
  basis?: Scene;
  guess?: Guess;
  /** Where the guess is a whole scene: the one that was last checked. */
  tried?: Scene;
  /** How the guess was marked, if it has been. */
  marking?: { isCorrect: boolean; reason: string };
  /** How many have been given. */
  hints: number;
  /** Present once the answer is showing. */
  answer?: Guess;
  /** The author is arranging the answer's picture, so edits go into that. */
  isAuthoring?: boolean;
}
