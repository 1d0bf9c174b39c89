import { signal } from '@preact/signals';

export interface Question {
  text: string;
  /** Their labels, by id. The first is the usual answer. */
  choices: Record<string, string>;
  answer(choice: string | null): void;
}

export type DialogName =
  | 'new'
  | 'shortcuts'
  | 'explain'
  | 'gallery'
  | 'insert'
  | 'palette'
  | 'steps'
  | 'export'
  | 'course'
  | 'assignment'
  | 'manual'
  | 'about';

export const openDialog = signal<DialogName | null>(null);
export const question = signal<Question | null>(null);

/** Resolves to the choice made, or to null if the question was dismissed. */
export function ask<Id extends string>(text: string, choices: Record<Id, string>): Promise<Id | null> {
  question.value?.answer(null);
  return new Promise((resolve) => {
    const answer = (choice: string | null): void => {
      question.value = null;
      resolve(choice as Id | null);
    };
    question.value = { text, choices, answer };
  });
}
