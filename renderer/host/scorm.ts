// SCORM 1.2's run-time: how a page tells a learning platform what a student has done.
import type { Interaction } from '../../shared/tools/homework/interactions';

/** Platforms answer with the strings "true" and "false", and some with booleans. */
export interface ScormApi {
  LMSInitialize(empty: ''): unknown;
  LMSFinish(empty: ''): unknown;
  LMSGetValue(name: string): unknown;
  LMSSetValue(name: string, value: string): unknown;
  LMSCommit(empty: ''): unknown;
}

/** `uncredited` is a preview or a review, and `refused` a platform that would not begin. */
export type Delivery = 'sent' | 'failing' | 'uncredited' | 'refused' | 'absent';

export interface Report {
  suspendData: string;
  /** From 0 to 100. Absent where nothing can be scored. */
  score?: number;
  isComplete: boolean;
}

/** The platform's object is in one of the frames above the page, or above the window that opened it. */
export function findApi(own: Window): ScormApi | undefined {
  const frames = (start: Window | null | undefined): Window[] =>
    !start ? [] : [start, ...(start.parent === start ? [] : frames(start.parent))];
  for (const frame of [...frames(own), ...frames(own.top?.opener as Window | null)]) {
    try {
      const { API } = frame as { API?: ScormApi };
      if (API?.LMSInitialize) return API;
    } catch {
      // A frame from another site cannot be looked into, but one above it may be.
    }
  }
  return undefined;
}

function succeeds(call: () => unknown): boolean {
  try {
    return String(call()) === 'true';
  } catch {
    return false;
  }
}

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

function timespan(milliseconds: number): string {
  const seconds = Math.min(milliseconds / 1000, 9999 * 3600);
  return `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}.${twoDigits((100 * seconds) % 100)}`;
}

/** In seconds. The last is repeated. */
const RETRY_AFTER = [2, 4, 8, 15, 30];

/** One visit, from `LMSInitialize` to `LMSFinish`. */
export class Platform {
  readonly studentId: string = '';
  /** As the last visit left them. */
  readonly suspendData: string = '';
  readonly location: string = '';
  /** A preview, whose numbers must not be the ones that count. */
  readonly isBrowsing: boolean = false;
  delivery: Delivery;
  onDelivery?: () => void;

  private readonly began = Date.now();
  private readonly unsent = new Map<string, string>();
  private readonly interactions: Record<string, string>[] = [];
  private isLive = false;
  private failures = 0;
  private retry?: ReturnType<typeof setTimeout>;

  constructor(private readonly api: ScormApi | undefined) {
    this.isLive = !!api && succeeds(() => api.LMSInitialize(''));
    this.delivery = this.isLive ? 'sent' : api ? 'refused' : 'absent';
    if (!this.isLive) return;
    this.studentId = this.get('cmi.core.student_id');
    this.suspendData = this.get('cmi.suspend_data');
    this.location = this.get('cmi.core.lesson_location');
    this.isBrowsing = this.get('cmi.core.lesson_mode') === 'browse';
    if (this.isBrowsing || this.get('cmi.core.credit') === 'no-credit') this.delivery = 'uncredited';
    if (['', 'not attempted'].includes(this.get('cmi.core.lesson_status')))
      this.unsent.set('cmi.core.lesson_status', 'incomplete');
    this.unsent.set('cmi.core.exit', 'suspend');
    this.send();
  }

  /** It goes with whatever is sent next. */
  bookmark(location: string): void {
    this.unsent.set('cmi.core.lesson_location', location);
  }

  /** `latency` is how long the student took, in milliseconds. */
  report({ suspendData, score, isComplete }: Report, interaction?: Interaction, latency = 0): void {
    this.unsent.set('cmi.suspend_data', suspendData);
    if (score !== undefined)
      for (const [name, value] of Object.entries({ min: 0, max: 100, raw: score }))
        this.unsent.set(`cmi.core.score.${name}`, String(Number(value.toFixed(2))));
    // A platform may shut a completed assignment, so it is not that while anything is left to answer.
    if (isComplete) this.unsent.set('cmi.core.lesson_status', 'completed');
    if (interaction)
      this.interactions.push({
        ...interaction,
        time: new Date().toTimeString().slice(0, 8),
        latency: timespan(latency),
      });
    this.send();
  }

  /** Commits, and keeps trying until that works. */
  send(): void {
    const { api } = this;
    clearTimeout(this.retry);
    if (!api || !this.isLive || this.delivery === 'uncredited') return;
    const set = (name: string, value: string): boolean => succeeds(() => api.LMSSetValue(name, value));
    this.unsent.set('cmi.core.session_time', timespan(Date.now() - this.began));
    const refused = [...this.unsent].filter(([name, value]) => !set(name, value));
    // A platform need not keep interactions, so its refusing one is no failure.
    for (const fields of refused.length > 0 ? [] : this.interactions.splice(0)) {
      const index = Number(this.get('cmi.interactions._count')) || 0;
      for (const [name, value] of Object.entries(fields)) set(`cmi.interactions.${index}.${name}`, value);
    }
    const isSent = succeeds(() => api.LMSCommit('')) && refused.length === 0;
    if (isSent) this.unsent.clear();
    else this.retry = setTimeout(() => this.send(), 1000 * RETRY_AFTER[this.failures]);
    this.failures = isSent ? 0 : Math.min(this.failures + 1, RETRY_AFTER.length - 1);
    this.delivery = isSent ? 'sent' : 'failing';
    this.onDelivery?.();
  }

  finish(): void {
    this.send();
    clearTimeout(this.retry);
    if (this.isLive) succeeds(() => this.api?.LMSFinish(''));
    this.isLive = false;
  }

  private get(name: string): string {
    let value = '';
    succeeds(() => (value = String(this.api?.LMSGetValue(name) ?? '')));
    return value;
  }
}
