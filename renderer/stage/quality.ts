import type { Quality } from '../painting/frame-painter';

/** From best to quickest. Lettering is on a canvas of its own, and stays sharp. */
const LEVELS: Quality[] = [
  { antialias: true, scale: 1 },
  { antialias: false, scale: 1 },
  { antialias: false, scale: 0.5 },
];

const WANTED_MILLISECONDS = 1000 / 28;
const EASY_MILLISECONDS = 18;
export const REST_MILLISECONDS = 160;

/** Lowers the quality of moving frames for as long as they are slow. */
export class Governor {
  private level = 0;
  private intervals: number[] = [];
  private lastFrame = -Infinity;
  /** Counts quick runs of frames. Going back up is tried less and less often, so that the picture does not pulse. */
  private credit = 0;
  private patience = 20;

  /** The quality for a frame that starts now. One that comes out of a rest is as likely to be alone, so it is drawn well. */
  qualityAt(now: number, isAnimating: boolean): Quality {
    const interval = now - this.lastFrame;
    this.lastFrame = now;
    if (interval > 1000 || (!isAnimating && interval > 2 * REST_MILLISECONDS))
      return isAnimating ? LEVELS[this.level] : LEVELS[0];
    if (this.intervals.push(interval) === 3) this.adjust(this.intervals.splice(0).sort((a, b) => a - b)[1]);
    return LEVELS[this.level];
  }

  rest(): Quality {
    this.lastFrame = -Infinity;
    this.intervals = [];
    return LEVELS[0];
  }

  private adjust(typical: number): void {
    this.credit = typical < EASY_MILLISECONDS ? this.credit + 1 : 0;
    if (typical > WANTED_MILLISECONDS) this.level = Math.min(LEVELS.length - 1, this.level + 1);
    if (this.credit < this.patience || this.level === 0) return;
    this.level--;
    this.credit = 0;
    this.patience *= 2;
  }
}
