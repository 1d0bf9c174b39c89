import { signal } from '@preact/signals';
import { recall, remember } from '../state/preferences';
import { isMac } from './command';
import { allCommands, isEnabled, runCommand } from './registry';

const KEY_SIGNS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Mod: isMac ? '⌘' : 'Ctrl',
};

/** A shortcut as people read it. */
export const keyText = (key: string): string => key.replace(/[A-Za-z]+/g, (word) => KEY_SIGNS[word] ?? word);

export const acceleratorOf = (key: string): string => key.replace('Mod', 'CmdOrCtrl').replace('Arrow', '');

function keyOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // On a Cyrillic or Greek keyboard, letters go by where they are.
  const letter =
    /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) && code.startsWith('Key') ? code.slice(3) : key;
  const name = key === ' ' ? 'Space' : letter.length === 1 ? letter.toUpperCase() : letter;
  // Which signs need Shift or AltGr differs from keyboard to keyboard.
  const isSign = /^[^A-Z]$/.test(name);
  const hasMod = (isMac ? metaKey : ctrlKey) && !(isSign && altKey);
  return `${hasMod ? 'Mod+' : ''}${altKey && !isSign ? 'Alt+' : ''}${shiftKey && !isSign ? 'Shift+' : ''}${name}`;
}

const TEXT_ENTRY = 'textarea, .editor, input:not([type=range], [type=checkbox], [type=color])';

/** Keys that the focused control needs for itself. */
function belongsToControl(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof Element)) return false;
  if (document.querySelector('dialog[open], :popover-open')) return true;
  if (target.matches(TEXT_ENTRY)) return !/^(Mod\+(Shift\+)?[SONEKP]|Mod\+Enter|F\d+)$/.test(key);
  if (target.matches('select')) return !/^(Mod\+|F\d)/.test(key);
  if (key === 'Space')
    return target.matches('button, summary, input[type=checkbox]') && target.matches('[data-by-keyboard] *');
  return target.matches('input[type=range]:not(.scrubber)') && /^(Arrow|Home|End|Page)/.test(key);
}

/** Speech input and screen readers type single characters by accident, so these can be turned off. */
export const usesLetterKeys = signal(recall('letterKeys') !== 'off');
usesLetterKeys.subscribe((isOn) => remember('letterKeys', isOn ? 'on' : 'off'));

/** While a word is being composed, Enter, Escape and every other key are the input method's. */
export function leaveKeysToInputMethods(own: Window): void {
  // Safari sends the key that ends a composition after it, with only this code to tell.
  own.addEventListener(
    'keydown',
    (event) => (event.isComposing || event.keyCode === 229) && event.stopImmediatePropagation(),
    true,
  );
}

export function watchKeys(own: Window): void {
  const { body } = own.document;
  // After a click, Space plays; only a button reached with Tab keeps Space for itself.
  own.addEventListener('pointerdown', () => delete body.dataset.byKeyboard, true);
  leaveKeysToInputMethods(own);
  own.addEventListener('keydown', (event) => {
    const key = keyOf(event);
    if (event.key === 'Tab') body.dataset.byKeyboard = '';
    // macOS leaves a text field's own undo to the menu, whose Undo is the scene's.
    const isTyping = (event.target as Element | null)?.matches?.(TEXT_ENTRY);
    if (isMac && isTyping && /^Mod\+(Shift\+)?Z$/.test(key)) {
      event.preventDefault();
      return void own.document.execCommand(event.shiftKey ? 'redo' : 'undo');
    }
    if (!usesLetterKeys.value && /^(Shift\+)?.$/u.test(key)) return;
    // Commands may share a key. The later one, which is for a lesson or a talk, has it while it can be used.
    const command = allCommands().findLast(
      (candidate) => candidate.keys?.includes(key) && (isEnabled(candidate) || candidate.holdsKeys?.()),
    );
    if (!command || event.defaultPrevented || belongsToControl(event.target, key)) return;
    event.preventDefault();
    void runCommand(command);
  });
}
