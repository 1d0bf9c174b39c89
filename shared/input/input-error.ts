import { msg, tr } from '../language/phrases';

/** A fault in what the user gave us. Its message is complete, and is shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';

  /** `id` is for code that must tell one fault from another. */
  constructor(
    message: string,
    readonly id?: 'no-such-file',
  ) {
    super(tr(message));
  }
}

/** What is wrong with the input that `work` reads; null if nothing is. */
export function faultOf(work: () => unknown): string | null {
  try {
    work();
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

/** What `work` gives, or nothing where its input is faulty. */
export function unlessFaulty<T>(work: () => T[]): T[] {
  let found: T[] = [];
  faultOf(() => (found = work()));
  return found;
}

/** Runs `read`, and puts `place` in front of the message of any input error it throws. */
export function inPlace<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw withPlace(place, error);
  }
}

export const withPlace = (place: string, error: unknown): unknown =>
  error instanceof InputError ? new InputError(`${tr(place)}: ${error.message}`, error.id) : error;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The user's own text, cut short and stripped of control characters, for use inside a message. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

export const NO_SUCH_FILE = msg`there is no such file`;

export const isAboutMissingFile = (error: unknown): boolean =>
  error instanceof InputError && error.id === 'no-such-file';
