import { effect, signal } from '@preact/signals';
import { directionOf, ENGLISH, keepLanguageIn } from '../../shared/language/language';

const spoken = signal(ENGLISH);
keepLanguageIn(spoken);

/** Gives a document the language's `lang` and `dir`. */
export const followLanguage = ({ documentElement }: Document): (() => void) =>
  effect(
    () => void Object.assign(documentElement, { lang: spoken.value.tag, dir: directionOf(spoken.value.tag) }),
  );
