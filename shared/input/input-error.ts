/** A fault in what the user gave us. Its message is complete, and is shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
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
  error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The user's own text, cut short and stripped of control characters, for use inside a message. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

export const NO_SUCH_FILE = 'there is no such file';

/** An error crosses between processes as its message alone, so that is what tells. */
export const isAboutMissingFile = (error: unknown): boolean =>
  error instanceof InputError && error.message.includes(NO_SUCH_FILE);
