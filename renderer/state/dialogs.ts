import { signal } from '@preact/signals';

export interface Question {
  text: string;
  /** The first is the usual answer. */
  choices: readonly string[];
  answer(choice: string | null): void;
}

export type DialogName =
  | 'new'
  | 'shortcuts'
  | 'explain'
  | 'gallery'
  | 'palette'
  | 'steps'
  | 'export'
  | 'course'
  | 'manual'
  | 'about';

export const openDialog = signal<DialogName | null>(null);
export const question = signal<Question | null>(null);

/** Resolves to the choice made, or to null if the question was dismissed. */
export function ask(text: string, choices: readonly string[]): Promise<string | null> {
  question.value?.answer(null);
  return new Promise((resolve) => {
    const answer = (choice: string | null): void => {
      question.value = null;
      resolve(choice);
    };
    question.value = { text, choices, answer };
  });
}
