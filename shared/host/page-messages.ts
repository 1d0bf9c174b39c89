import * as z from 'zod';

// How an exported page and the page that embeds it speak.

export type FromPage =
  | { frustumLab: 'step'; step: number; steps: number }
  | { frustumLab: 'answer'; step: number; correct: boolean };

const go = z.object({ frustumLab: z.literal('go'), step: z.int().min(0) });

/** The step that a message asks for; undefined if it is anything else, or there is no such step. */
export function stepAskedFor(message: unknown, steps: number): number | undefined {
  const step = go.safeParse(message).data?.step;
  return step !== undefined && step < steps ? step : undefined;
}

/** The step that an address names, or the last if that is past the end. */
export function stepInAddress(hash: string, steps: number): number | undefined {
  const given = new URLSearchParams(hash.slice(1)).get('step') ?? '';
  return /^\d+$/.test(given) ? Math.min(Number(given), steps - 1) : undefined;
}

/** Which of an assignment's lessons an address names. The first, if it names none that there is. */
export function lessonInAddress(hash: string, lessons: number): number {
  const given = Number(new URLSearchParams(hash.slice(1)).get('lesson'));
  return Number.isInteger(given) && given > 0 && given < lessons ? given : 0;
}
