import { computed, effect, signal } from '@preact/signals';
import { toHex } from '../../shared/frame/color';
import type { ViewId } from '../../shared/scene/schema';
import type { Pointing } from '../../shared/stage/context';
import { THEMES, type ThemeName } from '../../shared/stage/theme';

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', () => (systemIsDark.value = darkQuery.matches));

export const chosenTheme = signal<ThemeName | null>(null);
export const themeName = computed<ThemeName>(
  () => chosenTheme.value ?? (systemIsDark.value ? 'dark' : 'light'),
);

export const showsInspector = signal(true);
export const pointing = signal<Pointing>({});
/** The view that the keyboard orbits, pans and zooms. */
export const activeView = signal<ViewId>('world');

/** The controls take their colours from the stage's own palette. */
effect(() => {
  const { style } = document.documentElement;
  style.colorScheme = themeName.value;
  for (const [role, color] of Object.entries(THEMES[themeName.value]))
    style.setProperty(`--${role}`, toHex(color));
});
